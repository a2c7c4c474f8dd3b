package world

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

// messageID is a place in [World.messages]. 0 is the empty message.
type messageID uint16

const maxMessages = 60_000

type message struct {
	*actions.Message
	outcome sipua.Result // of a response, or of its absence
}

// intern gives messages with the same wording one ID.
func (w *World) intern(wording string, read func() *message) messageID {
	id, seen := w.wordings[wording]
	if !seen {
		id = messageID(len(w.messages))
		w.wordings[wording], w.messages = id, append(w.messages, read())
	}
	return id
}

// bare is a response with nothing in it, or with status 0 the lack of one.
func (w *World) bare(status int, outcome sipua.Result) messageID {
	return w.intern(strconv.Itoa(status)+string(outcome), func() *message {
		return &message{actions.Read(&sipmsg.Message{Status: status}), outcome}
	})
}

// naming is a request from the outside. Its input's facts say the rest.
func (w *World) naming(p *port, names string) messageID {
	user := w.named(p, names)
	if user == "" {
		return 0
	}
	return w.intern(user, func() *message {
		m := actions.Read(nil)
		m.Content.Info = mcptt.Info{"originated-by": user}
		return &message{Message: m}
	})
}

// named is the user that an input names. The other is the next member, or else a stranger.
func (w *World) named(p *port, names string) string {
	switch names {
	case self:
		return p.user
	case other:
		i := slices.IndexFunc(userNames[:], func(name string) bool { return uri(name) == p.user })
		return uri(userNames[(i+1)%max(2, w.model.parts)])
	}
	return ""
}

func (w *World) situation(p *port, side actions.Side, received messageID) *actions.Situation {
	return &actions.Situation{
		Site: site, User: p.user, Group: p.group, Side: side, Received: w.messages[received].Message,
		Settings: actions.GroupSettings{Type: w.model.groupType, Member: true}, RelaysMedia: p.relays(),
	}
}

// build makes the message of a respond or a send.
func (w *World) build(s *actions.Situation, args engine.Args, from *port) (messageID, error) {
	to := actions.Recipient{From: s.User, To: s.Group}
	if from.side == actions.SideMember {
		to.From, to.To = s.Group, s.User
	}
	method := methodOf(args.Text("method"))
	if !s.RelaysMedia && method != plainMessage && method != publish {
		// Only the presence of SDP is a fact, so every call has the same, and an offer serves as an answer.
		to.Media = &mcptt.Session{Address: site.MediaAddress, Port: 20000, Codecs: site.Codecs, ID: 1}
		to.Request = actions.Read(&sipmsg.Message{Method: actions.MethodInvite})
	}
	built, err := s.Build(args, to)
	switch {
	case err != nil:
		return 0, err
	case len(w.messages) > maxMessages:
		return 0, fmt.Errorf("the tables make more than %d different messages", maxMessages)
	case method == 0 && built.Status == 0:
		return 0, errors.New("$status is known only in a sip.response that has one")
	case method == 0 && from.peer == nil:
		return w.bare(built.Status, sipua.ResultOf(built.Status)), nil
	}
	read := &message{Message: actions.Read(built)}
	if method == 0 {
		read.outcome = sipua.ResultOf(built.Status)
	}
	wording := built.String()
	if from.peer == nil { // all that comes back of it is its sent_ facts
		if !from.actor.readsSent {
			return 0, nil
		}
		later := w.situation(from, from.side, 0)
		later.Response.Sent = read.Message
		wording = fmt.Sprint(later.Event(from.role, actions.EventResponse).Facts)
	}
	return w.intern(wording, func() *message { return read }), nil
}

// readsSent reports whether a guard of a cast, or of a cause, reads a sent_ fact.
func readsSent(c cast, causes []Cause) bool {
	guardReads := func(g *engine.Guard) (reads bool) {
		if g != nil {
			g.Root.EachFact(func(fact *engine.Fact) { reads = reads || strings.HasPrefix(fact.Name, "sent_") })
		}
		return reads
	}
	return anyRow(c.role, func(row *engine.Row) bool { return guardReads(row.When) }) ||
		slices.ContainsFunc(c.responses, func(in input) bool { return guardReads(in.when) }) ||
		slices.ContainsFunc(causes, func(cause Cause) bool {
			return slices.ContainsFunc(cause.when, func(g RoleGuard) bool { return g.Role == c.role && guardReads(g.Guard) })
		})
}
