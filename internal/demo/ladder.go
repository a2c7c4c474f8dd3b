package demo

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/feed"
)

// span is the width between the ladder's two rails.
const span = 44

// ladder prints messages between two rails, and transitions beside them.
type ladder struct {
	out    io.Writer
	tables *engine.Revision
}

func (l ladder) introduce(role *engine.Role, near, far string) {
	fmt.Fprintf(l.out, "Radio user %s has an emergency in group %s.\n", user, group)
	fmt.Fprintln(l.out, "The arrows are real SIP messages. Beside them is each state change, with the clause that asks for it.")
	fmt.Fprintln(l.out)
	for _, machine := range role.Machines {
		fmt.Fprintf(l.out, "  %-5s %s\n", machine.Name, machine.Title)
	}
	fmt.Fprintf(l.out, "\n  %-*s%s\n  %-*s%s\n", span+1, "IWF", "controlling function", span+1, near, far)
}

func (l ladder) scene(number int, s scene, events []feed.Event) {
	fmt.Fprintf(l.out, "\n%d. %s (%s)\n", number, s.story, s.event.Event)
	for _, event := range events {
		switch {
		case event.Message != nil:
			l.rung(arrow(event.Message), "")
		case event.Transition != nil:
			l.rung("", l.transition(event))
		case event.Notice != nil:
			l.rung("", "the radio side is told: "+event.Notice.Name)
		}
	}
}

func (l ladder) rung(between, beside string) {
	fmt.Fprintln(l.out, strings.TrimRight(fmt.Sprintf("  |%-*s|  %s", span, between, beside), " "))
}

func arrow(m *feed.Message) string {
	words := []string{m.Summary}
	for _, flag := range slices.Backward(slices.Sorted(maps.Keys(m.Flags))) {
		words = append(words, strings.Replace(flag, "-ind", "", 1)+"="+m.Flags[flag])
	}
	label := strings.Join(words, " ")
	shaft := strings.Repeat("-", max(span-utf8.RuneCountInString(label)-4, 0))
	if m.Direction == "sent" {
		return "- " + label + " " + shaft + ">"
	}
	return "<" + shaft + " " + label + " -"
}

func (l ladder) transition(event feed.Event) string {
	t := event.Transition
	change := fmt.Sprintf("%s: %s -> %s", t.Table, t.From, t.To)
	if strings.TrimRight(t.To, "0123456789") == t.Table { // a numbered state says little without its title
		change = fmt.Sprintf("%s -> %s %s", t.From, t.To, l.tables.Role(event.Role).Machine(t.Table).State(t.To).Title)
	}
	return fmt.Sprintf("%-44s [%s]", change, cmp.Or(t.Clause, "assumed"))
}
