package node

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
	"github.com/mcptt-iwf/iwfd/internal/feed"
	"github.com/mcptt-iwf/iwfd/internal/metrics"
)

// The ways in which a question from the radio side can be wrong.
var (
	ErrMalformed = errors.New("malformed request")
	ErrNotFound  = errors.New("not found")
)

// ErrUnstored is why nothing is acknowledged while the disk cannot be written.
var ErrUnstored = errors.New("state cannot be stored")

var errStopping = errors.New("the daemon is stopping")

// RadioEvent is something that a radio user did.
type RadioEvent struct {
	Event        string `json:"event"`
	User         string `json:"user"`
	Group        string `json:"group"`
	WithAlert    bool   `json:"with_alert,omitempty"`
	OriginatedBy string `json:"originated_by,omitempty"`
}

// Reply is what the tables made of a radio event.
type Reply struct {
	States engine.States     `json:"states"`
	Rows   []feed.Transition `json:"rows"`
	// Refusal says why the event was not taken. It is empty if it was.
	Refusal string `json:"-"`
}

// Radio runs an event through the tables. It does not wait for any peer.
func (n *Node) Radio(ctx context.Context, event RadioEvent) (Reply, error) {
	arrived := time.Now()
	reply, err := n.radio(ctx, event)
	switch {
	case errors.Is(err, ErrMalformed) || errors.Is(err, ErrNotFound): // it never reached the tables
	case err != nil:
		n.Metrics.RadioEvent(event.Event, metrics.Failed, arrived)
	case reply.Refusal != "":
		n.Metrics.RadioEvent(event.Event, metrics.Refused, arrived)
	default:
		n.Metrics.RadioEvent(event.Event, metrics.Taken, arrived)
	}
	return reply, err
}

func (n *Node) radio(ctx context.Context, event RadioEvent) (Reply, error) {
	if n.load() >= full {
		return Reply{}, ErrOverloaded
	}
	if err := n.setup().checkRadioEvent(event); err != nil {
		return Reply{}, err
	}
	at, err := n.setup().radioPlace(event.User, event.Group)
	if err != nil {
		return Reply{}, err
	}
	needsDisk := reachesStored(n.setup().tables.Role(at.role), event.Event)
	if err := n.Health(); err != nil && needsDisk {
		return Reply{}, err
	}
	p := party{n, at}
	reply, err := ask(ctx, p.shard(), func() (Reply, error) {
		if _, err := n.setup().radioPlace(event.User, event.Group); err != nil {
			return Reply{}, err // a reload has come between
		}
		t := p.turn(actions.SideMember, nil)
		t.WithAlert = event.WithAlert
		if other, ok := n.setup().User(event.OriginatedBy); !ok || other.ID != at.user {
			t.Originator = event.OriginatedBy
		}
		fired, err := t.step(event.Event)
		reply := Reply{States: p.states(), Rows: []feed.Transition{}, Refusal: t.refusal}
		for _, firing := range fired {
			reply.Rows = append(reply.Rows, describe(firing))
		}
		if len(fired) == 0 {
			reply.Refusal = "no row takes " + event.Event + " in these states"
		}
		return reply, err
	})
	if errors.Is(err, ErrUnstored) && !needsDisk {
		err = nil // people go on talking
	}
	return reply, err
}

// reachesStored reports whether a table that is stored has a row for an event.
func reachesStored(role *engine.Role, event string) bool {
	takes := func(row *engine.Row) bool { return slices.Contains(row.Events, event) }
	return role == nil || slices.ContainsFunc(role.Tables, func(t *engine.Table) bool { return !t.Volatile && slices.ContainsFunc(t.Rows, takes) })
}

func (s *setup) radioPlace(userID, groupID string) (place, error) {
	if userID == "" || groupID == "" {
		return place{}, fmt.Errorf(`%w: both "user" and "group" are needed`, ErrMalformed)
	}
	user, ok := s.User(userID)
	if !ok {
		return place{}, fmt.Errorf("%w: no entry of users matches %q", ErrNotFound, userID)
	}
	if user.Peer != nil || s.tables.Role(actions.RoleIWF) == nil {
		return place{}, fmt.Errorf("%w: %s is not a radio user of this daemon", ErrNotFound, user.ID)
	}
	group, err := s.group(groupID)
	if err != nil {
		return place{}, err
	}
	return place{actions.RoleIWF, user.ID, group.ID}, nil
}

func (s *setup) checkRadioEvent(event RadioEvent) error {
	role := s.tables.Role(actions.RoleIWF)
	if role == nil {
		return fmt.Errorf("%w: the tables serve no radio users", ErrNotFound)
	}
	var valid []string
	for _, declared := range role.Events {
		if strings.HasPrefix(declared.Name, actions.RadioPrefix) {
			valid = append(valid, declared.Name)
		}
	}
	if !slices.Contains(valid, event.Event) {
		return fmt.Errorf("%w: %s", ErrMalformed, yamldoc.Unknown("event", event.Event, valid))
	}
	declared := role.Event(event.Event)
	if event.WithAlert && !declared.Carries(role.Fact(actions.FactWithAlert)) {
		return fmt.Errorf(`%w: %s does not take "with_alert"`, ErrMalformed, event.Event)
	}
	if event.OriginatedBy == "" {
		return nil
	}
	if !declared.Carries(role.Fact(actions.FactForOther)) {
		return fmt.Errorf(`%w: %s does not take "originated_by"`, ErrMalformed, event.Event)
	}
	if _, err := sipmsg.ParseAddress(event.OriginatedBy); err != nil {
		return fmt.Errorf(`%w: "originated_by": %w`, ErrMalformed, err)
	}
	return nil
}
