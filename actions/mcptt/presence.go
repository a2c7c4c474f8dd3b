package mcptt

import (
	"bytes"
	"encoding/xml"
)

const (
	// PresenceType is the media type of an affiliation document.
	PresenceType = "application/pidf+xml"
	// LocationType is the media type of a location report.
	LocationType = "application/vnd.3gpp.mcptt-location-info+xml"
)

// Affiliation is what a participating function publishes to a group's owner
// (TS 24.379 9.2.2.2.6).
type Affiliation struct {
	Group, User string
	Client      string // empty when the user has no affiliated client left
}

// Part writes the affiliation as PIDF.
func (a Affiliation) Part() Part {
	var b bytes.Buffer
	attribute := func(before, value, after string) {
		b.WriteString(before + `"`)
		_ = xml.EscapeText(&b, []byte(value)) // a Buffer does not fail
		b.WriteString(`"` + after)
	}
	b.WriteString(xml.Header)
	attribute(`<presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:mcpttPI10="urn:3gpp:ns:mcpttPresInfo:1.0" entity=`, a.Group, ">")
	attribute("<tuple id=", a.User, "><status>")
	if a.Client != "" {
		attribute("<mcpttPI10:affiliation client=", a.Client, "/>")
	}
	b.WriteString("</status></tuple></presence>")
	return Part{PresenceType, b.Bytes()}
}
