package symbolic_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/mdd"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/symbolic"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/tabletest"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
)

func TestBuiltInTablesStepAsPredicted(t *testing.T) {
	for _, name := range revisions.BuiltIn() {
		revision, err := revisions.Load(name, "")
		if err != nil {
			t.Fatal(err)
		}
		for _, role := range revision.Roles {
			compare(t, symbolic.NewInputs(role), role, rand.New(rand.NewPCG(1, 1)))
		}
	}
}

// Two revisions share their inputs here, as they do when they are compared.
func TestRandomTablesStepAsPredicted(t *testing.T) {
	var failed, passed int
	for seed := range uint64(60) {
		random, write := rand.New(rand.NewPCG(seed, 2)), tabletest.Random
		if seed%3 == 0 {
			write = tabletest.Reckless
		}
		role := tabletest.Load(t, write(random)...).Roles[0]
		other := tabletest.Load(t, "machine: A\ninitial: w\nstates: {w: w, z: z}\nrows: [{clause: 1, event: order, to: z}]").Roles[0]
		_, in := symbolic.Align(other, role)
		f, p := compare(t, in, role, random)
		failed, passed = failed+f, passed+p
	}
	if failed < 500 || passed < 2*failed {
		t.Errorf("%d steps failed and %d did not: too few of one kind to tell", failed, passed)
	}
}

type outcome struct {
	Fails          bool
	Fired, Effects []string
	States         engine.States
}

// compare tries inputs from everywhere, and from where each row matches, which
// chance alone would seldom find.
func compare(t *testing.T, in *symbolic.Inputs, role *engine.Role, random *rand.Rand) (failed, passed int) {
	t.Helper()
	for _, event := range role.Events {
		run := in.Step(role, event.Name)
		targets := slices.Repeat([]mdd.Set{run.Offers[0].When}, 10)
		for _, offer := range run.Offers[:min(len(run.Offers), 20)] {
			for _, match := range offer.Matches {
				targets = append(targets, match.Holds)
			}
		}
		for _, target := range targets {
			input := target.Pick(random.IntN)
			states, facts := in.Decode(role, input)
			want := step(role, states, engine.Event{Name: event.Name, Facts: facts})
			if diff := cmp.Diff(want, predict(run, input)); diff != "" {
				t.Fatalf("%s in %v with %v (-Step +predicted):\n%s", event.Name, states, facts, diff)
			}
			if want.Fails {
				failed++
			} else {
				passed++
			}
		}
	}
	return failed, passed
}

func step(role *engine.Role, states engine.States, event engine.Event) outcome {
	result, err := role.Step(states, event)
	o := outcome{Fails: err != nil, States: result.States}
	for _, firing := range result.Fired {
		o.Fired = append(o.Fired, fmt.Sprint(firing.Event, " ", firing.Row.Position))
	}
	for _, effect := range result.Effects {
		o.Effects = append(o.Effects, effect.String())
	}
	return o
}

func predict(run *symbolic.Run, input []int) outcome {
	if slices.ContainsFunc(run.Failures, func(f symbolic.Failure) bool { return f.When.Has(input) }) {
		return outcome{Fails: true}
	}
	o := outcome{States: engine.States{}}
	for _, offer := range run.Offers {
		for _, match := range offer.Matches {
			if match.Fires.Has(input) {
				o.Fired = append(o.Fired, fmt.Sprint(offer.Event, " ", match.Row.Position))
			}
		}
	}
	for _, effect := range run.Effects {
		var args engine.Args
		for _, part := range effect.Parts {
			if part.When.Has(input) {
				args = args.With(part.Args)
			}
		}
		if effect.When.Has(input) {
			o.Effects = append(o.Effects, engine.Effect{Action: effect.Action.Name, Args: args.With(effect.Args)}.String())
		}
	}
	for machine, states := range run.After {
		for state, set := range states {
			if set.Has(input) {
				o.States[machine] += state
			}
		}
	}
	return o
}
