package engine

import (
	"context"
	"slices"

	"github.com/qmuntal/stateless"
)

// machine runs one table's transitions, with their exit and entry actions, on
// qmuntal/stateless.
//
// One stateless machine serves every instance: the state lives in the step, and
// firing is immediate, which is the mode that is safe to share. The step picks
// the row and fires it as an unguarded trigger, because stateless panics when
// two guards hold.
type machine struct{ *stateless.StateMachine }

// The step travels in the context: it is all that stateless gives its accessors.
type stepKey struct{}

func stepIn(ctx context.Context) *step { return ctx.Value(stepKey{}).(*step) }

func newMachine(t *Table) *machine {
	m := stateless.NewStateMachineWithExternalStorage(
		func(ctx context.Context) (stateless.State, error) {
			return t.States[stepIn(ctx).states[t.state.slot]], nil
		},
		func(ctx context.Context, to stateless.State) error {
			stepIn(ctx).setState(t, to.(*State).Name)
			return nil
		},
		stateless.FiringImmediate,
	)
	// A row's own actions run between the exit and the entry actions.
	m.OnTransitioning(func(ctx context.Context, transition stateless.Transition) {
		stepIn(ctx).perform(transition.Trigger.(*Row).Do)
	})
	for _, state := range t.States {
		config := m.Configure(state)
		if len(state.Exit) > 0 { // stateless allocates for each action that it runs
			config.OnExit(performing(state.Exit))
		}
		if len(state.Entry) > 0 {
			config.OnEntry(performing(state.Entry))
		}
		for _, row := range t.Rows {
			switch {
			case !row.leaves(state.Name):
			case row.To == "" || row.To == state.Name:
				config.InternalTransition(row, performing(row.Do))
			default:
				config.Permit(row, t.State(row.To))
			}
		}
	}
	return &machine{m}
}

func performing(calls []Call) stateless.ActionFunc {
	return func(ctx context.Context, _ ...any) error {
		stepIn(ctx).perform(calls)
		return nil
	}
}

// leaves reports whether the row applies in a state.
func (r *Row) leaves(state string) bool {
	return len(r.From) == 0 || slices.Contains(r.From, state)
}
