package metrics

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

// other stands for every method or status that is not listed.
const other = "other"

var (
	methods = [...]string{"INVITE", "ACK", "BYE", "CANCEL", "MESSAGE", "INFO", "UPDATE", "PUBLISH", "OPTIONS", other}
	classes = [...]string{"1xx", "2xx", "3xx", "4xx", "5xx", "6xx"}
	// A relayed status is the peer's choice, so only these are told apart.
	refusalStatuses = []int{400, 403, 404, 405, 408, 412, 415, 420, 422, 423, 480, 481, 486, 487, 488, 489, 491, 500, 501, 503, 504, 513, 603}
)

type sipSeries struct {
	received, sent [len(methods)]methodSeries
	refusals       map[int]prometheus.Counter
	otherRefusals  prometheus.Counter
	latency        prometheus.Observer
}

type methodSeries struct {
	requests  prometheus.Counter
	responses [len(classes)]prometheus.Counter
}

func (m *Metrics) declareSIP(latency prometheus.Observer) {
	requests := m.counters("iwfd_sip_requests_total", "SIP requests, without retransmissions.", "direction", "method")
	responses := m.counters("iwfd_sip_responses_total", "SIP responses, without retransmissions.", "direction", "method", "class")
	refusals := m.counters("iwfd_sip_refusals_total", "SIP responses of 400 and above that were sent.", "status")
	declare := func(direction string) (series [len(methods)]methodSeries) {
		for i, method := range methods {
			series[i].requests = requests.WithLabelValues(direction, method)
			for j, class := range classes {
				series[i].responses[j] = responses.WithLabelValues(direction, method, class)
			}
		}
		return series
	}
	m.sip = sipSeries{declare("received"), declare("sent"), map[int]prometheus.Counter{}, refusals.WithLabelValues(other), latency}
	for _, status := range refusalStatuses {
		m.sip.refusals[status] = refusals.WithLabelValues(strconv.Itoa(status))
	}
}

// Message counts a SIP message. Call it when the effects of its turn leave.
func (m *Metrics) Message(t sipua.Trace) {
	series, message := &m.sip.received, t.Message
	if t.Sent {
		series = &m.sip.sent
	}
	if !t.Arrived.IsZero() {
		m.sip.latency.Observe(time.Since(t.Arrived).Seconds())
	}
	if message.Method != "" {
		series[methodIndex(message.Method)].requests.Inc()
		return
	}
	if message.Status < 100 || message.Status > 699 {
		return // which is no SIP response
	}
	cseq := message.Get("CSeq")
	method := cseq[strings.LastIndexAny(cseq, " \t")+1:]
	series[methodIndex(method)].responses[message.Status/100-1].Inc()
	switch refusals, listed := m.sip.refusals[message.Status]; {
	case !t.Sent || message.Status < 400:
	case listed:
		refusals.Inc()
	default:
		m.sip.otherRefusals.Inc()
	}
}

func methodIndex(method string) int {
	if i := slices.Index(methods[:], method); i >= 0 {
		return i
	}
	return len(methods) - 1
}
