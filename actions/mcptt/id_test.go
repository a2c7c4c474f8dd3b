package mcptt

import "testing"

func TestCanonicalID(t *testing.T) {
	for uri, want := range map[string]string{
		" SIP:Alice@Example.ORG\n":                      "sip:Alice@example.org",
		`"A <1>" <sip:alice@example.org;gr=1>;tag=2`:    "sip:alice@example.org",
		"sip:alice@example.org?subject=x":               "sip:alice@example.org",
		"sip:%61lice%3a1@example.org":                   "sip:alice%3A1@example.org",
		"sip:7;phone-context=a@example.org;user=phone":  "sip:7;phone-context=a@example.org",
		"sip:Example.org;lr":                            "sip:example.org",
		"sips:alice@[2001:DB8::1]:5061":                 "sips:alice@[2001:db8::1]:5061",
		"<TEL:+1-(555)-01.00;verstat=No-TN-Validation>": "tel:+15550100",
		"Alice": "Alice",
		"":      "",
	} {
		equal(t, CanonicalID(uri), want)
		equal(t, CanonicalID(want), want)
	}
}

// FuzzCanonicalID holds that an ID means the same user when we have sent it and read it back.
func FuzzCanonicalID(f *testing.F) {
	f.Add(`"A" <SIP:%61%2f;b@Example.org;gr=1>`)
	f.Add("sip:Al.1+x@example.org:5060")
	f.Add("tel:+1-555;x")
	f.Fuzz(func(t *testing.T, text string) {
		id := CanonicalID(text)
		equal(t, CanonicalID(id), id)
		equal(t, rewriteID(text), id)
	})
}
