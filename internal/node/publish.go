package node

import (
	"time"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/feed"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

func (p place) event() feed.Event { return feed.Event{Role: p.role, User: p.user, Group: p.group} }

func describe(f engine.Firing) feed.Transition {
	return feed.Transition{
		Table: f.Row.Table.Name, Event: f.Event, From: f.From, To: f.To,
		Clause: f.Row.Clause, Assumed: f.Row.Assumed, Row: f.Row.Position.String(),
	}
}

// publish keeps the stream from telling of anything that a crash could undo.
func (p party) publish(event feed.Event) {
	event.Time = time.Now()
	p.whenStored(func() { p.node.Feed.Publish(event) })
}

// publishVolatile is for what is never stored. It keeps its place in the stream,
// but does not wait for a disk that has failed: people go on talking.
func (p party) publishVolatile(event feed.Event) {
	if p.node.journal.Err() != nil {
		p.node.Feed.Publish(event)
	} else {
		p.publish(event)
	}
}

func (p party) publishOf(table *engine.Table, event feed.Event) {
	if table.Volatile {
		p.publishVolatile(event)
	} else {
		p.publish(event)
	}
}

func (p party) publishTransition(f engine.Firing) {
	p.node.log.Debug("transition", "user", p.at.user, "group", p.at.group,
		"machine", f.Row.Table.Name, "from", f.From, "to", f.To, "clause", f.Row.Citation())
	event := p.at.event()
	event.Transition = new(describe(f))
	p.publishOf(f.Row.Table, event)
}

func (p party) publishMessage(t sipua.Trace, at time.Time) {
	p.node.Metrics.Message(t)
	event := p.at.event()
	event.Time, event.Message = at, feed.Traced(t)
	p.node.Feed.Publish(event)
}

func (t *turn) publishNotice(notify engine.Effect) {
	event := t.at.event()
	event.Notice = &feed.Notice{
		Name:        notify.Args.Text("notice"),
		Originator:  t.Received.Originator(),
		Outcome:     t.Response.Outcome,
		Status:      t.Received.Status,
		Warnings:    t.Received.List("Warning"),
		FloorFields: floorFields(t.Media.Floor),
	}
	if t.Received.Method != "" {
		event.Notice.Caller = t.Received.Caller()
	}
	t.publishOf(notify.Row.Table, event)
}

func (l *leg) publishFloor(direction string, m mcptt.FloorMessage) {
	event := l.at.event()
	event.Floor = &feed.Floor{Direction: direction, Summary: m.Type.String(), Indicator: actions.FloorIndicators(m), FloorFields: floorFields(m)}
	l.publishVolatile(event)
}

func floorFields(m mcptt.FloorMessage) feed.FloorFields {
	return feed.FloorFields{
		Talker:   string(m.Fields.Get(mcptt.FieldGrantedParty)),
		Seconds:  int(m.Fields.Number(mcptt.FieldDuration)),
		Cause:    int(m.Fields.Number(mcptt.FieldRejectCause)),
		Position: int(m.Fields.Number(mcptt.FieldQueueInfo) >> 8),
	}
}
