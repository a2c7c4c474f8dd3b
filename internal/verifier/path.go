package verifier

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/world"
)

// Step is one move of a path.
type Step struct {
	Role  string `json:"role"`
	Owner string `json:"owner"`
	Part  string `json:"part,omitempty"`
	// A step has an Event or, if the tables had no part in it, a Note.
	Event  string   `json:"event,omitempty"`
	Note   string   `json:"note,omitempty"`
	Status int      `json:"status,omitempty"`
	Facts  []string `json:"facts,omitempty"`
	// Results are the changes of state and the effects, each with its row.
	Results []string `json:"results,omitempty"`
}

func (s Step) headline() string {
	words := []string{world.Place(s.Role, s.Owner, s.Part) + ":", cmp.Or(s.Event, s.Note)}
	if s.Status != 0 {
		words = append(words, fmt.Sprint(s.Status))
	}
	return strings.Join(append(words, s.Facts...), " ")
}

func (f finding) describe() Violation {
	v := Violation{Invariant: f.invariant.name, Position: f.invariant.position, Model: f.model, Path: []Step{}, Leaves: f.leaves, steps: f.steps}
	if k := f.known; k != nil {
		v.Position, v.Name, v.Reason = k.position, k.name, k.reason
	}
	for _, s := range f.steps {
		v.Path = append(v.Path, Step{s.Role.Name, s.Owner, world.Short(s.Part), s.Event.Name, s.Note, s.Status, s.Telling, results(s)})
	}
	if f.invariant == stepsSucceed && f.steps[len(f.steps)-1].Err == nil {
		last := &v.Path[len(v.Path)-1]
		last.Results = append(last.Results, "fails: requests pile up faster than they are answered")
	}
	return v
}

func results(s world.Step) []string {
	var lines []string
	for _, d := range s.Deliveries {
		add := func(what string, row *engine.Row) {
			if d.Part != s.Part {
				what = world.Short(d.Part) + ": " + what
			}
			lines = append(lines, fmt.Sprintf("%-52s %s, %s:%d", what, row.Citation(), row.Table.File, row.Position.Line))
		}
		for _, f := range d.Fired {
			if f.From != f.To {
				add(fmt.Sprintf("%s: %s -> %s", f.Row.Table.Name, f.From, f.To), f.Row)
			}
		}
		for _, effect := range d.Effects {
			if effect.Action != engine.StopTimer && effect.Action != actions.Notify {
				add(summarise(essence(effect)), effect.Row)
			}
		}
	}
	switch {
	case s.Err != nil:
		return append(lines, "fails: "+s.Err.Error())
	case s.Note == "" && lines == nil:
		return []string{"nothing changes"}
	}
	return lines
}

// essence leaves out of a message all but what it is, its warnings and its indicators.
func essence(effect engine.Effect) engine.Effect {
	if !slices.Contains([]string{actions.Send, actions.Respond, actions.HangUp}, effect.Action) {
		return effect
	}
	var kept engine.Args
	for _, name := range []string{"method", "status", "warning", "info"} {
		arg := effect.Args.Get(name)
		arg.Fields = slices.DeleteFunc(slices.Clone(arg.Fields), func(element engine.Arg) bool {
			return !slices.Contains([]string{"true", "false", "$originator"}, element.Text())
		})
		if len(arg.Values)+len(arg.Fields) > 0 {
			kept = append(kept, arg)
		}
	}
	effect.Args = kept
	return effect
}

func summarise(effect engine.Effect) string {
	words := []string{effect.Action}
	for _, arg := range effect.Args {
		words = append(words, arg.Values...)
		for _, field := range arg.Fields {
			words = append(words, field.Name+"="+field.Text())
		}
	}
	return strings.Join(words, " ")
}
