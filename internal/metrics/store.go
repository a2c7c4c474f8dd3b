package metrics

import (
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/mcptt-iwf/iwfd/internal/store"
)

type timedStore struct {
	store.Store
	seconds           prometheus.Observer
	records, failures prometheus.Counter
}

// TimeStore returns a store that counts and times its writes. Call it once.
func (m *Metrics) TimeStore(s store.Store) store.Store {
	return timedStore{
		Store: s,
		seconds: m.factory.NewHistogram(prometheus.HistogramOpts{
			Name: "iwfd_store_write_seconds", Help: "How long each write to the store took.", Buckets: latencyBuckets,
		}),
		records:  m.counters("iwfd_store_records_written_total", "Records that were stored or deleted.").WithLabelValues(),
		failures: m.counters("iwfd_store_write_failures_total", "Writes that failed, and are tried again.").WithLabelValues(),
	}
}

func (s timedStore) Write(changes store.Changes) error {
	start := time.Now()
	err := s.Store.Write(changes)
	s.seconds.Observe(time.Since(start).Seconds())
	if err != nil {
		s.failures.Inc()
	} else {
		s.records.Add(float64(len(changes)))
	}
	return err
}
