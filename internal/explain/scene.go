package explain

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/config"
	"github.com/mcptt-iwf/iwfd/internal/node"
)

// scene is a question with nothing left open.
type scene struct {
	Question
	role  *engine.Role
	stage node.Stage
	// example is set if Config is the built-in one, which lends its first member
	// and group to whoever the question is about.
	example bool
}

func newScene(revision *engine.Revision, q Question) (s *scene, err error) {
	s = &scene{Question: q, example: q.Config == nil}
	if s.example {
		if s.Config, err = config.LoadOrExample(""); err != nil {
			return nil, err
		}
	}
	if s.Event == "" {
		if s.Event, err = eventOf(s.Message); err != nil {
			return nil, err
		}
	}
	s.locate()
	if s.role, err = s.chooseRole(revision, s.stage.Role); err != nil {
		return nil, err
	}
	if err := s.check(s.role); err != nil {
		return nil, err
	}
	s.stage.Role, s.stage.Side = s.role.Name, s.side()
	return s, s.name()
}

// locate finds the stage as far as the message tells it.
func (s *scene) locate() {
	if s.Message == nil {
		return
	}
	request := asRequest(s.Message)
	if s.example {
		s.stage = node.Stage{Role: actions.RoleIWF, Side: sideOf(request)}
		if s.stage.Side == actions.SideMember {
			s.stage.Role = actions.RoleControlling
		}
		return
	}
	s.stage = node.Locate(s.Config, request)
	if s.stage.Unknown != "" && s.Role == "" && !inCall(s.Message) {
		s.Role, s.Event = s.stage.Role, actions.EventUnroutable
	}
}

func (s *scene) side() actions.Side {
	switch side := actions.Side(s.Facts["side"]); {
	case side != "":
		return side
	case s.role.Name == actions.RoleControlling || !strings.HasPrefix(s.Event, "sip."):
		return actions.SideMember
	case s.role.Name == actions.RoleIWF:
		return actions.SideController
	}
	return cmp.Or(s.stage.Side, actions.SideMember)
}

// name settles the user and the group: as given, as the message has them, or else
// the configuration's first.
func (s *scene) name() error {
	var user, group string
	if s.Message != nil {
		request := asRequest(s.Message)
		user, group = request.Target(), cmp.Or(request.CallingGroup(), request.From())
		if s.stage.Side == actions.SideMember {
			user, group = cmp.Or(request.Caller(), request.From()), request.Target()
		}
	}
	groups := s.groups()
	s.stage.Group = cmp.Or(identity(s.Group, groups), group, first(groups))
	members := s.members()
	s.stage.User = cmp.Or(identity(s.User, members), user, first(members))
	if s.stage.User == "" || s.stage.Group == "" {
		return errors.New("the configuration does not say whom the event is about: give --user and --group")
	}
	s.stage.User, s.stage.Group = mcptt.CanonicalID(s.stage.User), mcptt.CanonicalID(s.stage.Group)
	if _, known := s.Config.Group(s.stage.Group); !known && !s.example && s.role.Name != actions.RoleRouting {
		return fmt.Errorf("the configuration has no group %s", s.stage.Group)
	}
	return nil
}

func first(list []string) string {
	if len(list) == 0 {
		return ""
	}
	return list[0]
}

func (s *scene) groups() (ids []string) {
	for _, group := range s.Config.Groups() {
		ids = append(ids, group.ID)
	}
	return ids
}

func (s *scene) members() []string {
	if s.example {
		return s.Config.Groups()[0].Members
	}
	if group, ok := s.Config.Group(s.stage.Group); ok {
		return group.Members
	}
	return nil
}

// owner returns the states as the daemon would hold them, and the parts that a
// row can tell.
func (s *scene) owner() (*engine.Owner, []string) {
	self, known := s.stage.Part(), s.groups()
	var parts []string
	if s.role.Name == actions.RoleControlling {
		known = s.members()
		switch {
		case !s.example:
			parts = slices.Clone(known)
		case len(s.Others) == 0: // one other member shows what each of them would hear
			parts = []string{self, known[len(known)-1]}
		}
	}
	owner := &engine.Owner{Own: engine.States{}, Parts: map[string]engine.States{self: {}}}
	for name, state := range s.States {
		if s.role.Machine(name).Per == s.role.Owner {
			owner.Own[name] = state
		} else {
			owner.Parts[self][name] = state
		}
	}
	for name, states := range s.Others {
		owner.Parts[mcptt.CanonicalID(identity(name, known))] = states
	}
	parts = slices.AppendSeq(parts, maps.Keys(owner.Parts))
	slices.Sort(parts)
	return owner, slices.Compact(parts)
}

// situation is what the daemon would know of the event on a stage.
func (s *scene) situation(stage node.Stage) *actions.Situation {
	received := s.Message
	if received == nil {
		received = actions.Read(&sipmsg.Message{Method: s.impliedMethod()})
	}
	lent := stage
	if s.example {
		lent.User, lent.Group = s.members()[0], s.groups()[0]
	}
	situation := lent.Situation(s.Config, received)
	situation.User, situation.Group = stage.User, stage.Group
	if kind := received.Content.Info["session-type"]; s.example && slices.Contains(s.role.Fact("group_type").Values, kind) {
		situation.Settings.Type = kind
	}
	situation.Settings.Type = cmp.Or(s.Facts["group_type"], situation.Settings.Type)
	if s.Facts[actions.FactForOther] == "true" {
		situation.Originator = identity("other", nil)
	}
	switch s.Event {
	case actions.EventResponse:
		situation.Response = responseTo(s.Sent, received)
	case actions.EventEnded:
		situation.EndedBy = strings.ToLower(received.Method)
	}
	return situation
}

// impliedMethod lets an INVITE that is given as facts be answered with SDP.
func (s *scene) impliedMethod() string {
	if s.Event == actions.EventInvite || s.Event == actions.EventReinvite {
		return actions.MethodInvite
	}
	return ""
}

func (s *scene) event() engine.Event {
	event := s.situation(s.stage).Event(s.role, s.Event)
	maps.Copy(event.Facts, s.Facts)
	// A first INVITE that fails leaves no call.
	if facts := event.Facts; s.Facts["call_over"] == "" && facts["request"] == "invite" && cmp.Or(facts["outcome"], "success") != "success" {
		facts["call_over"] = "true"
	}
	return event
}
