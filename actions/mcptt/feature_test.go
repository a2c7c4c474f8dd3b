package mcptt

import (
	"testing"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

func TestHasFeature(t *testing.T) {
	const (
		service = "+g.3gpp.mcptt"
		icsi    = `+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"`
	)
	for _, c := range []struct {
		header, lines, tag string
		want               bool
	}{
		{"Accept-Contact", "*;" + icsi + ";" + service + ";require;explicit", service, true},
		{"Accept-Contact", "*;" + service + "\n*;" + icsi, icsi, true},
		{"Accept-Contact", "*;" + service + ", * ; " + icsi + " ", icsi, true},
		{"Accept-Contact", "+G.3GPP.MCPTT;require", service, true},
		{"Accept-Contact", "*;" + edit(icsi, "%3A", ":"), icsi, true},
		{"Accept-Contact", "*;" + edit(icsi, "%3A", "%3a", `"`, ""), icsi, true},
		{"Accept-Contact", "*;" + edit(icsi, `="`, `="urn%3Aother, `), icsi, true},
		{"Accept-Contact", "*;" + edit(icsi, "mcptt", "mcvideo") + ";" + icsi, icsi, true},
		{"Accept-Contact", "*;" + edit(icsi, "mcptt", "mcptt2"), icsi, false},
		{"Accept-Contact", "*;" + edit(icsi, `="`, `="!`), icsi, false},
		{"Accept-Contact", "*;+g.3gpp.icsi-ref", icsi, false},
		{"Accept-Contact", "*;" + service + "-x", service, false},
		{"Contact", `<sip:s@example.org;gr=1>;+sip.instance="<urn:uuid:1>";IsFocus`, "isfocus", true},
		{"Contact", "sip:s@example.org;isfocus", "isfocus", true},
		{"Contact", `<sip:s@example.org>;isfocus="TRUE"`, "isfocus", true},
		{"Contact", `<sip:s@example.org>;isfocus="FALSE"`, "isfocus", false},
		{"Contact", `"a;isfocus;b" <sip:isfocus@example.org;isfocus>;note="x;isfocus"`, "isfocus", false},
		{"Contact", "", "isfocus", false},
	} {
		if got := HasFeature(withHeader(c.header, c.lines), c.header, c.tag); got != c.want {
			t.Errorf("%s in %s: got %t", c.tag, c.lines, got)
		}
	}
}

// FuzzFeature holds that quoted text neither forges a tag nor hides one.
func FuzzFeature(f *testing.F) {
	f.Add(`*;+g.3gpp.icsi-ref="urn%3Aa,b%";isfocus=FALSE, <sip:a>;isfocus`)
	f.Fuzz(func(t *testing.T, text string) {
		HasFeature(withHeader("Contact", text), "Contact", text)
		m := withHeader("Contact", "<sip:a>;+x="+sipmsg.Quote(text)+";+g.3gpp.mcptt")
		equal(t, HasFeature(m, "Contact", "+g.3gpp.mcptt"), true)
		equal(t, HasFeature(m, "Contact", "isfocus"), false)
	})
}
