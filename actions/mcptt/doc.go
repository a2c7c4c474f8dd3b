// Package mcptt reads and writes what MCPTT adds to a SIP message (3GPP TS
// 24.379): the mcptt-info document, the multipart body around it, the session
// description, feature tags and warning codes. It does the same for the messages
// of floor control (TS 24.380).
//
// It reads the forms that deployed peers send, valid or not, wherever their
// meaning is beyond doubt, and it writes the form that the specification gives.
// What a value means for a call is for the tables to say.
package mcptt
