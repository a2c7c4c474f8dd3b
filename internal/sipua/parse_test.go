package sipua

import (
	"testing"

	"github.com/google/go-cmp/cmp"
)

const simpleHead = "INVITE sip:a@b;x SIP/2.0\r\nv: SIP/2.0/UDP h\r\nTo :  <sip:d> \r\nSubject:\r\n\r\n"

func TestAnOrdinaryHeadIsSimple(t *testing.T) {
	if m := parseSimpleHead([]byte(simpleHead)); m == nil || m.Get("Via") != "SIP/2.0/UDP h" || m.Get("To") != "<sip:d>" {
		t.Errorf("got %v", m)
	}
}

// FuzzSimpleHead holds the short cut to what sipgo makes of the whole head.
func FuzzSimpleHead(f *testing.F) {
	f.Add(simpleHead)
	f.Add("SIP/2.0  200\r\nVia: a\r\n b\r\n\r\n")
	f.Add("SIP/2.0 180 Ringing\r\nVia: a\rb\r\nTo: c\nd\r\n\r\n")
	f.Fuzz(func(t *testing.T, head string) {
		got := parseSimpleHead([]byte(head))
		if got == nil {
			return
		}
		want, err := parseAnyHead([]byte(head))
		if diff := cmp.Diff(want, got); diff != "" || err != nil {
			t.Errorf("sipgo says %v\n%s", err, diff)
		}
	})
}
