package metrics

import (
	"github.com/prometheus/client_golang/prometheus"

	"github.com/mcptt-iwf/iwfd/internal/media"
)

// Readings are what the parts of a node keep count of by themselves.
type Readings struct {
	QueueDepth          int // of the deepest shard
	Calls, Transactions int
	Unwelcome           uint64
	StoreBacklog        int
	StoreFailing        bool
	StoreBytes          int64
	Media               media.Counters
}

// Read has each scrape call a function, which must not wait for a shard or a
// write: metrics matter most when those are stuck. Call it once.
func (m *Metrics) Read(read func() Readings) {
	m.registry.MustRegister(prometheus.CollectorFunc(func(out chan<- prometheus.Metric) {
		gauge := func(name, help string, value float64) {
			out <- prometheus.MustNewConstMetric(prometheus.NewDesc(name, help, nil, nil), prometheus.GaugeValue, value)
		}
		counters := func(name, help, label string, values map[string]uint64) {
			desc := prometheus.NewDesc(name, help, []string{label}, nil)
			for key, value := range values {
				out <- prometheus.MustNewConstMetric(desc, prometheus.CounterValue, float64(value), key)
			}
		}
		r, failing := read(), 0.0
		if r.StoreFailing {
			failing = 1
		}
		gauge("iwfd_queue_depth", "Events that wait on the busiest shard.", float64(r.QueueDepth))
		gauge("iwfd_sip_calls", "Open SIP dialogs.", float64(r.Calls))
		gauge("iwfd_sip_transactions", "Open SIP transactions.", float64(r.Transactions))
		out <- prometheus.MustNewConstMetric(prometheus.NewDesc("iwfd_sip_unwelcome_total",
			"Messages and connections that were refused for their sender or their framing.", nil, nil), prometheus.CounterValue, float64(r.Unwelcome))
		gauge("iwfd_store_backlog", "Messages, answers and events that wait for a write.", float64(r.StoreBacklog))
		gauge("iwfd_store_failing", "1 while the store cannot be written.", failing)
		gauge("iwfd_store_size_bytes", "The size of the store's file.", float64(r.StoreBytes))

		c := r.Media
		gauge("iwfd_media_streams", "Blocks of media ports in use.", float64(c.Streams))
		counters("iwfd_media_received_total", "Packets that were taken.", "kind", map[string]uint64{"voice": c.VoiceIn, "floor": c.FloorIn, "report": c.Reports})
		counters("iwfd_media_sent_total", "Packets that were sent.", "kind", map[string]uint64{"voice": c.VoiceOut, "floor": c.FloorOut})
		counters("iwfd_media_dropped_total", "Packets that were dropped.", "cause", map[string]uint64{
			"malformed": c.Malformed, "foreign": c.Foreign, "wrong_codec": c.WrongCodec, "excess": c.Excess, "unsent": c.Unsent,
		})
	}))
}

// ReadLostLines has each scrape ask how many lines the log has lost. Call it once.
func (m *Metrics) ReadLostLines(lost func() uint64) {
	m.factory.NewCounterFunc(prometheus.CounterOpts{Name: "iwfd_log_lines_lost_total", Help: "Log and audit lines that could not be written."},
		func() float64 { return float64(lost()) })
}
