package actions

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/engine"
)

var (
	// indicatorBits are A to F of the Floor Indicator, from the highest bit down (TS 24.380 8.2.3.15).
	indicatorBits = []string{"normal", "broadcast", "system", "emergency", "imminent_peril", "queueing"}
	// floorSources are the values of the Source field, from 0.
	floorSources = []string{"participant", "participating", "controlling"}
)

// Positions of the Queue Info that are no place in the queue.
const (
	notQueued   = 254
	undisclosed = 255
)

// FloorLink is what one call's floor control messages carry over from those before.
type FloorLink struct {
	SSRC     uint32 // ours
	PeerSSRC uint32 // 0 until the peer has sent a message
	Talker   string // who has the floor, as the peer last announced it

	sequence  uint16
	trackInfo []byte
}

// Hear takes note of the peer's message.
func (l *FloorLink) Hear(m mcptt.FloorMessage) {
	l.PeerSSRC = m.SSRC
	if track := m.Fields.Get(mcptt.FieldTrackInfo); track != nil {
		l.trackInfo = track
	}
	if m.Type == mcptt.FloorTaken || m.Type == mcptt.FloorIdle || m.Type == mcptt.FloorGranted {
		l.Talker = string(m.Fields.Get(mcptt.FieldGrantedParty))
	}
}

// BuildFloor turns the arguments of a send_floor into the link's next message.
func (s *Situation) BuildFloor(args engine.Args, link *FloorLink) mcptt.FloorMessage {
	types := mcptt.FloorTypes()
	m := mcptt.FloorMessage{SSRC: link.SSRC}
	m.Type = types[slices.IndexFunc(types, func(t mcptt.FloorType) bool { return floorWord(t) == args.Text("message") })]
	for _, arg := range args {
		if field, ok := s.floorField(arg, args); ok {
			m.Fields = append(m.Fields, field)
		}
	}
	if (m.Type == mcptt.FloorGranted || m.Type == mcptt.FloorTaken) && s.Media.TalkerSSRC != 0 {
		m.Fields = append(m.Fields, mcptt.SSRCField(s.Media.TalkerSSRC))
	}
	if m.Type == mcptt.FloorAck {
		m.Fields = append(m.Fields, mcptt.NumberField(mcptt.FieldMessageType, uint16(s.Media.Floor.Type)<<8))
	}
	if m.Type == mcptt.FloorTaken || m.Type == mcptt.FloorIdle {
		link.sequence++
		m.Fields = append(m.Fields, mcptt.NumberField(mcptt.FieldSequenceNumber, link.sequence))
	} else if link.trackInfo != nil { // it leads a reply back to the one who asked
		m.Fields = append(m.Fields, mcptt.FloorField{ID: mcptt.FieldTrackInfo, Value: link.trackInfo})
	}
	return m
}

// floorField reports false for an argument that is no field of its own.
func (s *Situation) floorField(arg engine.Arg, all engine.Args) (mcptt.FloorField, bool) {
	switch text := s.Expand(arg.Text()); arg.Name {
	case "indicator":
		var mask uint16
		for _, name := range arg.Values {
			mask |= 0x8000 >> slices.Index(indicatorBits, name)
		}
		return mcptt.NumberField(mcptt.FieldIndicator, mask), true
	case "priority":
		return mcptt.NumberField(mcptt.FieldPriority, number(text)<<8), all.Text("position") == ""
	case "position":
		position := number(text)
		if text == "" {
			position = notQueued
		}
		return mcptt.NumberField(mcptt.FieldQueueInfo, position<<8|number(all.Text("priority"))), true
	case "duration":
		return mcptt.NumberField(mcptt.FieldDuration, number(strings.TrimSuffix(text, "s"))), true
	case "cause":
		return mcptt.NumberField(mcptt.FieldRejectCause, number(text)), true
	case "source":
		return mcptt.NumberField(mcptt.FieldSource, uint16(slices.Index(floorSources, text))), true
	case "may_request":
		return mcptt.NumberField(mcptt.FieldMayRequest, uint16(slices.Index([]string{"false", "true"}, text))), true
	case "granted_party": // an ID that does not fit is withheld, as under privacy
		return mcptt.FloorField{ID: mcptt.FieldGrantedParty, Value: []byte(text)}, text != "" && len(text) <= math.MaxUint8
	}
	return mcptt.FloorField{}, false
}

// number reads what the loader has checked. An argument that was not given is 0.
func number(text string) uint16 {
	n, _ := strconv.ParseUint(text, 10, 16)
	return uint16(n)
}

func queuePosition(s *Situation) string {
	switch place := s.Media.Place; {
	case place == 0:
		return ""
	case place < notQueued:
		return strconv.Itoa(place)
	}
	return strconv.Itoa(undisclosed)
}

// FloorIndicators names the bits of a message's Floor Indicator, as tables do.
func FloorIndicators(m mcptt.FloorMessage) []string {
	var names []string
	for i, name := range indicatorBits {
		if m.Fields.Number(mcptt.FieldIndicator)&(0x8000>>i) != 0 {
			names = append(names, name)
		}
	}
	return names
}
