package mcptt

import (
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

func TestWarningCodes(t *testing.T) {
	for lines, want := range map[string]string{
		`399 cf.example.org "149 SIP INFO request pending"`: "149",
		`399 [2001:db8::1]:5060 " 149 pending" `:            "149",
		`399 "149 pending"`:                                 "149",
		`"149"`:                                             "149",
		`399 192.0.2.1 149 pending`:                         "149",
		`399 149 pending`:                                   "149",
		`399 a "122 one, 123 two", 399 b "149 three"`:       "122 149",
		"399 a \"no code\"\n399 b \"149 pending\"":          "149",
		`399 a "see \"149 pending\""`:                       "",
		`399 a "1490 items"`:                                "",
		`399 149 "a host with a numeric name"`:              "",
		`399`:                                               "",
		``:                                                  "",
	} {
		if got := strings.Join(WarningCodes(withHeader("warning", lines)), " "); got != want {
			t.Errorf("%s: got %q, want %q", lines, got, want)
		}
	}
}

// FuzzWarning holds that only codes are found, and that our own is, whatever follows it.
func FuzzWarning(f *testing.F) {
	f.Add(`399 a "122 one, 123 two", 399 149 three`)
	f.Fuzz(func(t *testing.T, text string) {
		for _, code := range WarningCodes(withHeader("Warning", text)) {
			equal(t, len(code) == 3 && strings.Trim(code, "0123456789") == "" && strings.Contains(text, code), true)
		}
		equal(t, WarningCodes(withHeader("Warning", sipmsg.Warning("h", "149 "+text))), []string{"149"})
	})
}
