package metrics

import (
	"testing"
	"time"

	"github.com/prometheus/client_golang/prometheus/testutil"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

func response(status int, cseq string) *sipmsg.Message {
	return &sipmsg.Message{Status: status, Headers: []sipmsg.Header{{Name: "CSeq", Value: cseq}}}
}

func TestAPeerCannotMakeASeries(t *testing.T) {
	m := New()
	count := func() int {
		n, err := testutil.GatherAndCount(m.registry, "iwfd_sip_requests_total", "iwfd_sip_responses_total", "iwfd_sip_refusals_total")
		if err != nil {
			t.Fatal(err)
		}
		return n
	}
	before := count()
	for status := range 1000 {
		for _, cseq := range []string{"", "1", "1 INVITE", "1\tBYE", "1 \xff"} {
			m.Message(sipua.Trace{Sent: true, Message: response(status, cseq)})
		}
	}
	if after := count(); after != before {
		t.Errorf("%d series have become %d", before, after)
	}
	if got, want := testutil.ToFloat64(m.sip.otherRefusals), 5*(300-len(refusalStatuses)); got != float64(want) {
		t.Errorf("other refusals: got %v, want %d", got, want)
	}
	if got := testutil.ToFloat64(m.sip.sent[methodIndex("BYE")].responses[1]); got != 100 {
		t.Errorf("2xx to BYE: got %v, want 100", got)
	}
}

// BenchmarkInvite counts a request, its response and its ACK.
func BenchmarkInvite(b *testing.B) {
	m := New()
	invite, ok, ack := &sipmsg.Message{Method: "INVITE"}, response(200, "1 INVITE"), &sipmsg.Message{Method: "ACK"}
	b.ReportAllocs()
	for b.Loop() {
		m.Message(sipua.Trace{Message: invite, Arrived: time.Now()})
		m.Message(sipua.Trace{Message: ok, Sent: true})
		m.Message(sipua.Trace{Message: ack})
	}
}
