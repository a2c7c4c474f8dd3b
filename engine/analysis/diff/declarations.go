package diff

import (
	"cmp"
	"slices"

	"github.com/mcptt-iwf/iwfd/engine"
)

// present stands for a subject of which there is no more to say.
const present = "present"

// declarations lists what differs outside the rows.
func (c *comparison) declarations() (list []Declaration) {
	a, b := c.sides[0], c.sides[1]
	add := func(side int, subject, text string) {
		i := slices.IndexFunc(list, func(d Declaration) bool { return d.Subject == subject })
		if i < 0 {
			i, list = len(list), append(list, Declaration{Role: a.role.Name, Subject: subject})
		}
		*[]*string{&list[i].A, &list[i].B}[side] = text
	}
	for i, s := range c.sides {
		for _, machine := range s.role.Machines {
			initial := machine.Initial
			if s == a {
				initial = b.Carried(machine.Name, initial)
			}
			add(i, "machine "+machine.Name, "per "+machine.Per+", initial "+initial)
			if c.sides[1-i].role.Machine(machine.Name) == nil {
				continue
			}
			for _, state := range machine.States {
				name := state.Name
				if s == a {
					name = b.Carried(machine.Name, name)
				}
				add(i, "state "+name+" of "+machine.Name, present)
			}
		}
		for _, timer := range s.role.Timers {
			add(i, "timer "+timer.Name, "per "+timer.Per+", after "+cmp.Or(timer.Variable, timer.After.String()))
		}
		for _, event := range s.role.Events {
			// A timer stands for its event, and one that is only raised is not seen from outside.
			if _, starts := c.given[event.Name]; starts && event.Declared != (engine.Position{}) {
				add(i, "event "+event.Name, present)
			}
		}
	}
	for _, fact := range a.role.Facts {
		// Under any name, B no longer asks what this fact asked.
		asks := func(f *engine.Fact) bool { return b.Variable(f.Name) == a.Variable(fact.Name) }
		if namesake := b.role.Fact(fact.Name); namesake != nil && !slices.ContainsFunc(b.role.Facts, asks) {
			add(0, "fact "+fact.Name, meaning(fact))
			add(1, "fact "+fact.Name, meaning(namesake))
		}
	}
	return slices.DeleteFunc(list, func(d Declaration) bool { return d.A == d.B })
}

func meaning(fact *engine.Fact) string {
	if fact.Counts != nil {
		return "counts " + fact.Counts.Root.String()
	}
	return fact.Probe + " " + fact.Argument
}

// carry asks [engine.Role.Carry] what becomes of an owner in each older state.
func carry(older, newer *engine.Role) (list []Carry) {
	for _, machine := range older.Machines {
		for _, state := range machine.States {
			kept := engine.States{}
			if state.Name != machine.Initial {
				kept[machine.Name] = state.Name
			}
			owner := &engine.Owner{Own: kept}
			if machine.Per != older.Owner {
				owner = &engine.Owner{Parts: map[string]engine.States{"part": kept}}
			}
			entry := Carry{Role: older.Name, Machine: machine.Name, State: state.Name}
			carried, stranded := newer.Carry(owner, older)
			if len(stranded) == 0 {
				entry.Becomes = cmp.Or(newer.View(carried, "part")[machine.Name], state.Name)
			}
			if entry.Becomes != state.Name {
				list = append(list, entry)
			}
		}
	}
	return list
}
