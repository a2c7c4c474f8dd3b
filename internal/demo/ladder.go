package demo

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/feed"
)

// span is the width between the ladder's two rails.
const span = 56

var shorten = strings.NewReplacer("-ind", "", "imminent", "")

// ladder prints messages between two rails, and transitions beside them.
type ladder struct {
	out    io.Writer
	tables *engine.Revision
}

func (l ladder) introduce(near, far string) {
	fmt.Fprintf(l.out, "Two radio users, a fire crew and its chief, share the group %s.\n", group)
	fmt.Fprintln(l.out, "The arrows are real SIP (---) and floor control (...) between two daemons. Beside them is each change")
	fmt.Fprintln(l.out, "in the state of the call, with its clause.")
	fmt.Fprintln(l.out)
	for _, machine := range l.tables.Role(actions.RoleIWF).Machines {
		if machine.Name == strings.ToUpper(machine.Name) { // the specification's abbreviations
			fmt.Fprintf(l.out, "  %-5s %s\n", machine.Name, machine.Title)
		}
	}
	fmt.Fprintf(l.out, "\n  %-*s%s\n  %-*s%s\n", span+1, "IWF, for the radio users", "controlling function (CF)", span+1, near, far)
}

func (l ladder) scene(number int, s scene, events []feed.Event) {
	fmt.Fprintf(l.out, "\n%d. %s (%s)\n", number, s.story, s.event.Event)
	for _, event := range events {
		switch {
		case event.Message != nil:
			l.rung(sipArrow(event), "")
		case event.Floor != nil:
			l.rung(floorArrow(event), "")
		case event.Transition != nil && !l.tables.Role(event.Role).Machine(event.Transition.Table).Volatile: // the floor's arrows say enough
			l.rung("", l.transition(event))
		case event.Notice != nil:
			l.rung("", fmt.Sprintf("%-5s is told: %s", name(event.User), event.Notice.Name))
		}
	}
}

// name is the user part of an ID.
func name(id string) string {
	user, _, _ := strings.Cut(strings.TrimPrefix(id, "sip:"), "@")
	return user
}

func (l ladder) rung(between, beside string) {
	fmt.Fprintln(l.out, strings.TrimRight(fmt.Sprintf("  |%-*s|  %s", span, between, beside), " "))
}

func sipArrow(event feed.Event) string {
	m := event.Message
	words := []string{name(event.User) + ":", m.Summary}
	for _, flag := range slices.Backward(slices.Sorted(maps.Keys(m.Flags))) {
		words = append(words, shorten.Replace(flag)+"="+m.Flags[flag])
	}
	return arrow(words, "-", m.Direction)
}

func floorArrow(event feed.Event) string {
	m := event.Floor
	words := []string{name(event.User) + ":", m.Summary}
	if m.Talker != "" {
		words = append(words, "by", name(m.Talker))
	}
	if m.Cause != 0 {
		words = append(words, fmt.Sprint("cause=", m.Cause))
	}
	if len(m.Indicator) > 0 {
		words = append(words, "("+strings.TrimPrefix(m.Indicator[0], "imminent_")+")")
	}
	return arrow(words, ".", m.Direction)
}

func arrow(words []string, stroke, direction string) string {
	label := strings.Join(words, " ")
	shaft := strings.Repeat(stroke, max(span-utf8.RuneCountInString(label)-4, 0))
	if direction == "sent" {
		return stroke + " " + label + " " + shaft + ">"
	}
	return "<" + shaft + " " + label + " " + stroke
}

func (l ladder) voice(talker string, heard map[string]string) {
	for _, user := range slices.Sorted(maps.Keys(heard)) {
		l.rung("", fmt.Sprintf("%-5s hears the %s, by RTP: %q", name(user), name(talker), heard[user]))
	}
}

func (l ladder) transition(event feed.Event) string {
	t, role := event.Transition, l.tables.Role(event.Role)
	machine, who := role.Machine(t.Table), name(event.User)
	change := fmt.Sprintf("%s: %s -> %s", t.Table, t.From, t.To)
	switch {
	case role.Name != actions.RoleIWF && machine.Per == role.Owner:
		who = "CF"
	case role.Name != actions.RoleIWF:
		who, change = "CF", who+"'s "+change
	case strings.TrimRight(t.To, "0123456789") == t.Table: // a numbered state says little without its title
		change = fmt.Sprintf("%s -> %s %s", t.From, t.To, machine.State(t.To).Title)
	}
	return fmt.Sprintf("%-5s %-45s [%s]", who, change, cmp.Or(t.Clause, "assumed"))
}
