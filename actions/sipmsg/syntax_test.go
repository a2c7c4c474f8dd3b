package sipmsg

import (
	"strings"
	"testing"
)

// FuzzSyntax holds that any text can be read, and that quoted it stays one value on one line.
func FuzzSyntax(f *testing.F) {
	f.Add(`"Doe; \"J\"" <sip:a@b;lr> ; tag = 1;+x="a,b", sip:c`)
	f.Add("a\r\nForged: \\")
	f.Fuzz(func(t *testing.T, text string) {
		for _, item := range Split(text, ',') {
			if address, err := ParseAddress(item); err == nil {
				if again, err := ParseAddress("<" + address.URI + ">"); err != nil || again.URI != address.URI {
					t.Errorf("%q is read back as %q, %v", address.URI, again.URI, err)
				}
			}
		}

		m := &Message{Status: 200}
		m.Add("Subject", text)
		m.Add("To", Quote(text)+" <sip:a>;x="+Quote(text)+";tag=1")
		if wire := m.String(); strings.Count(wire, "\n") != 4 || strings.Count(wire, "\r") != 4 {
			t.Errorf("the text has made a line of its own in %q", wire)
		}
		to, err := ParseAddress(m.Get("To"))
		if err != nil || len(m.List("To")) != 1 || to.URI != "sip:a" || to.Params.Get("tag") != "1" || to.Params.Get("x") != m.Get("Subject") {
			t.Errorf("%q is read as %+v, %v", m.Get("To"), to, err)
		}
	})
}
