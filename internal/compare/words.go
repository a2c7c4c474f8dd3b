package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/engine/analysis/diff"
)

// The words that the text and the Markdown share.

const (
	legend    = `Under each side is what only it does. After "has" are the arguments that differ in an effect of both.`
	briefNote = "unless an earlier row refuses the event, or a stop in another entry takes it first"
	// few is how many occasional deeds or arguments are given in full.
	few = 3
)

func summary(r *diff.Report) string {
	switch n := len(r.Differences) + len(r.Declarations); n {
	case 0:
		return "Behaviour is the same."
	case 1:
		return "1 difference."
	default:
		return fmt.Sprintf("%d differences.", n)
	}
}

func when(d diff.Difference) string {
	if d.Partial {
		return d.When + " || ..."
	}
	return d.When
}

func hasBrief(r *diff.Report) bool {
	return slices.ContainsFunc(r.Differences, func(d diff.Difference) bool { return d.Brief })
}

func isConfirmed(d diff.Difference) bool {
	return !slices.ContainsFunc(d.Witnesses, func(w diff.Witness) bool { return !w.Confirmed }) &&
		!slices.ContainsFunc(d.Echoes, func(echo diff.Difference) bool { return !isConfirmed(echo) })
}

// notes are the sentences that follow a difference.
func notes(d diff.Difference) (list []string) {
	var raisers []string
	for _, echo := range d.Echoes {
		if !slices.Contains(raisers, echo.Events[0]) {
			raisers = append(raisers, echo.Events[0])
		}
	}
	if len(raisers) > 0 {
		list = append(list, "Likewise where it is raised by "+strings.Join(raisers, ", ")+".")
	}
	if !isConfirmed(d) {
		list = append(list, "A step does not bear this out, so the fault is in the comparison itself.")
	}
	return list
}

// line is something that a side does, and the rows behind it.
type line struct {
	text string
	rows []diff.Source
}

// lines words one side of a difference. Deeds of the same rows share a line.
func lines(conduct diff.Conduct) (list []line) {
	add := func(text string, rows []diff.Source) {
		if i := slices.IndexFunc(list, func(l line) bool { return slices.Equal(l.rows, rows) }); i >= 0 {
			list[i].text += "; " + text
		} else {
			list = append(list, line{text, rows})
		}
	}
	for _, deed := range conduct.Always {
		add(describe(deed), deed.Rows)
	}
	if len(conduct.Sometimes) > few {
		return append(list, byCase(conduct.Sometimes, len(list) == 0))
	}
	for _, deed := range conduct.Sometimes {
		add("at times "+describe(deed), deed.Rows)
	}
	if len(conduct.Instead) > 0 {
		list = append(list, line{"does not", conduct.Instead})
	}
	return list
}

// byCase sums up many occasional deeds: each effect by name, and which machines move.
func byCase(deeds []diff.Deed, cite bool) (l line) {
	var effects, machines []string
	for _, deed := range deeds {
		switch {
		case deed.Shared && len(deed.With)+len(deed.Varying) <= few:
			effects = append(effects, describe(deed))
		case deed.Shared:
			effects = append(effects, deed.Does+" has other arguments")
		case deed.Machine == "":
			effects = append(effects, deed.Does)
		case !slices.Contains(machines, deed.Machine):
			machines = append(machines, deed.Machine)
		}
	}
	if len(effects) > 2*few+1 {
		effects = append(effects[:2*few], fmt.Sprint(len(effects)-2*few, " more effects"))
	}
	if len(machines) > 0 {
		effects = append(effects, "moves "+strings.Join(machines, ", "))
	}
	l.text = "by case: " + strings.Join(effects, "; ")
	if cite {
		l.rows = deeds[0].Rows
	}
	return l
}

// describe gives every argument that differs, but only the first of a whole effect.
func describe(deed diff.Deed) string {
	arguments := slices.Clone(deed.With)
	if len(deed.Varying) > 0 {
		arguments = append(arguments, "at times "+strings.Join(deed.Varying, " or "))
	}
	switch {
	case len(arguments) == 0:
		return deed.Does
	case deed.Shared:
		return deed.Does + " has {" + strings.Join(arguments, ", ") + "}"
	case len(deed.With)+len(deed.Varying) > few+1:
		arguments = append(slices.Clone(deed.With[:min(len(deed.With), few-1)]), "...")
	}
	return deed.Does + " {" + strings.Join(arguments, ", ") + "}"
}

func place(s diff.Source) string { return fmt.Sprintf("%s:%d", s.File, s.Line) }

// section is a titled list that follows the differences.
type section struct {
	title string
	items []string
}

func sections(r *diff.Report) []section {
	list := []section{
		{"Declarations", declarations(r.Declarations)},
		{"Live state, on a reload from A to B", carried(r.Carry)},
		{"Renumbered clauses, which are not differences", renumbered(r.Renumbered)},
	}
	return slices.DeleteFunc(list, func(s section) bool { return len(s.items) == 0 })
}

func declarations(list []diff.Declaration) (items []string) {
	for _, d := range list {
		text := fmt.Sprintf("is (%s) in A, and (%s) in B", d.A, d.B)
		if d.A == "" {
			text = "is only in B"
		} else if d.B == "" {
			text = "is only in A"
		}
		items = append(items, fmt.Sprintf("%s: %s %s", d.Role, d.Subject, text))
	}
	return items
}

func carried(list []diff.Carry) (items []string) {
	for _, c := range list {
		fate := "cannot carry over: the reload is refused while anyone is in it"
		if c.Becomes != "" {
			fate = "becomes " + c.Becomes
		}
		items = append(items, fmt.Sprintf("%s: %s in state %s %s", c.Role, c.Machine, c.State, fate))
	}
	return items
}

// renumbered gives one item for each pair of files and clauses, with its steps.
func renumbered(list []diff.Renumbering) (items []string) {
	var heads []string
	steps := map[string][]string{}
	for _, r := range list {
		from, fromStep, _ := strings.Cut(r.A.Clause, " ")
		to, toStep, _ := strings.Cut(r.B.Clause, " ")
		if strings.Contains(r.A.Clause+r.B.Clause, ",") || fromStep == "" || toStep == "" {
			from, to, fromStep, toStep = r.A.Clause, r.B.Clause, "", ""
		}
		head := fmt.Sprintf("%s: %s -> %s", r.B.File, from, to)
		if steps[head] == nil {
			heads = append(heads, head)
		}
		step := fromStep
		if toStep != fromStep {
			step += " -> " + toStep
		}
		if !slices.Contains(steps[head], step) {
			steps[head] = append(steps[head], step)
		}
	}
	for _, head := range heads {
		items = append(items, strings.TrimSuffix(head+", steps "+strings.Join(steps[head], "; "), ", steps "))
	}
	return items
}
