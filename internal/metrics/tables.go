package metrics

import (
	"maps"
	"strings"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
)

// tableSeries are those whose labels come from the revision in force.
type tableSeries struct {
	revision    *engine.Revision
	transitions map[*engine.Row]prometheus.Counter
	radioEvents map[radioKey]prometheus.Counter
	inForce     map[signKey]prometheus.Gauge
}

type signKey struct{ role, sign string }

type radioKey struct {
	event   string
	outcome Outcome
}

// Outcome is what became of a radio event or a reload.
type Outcome string

// The outcomes.
const (
	Taken   Outcome = "taken"
	Refused Outcome = "refused" // by the tables
	Failed  Outcome = "failed"
)

func (m *Metrics) declareTables() {
	m.tables.Store(&tableSeries{})
	m.transitions = m.counters("iwfd_transitions_total", "Changes of a machine's state.", "role", "machine", "to")
	m.radioEvents = m.counters("iwfd_radio_events_total", "Radio events of known users and groups.", "event", "outcome")
	m.reloads = m.counters("iwfd_reloads_total", "Reloads of the configuration and the tables.", "outcome")
	m.reloads.WithLabelValues(string(Taken))
	m.reloads.WithLabelValues(string(Refused))
	m.reloadRefused = m.gauges("iwfd_last_reload_refused", "1 if the last reload was refused.").WithLabelValues()
	m.inForce = m.gauges("iwfd_in_force", "Machines whose present state shows a sign, such as an emergency.", "role", "sign")

	info := prometheus.NewDesc("iwfd_tables_info", "Always 1, for the tables in force.", []string{"name", "hash"}, nil)
	m.registry.MustRegister(prometheus.CollectorFunc(func(out chan<- prometheus.Metric) {
		if revision := m.tables.Load().revision; revision != nil {
			out <- prometheus.MustNewConstMetric(info, prometheus.GaugeValue, 1, strings.ToValidUTF8(revision.Name, "?"), revision.Hash)
		}
	}))
}

// UseTables makes the series of a revision. Those that the last one had count on.
func (m *Metrics) UseTables(revision *engine.Revision) {
	series := &tableSeries{revision, map[*engine.Row]prometheus.Counter{}, map[radioKey]prometheus.Counter{}, map[signKey]prometheus.Gauge{}}
	maps.Copy(series.inForce, m.tables.Load().inForce) // what the old tables showed has yet to be taken off
	for _, role := range revision.Roles {
		for _, machine := range role.Machines {
			for _, row := range machine.Rows {
				if row.To != "" {
					series.transitions[row] = m.transitions.WithLabelValues(role.Name, machine.Name, row.To)
				}
			}
			for _, state := range machine.States {
				if state.Shows != "" {
					series.inForce[signKey{role.Name, state.Shows}] = m.inForce.WithLabelValues(role.Name, state.Shows)
				}
			}
		}
		for _, event := range role.Events {
			if role.Name == actions.RoleIWF && strings.HasPrefix(event.Name, actions.RadioPrefix) {
				for _, outcome := range []Outcome{Taken, Refused, Failed} {
					series.radioEvents[radioKey{event.Name, outcome}] = m.radioEvents.WithLabelValues(event.Name, string(outcome))
				}
			}
		}
	}
	m.tables.Store(series)
}

// Transition counts a row of the tables in force that has moved its machine.
func (m *Metrics) Transition(row *engine.Row) { m.tables.Load().transitions[row].Inc() }

// InForce changes the number of machines that show a sign.
func (m *Metrics) InForce(role, sign string, change int) {
	m.tables.Load().inForce[signKey{role, sign}].Add(float64(change))
}

// RadioEvent counts an event that has been answered.
func (m *Metrics) RadioEvent(event string, outcome Outcome, arrived time.Time) {
	m.radioLatency.Observe(time.Since(arrived).Seconds())
	if counter := m.tables.Load().radioEvents[radioKey{event, outcome}]; counter != nil { // unless a reload has just removed it
		counter.Inc()
	}
}

// Reload counts one that has ended.
func (m *Metrics) Reload(taken bool) {
	outcome, refused := Taken, 0.0
	if !taken {
		outcome, refused = Refused, 1
	}
	m.reloads.WithLabelValues(string(outcome)).Inc()
	m.reloadRefused.Set(refused)
}
