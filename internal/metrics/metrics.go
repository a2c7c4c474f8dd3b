// Package metrics counts what a daemon does, for Prometheus.
//
// Every label's values come from the tables or from a fixed list: none is an ID,
// and none is a peer's choice. All series are made ahead of time, so they start at
// zero and counting looks up no label.
package metrics

import (
	"net/http"
	"runtime"
	"sync/atomic"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/mcptt-iwf/iwfd/internal/version"
)

// latencyBuckets have an edge at 300 ms, MCPTT's limit for access time.
var latencyBuckets = []float64{.0001, .00025, .0005, .001, .0025, .005, .01, .025, .05, .1, .3, 1, 5}

// Metrics are one daemon's. Any goroutine may use them.
type Metrics struct {
	registry *prometheus.Registry
	factory  promauto.Factory

	sip    sipSeries
	tables atomic.Pointer[tableSeries]

	transitions, radioEvents *prometheus.CounterVec
	inForce                  *prometheus.GaugeVec
	radioLatency             prometheus.Observer
	reloads                  *prometheus.CounterVec
	reloadRefused            prometheus.Gauge
	httpResponses            *prometheus.CounterVec
}

// New returns metrics that have counted nothing.
func New() *Metrics {
	m := &Metrics{registry: prometheus.NewRegistry()}
	m.factory = promauto.With(m.registry)
	m.registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	m.gauges("iwfd_build_info", "Always 1.", "version", "go").WithLabelValues(version.String(), runtime.Version()).Set(1)
	m.httpResponses = m.counters("iwfd_http_responses_total", "Responses of the API.", "code")

	latency := m.factory.NewHistogramVec(prometheus.HistogramOpts{
		Name: "iwfd_latency_seconds", Buckets: latencyBuckets,
		Help: "From the arrival of a SIP request or a radio event until its effects are stored and leave.",
	}, []string{"source"})
	m.radioLatency = latency.WithLabelValues("radio")
	m.declareSIP(latency.WithLabelValues("sip"))
	m.declareTables()
	return m
}

// Handler serves the metrics.
func (m *Metrics) Handler() http.Handler {
	return promhttp.HandlerFor(m.registry, promhttp.HandlerOpts{})
}

// CountResponses counts those of an HTTP handler.
func (m *Metrics) CountResponses(next http.Handler) http.Handler {
	return promhttp.InstrumentHandlerCounter(m.httpResponses, next)
}

func (m *Metrics) counters(name, help string, labels ...string) *prometheus.CounterVec {
	return m.factory.NewCounterVec(prometheus.CounterOpts{Name: name, Help: help}, labels)
}

func (m *Metrics) gauges(name, help string, labels ...string) *prometheus.GaugeVec {
	return m.factory.NewGaugeVec(prometheus.GaugeOpts{Name: name, Help: help}, labels)
}
