package analysis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/engine"
)

func (c *checker) checkRows() {
	fires := map[*engine.Row]bool{}
	for a := range c.each() {
		for _, offer := range a.Offers {
			for _, match := range offer.Matches {
				fires[match.Row] = fires[match.Row] || match.Fires.Meets(a.possible)
			}
		}
	}
	for _, row := range c.role.Rows() {
		if !fires[row] {
			c.faults.Add(row.Position, "this row can never fire: %s", c.whyNever(row))
		}
	}
}

func (c *checker) whyNever(row *engine.Row) string {
	holds := c.All()
	if row.When != nil {
		holds = c.Hold(row.When.Root)
	}
	reached := func(state string) bool { return slices.Contains(c.reached[row.Table], state) }
	switch shadows := c.shadows(row); {
	case holds.IsEmpty():
		return "its guard contradicts itself"
	case len(row.From) > 0 && !holds.Meets(c.Is(row.Table.Name, row.From...)):
		return `its guard contradicts its "from"`
	case len(shadows) > 0:
		return "it is shadowed by " + strings.Join(shadows, " and ")
	case !slices.ContainsFunc(row.Events, c.occurs):
		return c.whyAbsent(row.Events[0])
	case len(row.From) > 0 && !slices.ContainsFunc(row.From, reached):
		return fmt.Sprintf("%s never reaches %s", row.Table.Name, strings.Join(row.From, " or "))
	}
	return fmt.Sprintf("%s never comes with the states and facts that it asks for", strings.Join(row.Events, " or "))
}

// shadows names the earlier rows that take inputs which the row would match.
func (c *checker) shadows(row *engine.Row) (names []string) {
	for a := range c.each() {
		for _, offer := range a.Offers {
			for i, match := range offer.Matches {
				if match.Row != row {
					continue
				}
				for _, earlier := range offer.Matches[:i] {
					name := shadowName(earlier.Row, row)
					if name != "" && !slices.Contains(names, name) && earlier.Fires.And(match.Holds).Meets(a.possible) {
						names = append(names, name)
					}
				}
			}
		}
	}
	return names
}

// shadowName is empty if the earlier row cannot hide the later.
func shadowName(earlier, later *engine.Row) string {
	switch {
	case earlier.Table == later.Table && earlier.Table.IsMachine():
		return fmt.Sprintf("the row at line %d", earlier.Position.Line)
	case earlier.Stop:
		return fmt.Sprintf("the stop of the row at %s:%d", earlier.Position.File, earlier.Position.Line)
	}
	return ""
}

func (c *checker) occurs(event string) bool {
	for a := range c.each() {
		for _, offer := range a.Offers {
			if offer.Event == event && offer.When.Meets(a.possible) {
				return true
			}
		}
	}
	return false
}

func (c *checker) whyAbsent(event string) string {
	for _, timer := range c.role.Timers {
		if timer.Event() == event {
			return "no row that can fire starts the timer " + timer.Name
		}
	}
	return fmt.Sprintf("%s does not come to the role %s from outside, and no row that can fire raises or tells it", event, c.role.Name)
}
