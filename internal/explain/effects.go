package explain

import (
	"errors"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/node"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

// Effect is something that the daemon would do.
type Effect struct {
	Action string          `json:"action"` // with its main arguments
	Row    engine.Position `json:"row"`
	// Message is as the tables build it, without what the SIP layer adds.
	Message string `json:"message,omitempty"`
	// Unbuilt says why there is no Message where one is due.
	Unbuilt string `json:"unbuilt,omitempty"`
}

func (s *scene) effects(delivery engine.Delivery) []Effect {
	stage := s.stage.WithPart(delivery.Part)
	situation := s.situation(stage)
	if delivery.Teller != delivery.Part {
		situation.Caller = s.stage.WithPart(delivery.Teller).User
	}
	effects := []Effect{}
	for _, e := range delivery.Effects {
		effect := Effect{Action: headline(s.role.Action(e.Action), e.Args), Row: e.Row.Position}
		switch e.Action {
		case actions.Respond, actions.Send:
			if m, err := s.build(stage, situation, e); err != nil {
				effect.Unbuilt = err.Error()
			} else {
				effect.Message = strings.ReplaceAll(m.String(), "\r\n", "\n")
			}
		case engine.StartTimer:
			if length := situation.Length(s.role.Timer(e.Args.Text("timer"))); length > 0 {
				effect.Action += " for " + length.String()
			} else {
				effect.Action += ", which has no length and so does not run"
			}
		}
		effects = append(effects, effect)
	}
	return effects
}

func (s *scene) build(stage node.Stage, situation *actions.Situation, effect engine.Effect) (*sipmsg.Message, error) {
	side := stage.Toward()
	if effect.Action == actions.Respond && s.role.Event(s.Event).Request {
		side = stage.Side
	}
	to := stage.Recipient(s.Config, side)
	if !situation.RelaysMedia {
		media := s.Config.Media
		to.Media = &mcptt.Session{ID: 1, Address: media.Address, Port: media.FirstPort, Codecs: media.Codecs}
	}
	if effect.Action == actions.Respond {
		to.Request = situation.Received
		if !s.role.Event(s.Event).Request { // it answers one that has waited, of which nothing is known
			to.Request = actions.Read(&sipmsg.Message{Method: actions.MethodInvite})
		}
	}
	m, err := situation.Build(effect.Args, to)
	switch {
	case err != nil:
		return nil, err
	case m.Method == "" && m.Status == 0:
		return nil, errors.New("$status is known only from a response")
	case m.Method == "":
		m.Reason = sipua.Reason(m.Status)
	case m.URI == "": // in a call, the peer's Contact
		m.URI = to.To
	}
	// As the user agent finishes them, with the daemon's identity for its address.
	for i, h := range m.Headers {
		switch {
		case h.Name == "Contact":
			m.Headers[i].Value = "<" + situation.Identity + ">" + h.Value
		case h.Name == "Warning" && strings.HasPrefix(h.Value, `"`):
			m.Headers[i].Value = "399 " + s.Config.Media.Address.String() + " " + h.Value
		}
	}
	return m, nil
}
