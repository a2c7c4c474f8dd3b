package node

import (
	"cmp"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/media"
)

// plane is a leg's part in the media plane. None of it is stored: after a restart
// it follows from the leg's SDP, and nobody is talking.
type plane struct {
	stream   *media.Stream // nil if the leg has no ports
	floor    actions.FloorLink
	granted  uint32 // the SSRC that a Floor Granted has given a radio user's voice
	format   string // the codec and its framing; empty until the leg is connected
	talking  bool   // between a forward_voice and a stop_voice
	silenced bool
}

func (p *plane) live() bool { return p.stream != nil && !p.silenced }

// Media counts the packets of every call.
func (n *Node) Media() media.Counters { return n.ports.Counters() }

// openMedia leaves the leg without media if there are no ports.
func (l *leg) openMedia() {
	var err error
	if l.stream, err = l.node.ports.Open(l); err != nil {
		l.node.log.Warn("a call cannot have media", "user", l.at.user, "group", l.at.group, "error", err)
		return
	}
	settings := l.node.setup().Media
	l.media = &mcptt.Session{Address: settings.Address, Port: l.stream.Port(), Codecs: settings.Codecs}
}

// reopenMedia keeps a restored call up even if its ports are gone: its signalling
// still carries the emergency.
func (l *leg) reopenMedia() {
	var err error
	if l.stream, err = l.node.ports.Claim(l.media.Port, l); err != nil {
		l.node.log.Warn("a call goes on without media", "user", l.at.user, "group", l.at.group, "error", err)
	} else if l.media.Agreed != nil {
		l.locate(l.connect)
	}
}

// silence ends the media of a call that is being hung up. It keeps its ports until it has ended.
func (l *leg) silence() {
	if l.live() {
		l.setVoice(false)
		l.stream.Connect(media.Peer{})
		l.silenced = true
	}
}

func (l *leg) closeMedia() {
	if l.silence(); l.stream != nil {
		l.stream.Close()
	}
}

// agreed takes up the peer's SDP answer, and tells the tables.
func (l *leg) agreed() {
	l.locate(func() {
		l.connect()
		l.happen(actions.EventAgreed, l.agreement())
	})
}

// answered takes up our own. The tables hear of it once it has left, so that a
// grant does not overtake it.
func (l *leg) answered() {
	l.locate(func() {
		l.connect()
		agreement := l.agreement()
		l.whenStored(func() { l.Post(func() { l.happen(actions.EventAgreed, agreement) }) })
	})
}

func (l *leg) agreement() (what actions.MediaSituation) {
	what.Asked, what.Accepted = l.media.ImplicitRequest()
	what.Granted = l.media.Granted()
	return what
}

// connect points the stream at the peer that the SDP names, and joins it to the voice of its call.
func (l *leg) connect() {
	o, joins := l.shard().owners[l.at.owner()], !l.stream.Connected()
	l.floor.SSRC = uint32(l.media.ID)
	peer := media.Peer{Speech: l.media.PeerSpeech, Floor: l.media.PeerFloor, Muted: l.media.PeerMuted, PayloadType: l.media.PayloadType}
	peer.Codec, peer.OwnPayloadType = l.media.Codec()
	if l.at.role == actions.RoleIWF {
		peer.SSRC = cmp.Or(l.granted, l.floor.SSRC)
	}
	l.stream.Connect(peer)
	if format := strings.TrimSpace(peer.Codec + " " + l.media.Framing); format != l.format {
		l.format = format
		l.warnOfFormat(o)
	}
	if l.at.role == actions.RoleIWF {
		l.wireGateway(o)
	} else if joins && o.talker != nil {
		o.talker.stream.ForwardAlso(l.stream)
	}
}

// warnOfFormat tells the operator why people will not hear each other. One other
// member is enough to compare with: until the first warning, they are all alike.
func (l *leg) warnOfFormat(o *owner) {
	if l.at.role == actions.RoleIWF {
		if l.media.Framing != "" && o.gateways[l.at.part()] != nil {
			l.node.log.Warn("the radio gateway must use this call's framing, which is not the codec's default",
				"user", l.at.user, "group", l.at.group, "format", l.format)
		}
		return
	}
	for _, other := range o.legs {
		if other == l || !other.live() || other.format == "" {
			continue
		}
		if other.format != l.format {
			l.node.log.Warn("members of a call cannot decode each other's voice",
				"user", l.at.user, "group", l.at.group, "format", l.format, "other", other.at.user, "other_format", other.format)
		}
		return
	}
}

// happen runs an event of the leg's media, unless the leg is over by now.
func (l *leg) happen(event string, what actions.MediaSituation) {
	if l.live() && l.isCurrent() {
		t := l.turn(l.side, nil)
		t.Media = what
		t.run(event)
	}
}

// postMedia drops what a full queue has no room for, as the network might have.
func (p party) postMedia(work func()) {
	if p.shard().depth.Load() < full*congestedDepth {
		p.Post(work)
	}
}

// Voice and Floor make a leg a [media.Handler].
func (l *leg) Voice(forwarded bool) {
	l.postMedia(func() { l.happen(actions.EventVoice, actions.MediaSituation{Forwarded: forwarded}) })
}

func (l *leg) Floor(m mcptt.FloorMessage) {
	l.postMedia(func() {
		if !l.live() || !l.isCurrent() {
			return
		}
		l.floor.Hear(m)
		l.publishFloor("received", m)
		if ssrc, given := m.GrantedSSRC(); given && m.Type == mcptt.FloorGranted && ssrc != l.granted {
			l.granted = ssrc
			l.connect()
		}
		l.happen(actions.FloorEvent(m.Type), actions.MediaSituation{Floor: m})
	})
}

func (t *turn) sendFloor(args engine.Args) error {
	l := t.currentLeg()
	if l == nil || !l.live() {
		return nil
	}
	if talker := t.owner.talker; talker != nil {
		t.Media.Talker, t.Media.TalkerSSRC = talker.at.user, talker.floor.PeerSSRC
	}
	t.Media.Place = t.role.Place(&t.owner.states, t.at.part())
	m := t.BuildFloor(args, &l.floor)
	sent, err := l.stream.SendFloor(m)
	if sent {
		l.publishFloor("sent", m)
	}
	return err
}

// setVoice starts or stops forwarding the voice of the leg's user.
func (l *leg) setVoice(forward bool) {
	if !l.live() || l.talking == forward {
		return
	}
	o := l.shard().owners[l.at.owner()]
	switch l.talking = forward; {
	case l.at.role == actions.RoleIWF:
		l.wireGateway(o)
	case forward:
		o.talker = l
		l.stream.Forward(o.streamsBut(l))
	default:
		l.stream.StopForwarding()
		if o.talker == l {
			o.talker = nil
		}
	}
}

// streamsBut returns those of the other legs that are connected. The rest join when they are.
func (o *owner) streamsBut(talker *leg) []*media.Stream {
	streams := make([]*media.Stream, 0, len(o.legs))
	for _, l := range o.legs {
		if l != talker && l.live() && l.stream.Connected() {
			streams = append(streams, l.stream)
		}
	}
	return streams
}
