package verifier

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/world"
)

const header = `# A path that iwfd verify found. It expects what the tables do now, assumed rows included.
# Change a step that is wrong to what should happen, and it fails until the tables are right.
`

// scenarios writes a path as scenario files, by role: each has a scenario for
// each of the role's owners.
func (v Violation) scenarios(tables *engine.Revision) map[string]string {
	files := map[string]string{}
	type owner struct{ role, name string }
	written := map[owner]bool{}
	for _, s := range v.steps {
		if o := (owner{s.Role.Name, s.Owner}); s.Note == "" && !written[o] {
			written[o] = true
			own := slices.DeleteFunc(slices.Clone(v.steps), func(s world.Step) bool { return s.Note != "" || o != owner{s.Role.Name, s.Owner} })
			files[o.role] = cmp.Or(files[o.role], header+"role: "+o.role+"\nscenarios:\n") +
				scenario(o.name+" on the way to breaking: "+v.Invariant, tables.Role(o.role), own)
		}
	}
	return files
}

// scenario plays one owner's events again, since the search may have left rows out.
func scenario(name string, role *engine.Role, steps []world.Step) string {
	var b strings.Builder
	fmt.Fprintf(&b, "  - name: %s\n", strconv.Quote(name))
	if parts := steps[0].Parts; len(parts) > 1 {
		var others []string
		for _, part := range parts[1:] {
			others = append(others, world.Short(part)+": {}")
		}
		fmt.Fprintf(&b, "    parts: {%s}\n", strings.Join(others, ", "))
	}
	b.WriteString("    steps:\n")
	owner := &engine.Owner{}
	for _, s := range steps {
		p := played{Step: s, before: owner.Clone(), after: owner}
		p.Deliveries, p.Err = role.Deliver(owner, s.Parts, s.Part, s.Event)
		writeStep(&b, p)
	}
	return b.String()
}

// played is a step, and the states on either side of it.
type played struct {
	world.Step
	before, after *engine.Owner
}

func writeStep(b *strings.Builder, s played) {
	// A scenario calls its first part self.
	name := func(part string) string {
		if slices.Index(s.Parts, part) < 1 {
			return ""
		}
		return world.Short(part)
	}
	line := func(indent int, key, value string) {
		if value != "" && value != "{}" && value != "[]" {
			fmt.Fprintf(b, "%*s%s: %s\n", indent, "", key, value)
		}
	}
	line(6, "- event", s.Event.Name)
	line(8, "part", name(s.Part))
	if slices.Contains(s.Parts, s.Event.Named) {
		line(8, "names", cmp.Or(name(s.Event.Named), "self"))
	}
	line(8, "facts", flow(s.Event.Facts))
	if s.Err != nil {
		fmt.Fprintf(b, "        # fails: %s\n", s.Err)
		return
	}
	if len(s.Deliveries[0].Fired) == 0 {
		line(8, "ignored", "true")
	}
	own := s.Part
	if own == "" && len(s.Parts) > 0 {
		own = s.Parts[0]
	}
	line(8, "states", flow(changes(s, own, true)))
	line(8, "effects", effects(s, own, own))
	line(8, "starts", "["+strings.Join(started(s), ", ")+"]")
	var others []string
	for _, part := range s.Parts {
		if states, effects := changes(s, part, false), effects(s, part, own); part != own && (len(states) > 0 || effects != "[]") {
			others = append(others, fmt.Sprintf("\n          %s: {states: %s, effects: %s}", cmp.Or(name(part), "self"), flow(states), effects))
		}
	}
	if others != nil {
		fmt.Fprintf(b, "        others:%s\n", strings.Join(others, ""))
	}
}

// changes returns the new states of a part's machines and, if asked, of the owner's.
func changes(s played, part string, withOwner bool) engine.States {
	before, after := s.Role.View(s.before, part), s.Role.View(s.after, part)
	maps.DeleteFunc(after, func(machine, state string) bool {
		return state == before[machine] || !withOwner && s.Role.Machine(machine).Per == s.Role.Owner
	})
	return after
}

// effects lists a part's. Those of the owner as a whole count as its own part's.
func effects(s played, part, own string) string {
	var list []string
	for _, d := range s.Deliveries {
		for _, effect := range d.Effects {
			if cmp.Or(d.Part, own) != part || effect.Action == engine.StartTimer || effect.Action == engine.StopTimer {
				continue
			}
			if effect = essence(effect); len(effect.Args) == 0 {
				list = append(list, effect.Action)
			} else {
				list = append(list, "{"+effect.String()+"}")
			}
		}
	}
	return "[" + strings.Join(list, ", ") + "]"
}

// started lists the timers that a step leaves running.
func started(s played) []string {
	running := map[string]bool{}
	for _, d := range s.Deliveries {
		for _, effect := range d.Effects {
			switch effect.Action {
			case engine.StartTimer:
				running[effect.Args.Text("timer")] = true
			case engine.StopTimer:
				delete(running, effect.Args.Text("timer"))
			}
		}
	}
	return slices.Sorted(maps.Keys(running))
}

func flow(values map[string]string) string {
	var args engine.Args
	for _, name := range slices.Sorted(maps.Keys(values)) {
		args = append(args, engine.Arg{Name: name, Values: []string{values[name]}})
	}
	return args.String()
}
