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
	wantedName, wantedValues := cutFeature(tag)
	for contact := range m.Items(header) {
		// The first piece is tried too: some peers omit the "*" of Accept-Contact.
		for param := range sipmsg.SplitSeq(contact, ';') {
			if name, values := cutFeature(param); sameName(name, wantedName) && covers(featureValues(values), featureValues(wantedValues)) {
				return true
			}
		}
	}
	return false
}

func cutFeature(param string) (name, list string) {
	name, list, _ = strings.Cut(param, "=")
	return strings.TrimPrefix(strings.TrimSpace(name), "+"), list // some peers omit the "+"
}

// featureValues are in lower case, with their escapes undone.
func featureValues(list string) []string {
	values := sipmsg.Split(sipmsg.Unquote(strings.TrimSpace(list)), ',')
	for i, value := range values {
		// The colons of an ICSI should be escaped, and often are not.
		if unescaped, err := url.PathUnescape(value); err == nil {
			value = unescaped
		}
		values[i] = strings.ToLower(value)
	}
	return values
}

func covers(values, wanted []string) bool {
	if len(wanted) == 0 {
		return !slices.Equal(values, []string{"false"})
	}
	return !slices.ContainsFunc(wanted, func(value string) bool { return !slices.Contains(values, value) })
}
