package actions

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

const maxForwards = "Max-Forwards"

// copyHeaders adds every line of the named headers to another message.
func (m *Message) copyHeaders(names []string, to *sipmsg.Message) {
	for _, name := range names {
		for _, header := range m.Headers {
			if !strings.EqualFold(header.Name, name) {
				continue
			}
			if hops, err := strconv.Atoi(header.Value); err == nil && strings.EqualFold(name, maxForwards) {
				header.Value = strconv.Itoa(max(hops-1, 0)) // RFC 7332: that is what ends a loop
			}
			to.Add(name, header.Value)
		}
	}
}

// copyBody returns the named kinds of part. Its Info may be changed.
func (m *Message) copyBody(kinds []string) mcptt.Body {
	var body mcptt.Body
	if slices.Contains(kinds, "sdp") {
		body.SDP = m.Content.SDP
	}
	if slices.Contains(kinds, "info") {
		body.Info = maps.Clone(m.Content.Info)
	}
	for _, part := range m.Content.Other {
		kind := "other"
		if part.MediaType() == mcptt.LocationType {
			kind = "location"
		}
		if slices.Contains(kinds, kind) {
			body.Other = append(body.Other, part)
		}
	}
	return body
}
