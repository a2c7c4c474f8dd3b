package mcptt

import (
	"net/url"
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// HasFeature reports whether any Contact or Accept-Contact, as header says,
// carries a feature tag (RFC 3840). The tag is written as on the wire: isfocus,
// +g.3gpp.mcptt, or +g.3gpp.icsi-ref="urn%3A...". One without a value asks only
// that the feature is there and not FALSE.
func HasFeature(m *sipmsg.Message, header, tag string) bool {
	wanted := parseFeature(tag)
	for _, contact := range m.List(header) {
		// The first piece is tried too: some peers omit the "*" of Accept-Contact.
		for _, param := range sipmsg.Split(contact, ';') {
			if parseFeature(param).covers(wanted) {
				return true
			}
		}
	}
	return false
}

// feature is a tag in lower case, with its escapes undone.
type feature struct {
	name   string
	values []string
}

func parseFeature(param string) feature {
	name, list, _ := strings.Cut(param, "=")
	// Some peers omit the "+".
	f := feature{name: strings.ToLower(strings.TrimPrefix(strings.TrimSpace(name), "+"))}
	for _, value := range sipmsg.Split(sipmsg.Unquote(strings.TrimSpace(list)), ',') {
		// The colons of an ICSI should be escaped, and often are not.
		if unescaped, err := url.PathUnescape(value); err == nil {
			value = unescaped
		}
		f.values = append(f.values, strings.ToLower(value))
	}
	return f
}

func (f feature) covers(wanted feature) bool {
	if f.name != wanted.name {
		return false
	}
	if len(wanted.values) == 0 {
		return !slices.Equal(f.values, []string{"false"})
	}
	return !slices.ContainsFunc(wanted.values, func(value string) bool { return !slices.Contains(f.values, value) })
}
