// Package sipua is a SIP user agent: transports, transactions, dialogs
// (RFC 3261) and session timers (RFC 4028). It knows nothing of what the calls
// are for. sipgo parses messages and runs the transaction state machines;
// everything else is here.
//
// # Owners and turns
//
// Every call and every request belongs to an [Owner], which runs functions one
// at a time. Each such run is a turn. Readers and timers only post to the owner,
// and the owner calls [Agent.Invite], [Agent.Send], [Agent.Receive] and the
// methods of [Call] and [Request] only on its turn. So a call needs no lock, and
// its messages are handled in order of arrival. No turn waits for the network.
//
// # Drafts
//
// A message given to this package is a draft: it holds what only the
// application knows, and the agent sends a completed copy. Three headers may be
// left unfinished:
//
//	Contact: ;isfocus                  the agent puts its URI in front
//	Session-Expires: ;refresher=uas    the agent puts the interval in front
//	Warning: "no such group"           the agent puts 399 and its host in front
package sipua
