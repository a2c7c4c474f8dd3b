package mcptt

import (
	"regexp"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

var (
	// Whatever stands before the quote is passed over: peers leave out the host,
	// as an example in the specification does, and SIP's own code.
	quotedWarning = regexp.MustCompile(`^[^"]*"\s*(\d{3})(?:[\s":]|$)`)
	// Some leave out the quotes.
	unquotedWarning = regexp.MustCompile(`^\d{3}\s+(?:[^\s"]+\s+)??(\d{3})(?:\s[^"]*)?$`)
)

// WarningCodes returns the MCPTT code that opens the text of each warning (TS
// 24.379 4.4). A warning without one is passed over.
func WarningCodes(m *sipmsg.Message) []string {
	var codes []string
	for warning := range m.Items("Warning") {
		match := quotedWarning.FindStringSubmatch(warning)
		if match == nil {
			match = unquotedWarning.FindStringSubmatch(warning)
		}
		if match != nil {
			codes = append(codes, match[1])
		}
	}
	return codes
}
