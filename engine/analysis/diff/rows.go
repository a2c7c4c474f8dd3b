package diff

import (
	"fmt"
	"slices"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/mdd"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/symbolic"
)

// pairRows finds for each row its twin: the row of the other side that it was
// copied or edited from. Twins go by text, and so decide only how differences are
// grouped and cited, never whether there are any.
func pairRows(a, b *engine.Role) map[*engine.Row]*engine.Row {
	twins := map[*engine.Row]*engine.Row{}
	for _, likeness := range []func(*engine.Row) string{
		func(r *engine.Row) string { return fmt.Sprint(r.Table.Name, body(r), r.Clause) },
		func(r *engine.Row) string { return fmt.Sprint(r.Table.Name, body(r)) },
		body,
		func(r *engine.Row) string { return fmt.Sprint(r.Table.Name, r.Events, acts(r), r.Clause) },
		func(r *engine.Row) string { return fmt.Sprint(r.Table.Name, r.Events, acts(r)) },
		func(r *engine.Row) string { return fmt.Sprint(r.Table.Name, trigger(r), r.Clause) },
		func(r *engine.Row) string { return fmt.Sprint(r.Table.Name, acts(r), r.Clause) },
	} {
		single := map[string][]*engine.Row{}
		for _, row := range b.Rows() {
			if twins[row] == nil {
				single[likeness(row)] = append(single[likeness(row)], row)
			}
		}
		for _, row := range a.Rows() {
			if key := likeness(row); twins[row] == nil && len(single[key]) > 0 {
				twins[row], twins[single[key][0]], single[key] = single[key][0], row, single[key][1:]
			}
		}
	}
	return twins
}

func body(row *engine.Row) string { return trigger(row) + acts(row) }

func trigger(row *engine.Row) string {
	text := fmt.Sprint(row.Events, row.From)
	if row.When != nil {
		text += row.When.Root.String()
	}
	return text
}

func acts(row *engine.Row) string {
	text := fmt.Append(nil, row.To, row.Stop)
	for _, call := range row.Do {
		text = fmt.Append(text, call.Action.Name, call.Args)
	}
	return string(text)
}

// renumbered lists the twins that cite different clauses.
func (c *comparison) renumbered() (list []Renumbering) {
	for _, row := range c.sides[0].role.Rows() {
		if twin := c.twins[row]; twin != nil && twin.Clause != row.Clause {
			list = append(list, Renumbering{source(row), source(twin)})
		}
	}
	return list
}

// fires returns the inputs in which a row fires, on any event of the step.
func (o *outcome) fires(row *engine.Row) mdd.Set {
	set := o.side.None()
	for _, offer := range o.Offers {
		for _, match := range offer.Matches {
			if match.Row == row {
				set = set.Or(match.Fires)
			}
		}
	}
	return set
}

// lone returns the inputs in which a row fires and its twin does not do the same.
// An untouched row is never alone: if it fires on one side only, the reason is
// in another.
func (c *comparison) lone(row *engine.Row, own, other *outcome) mdd.Set {
	switch twin := c.twins[row]; {
	case twin == nil || acts(twin) != acts(row):
		return own.fires(row)
	case trigger(twin) != trigger(row):
		return own.fires(row).Without(other.fires(twin))
	}
	return c.None()
}

// causes returns the edited rows behind a claim: on each path of raises that
// leads to it, the first that is alone.
func (c *comparison) causes(cl claim, own, other *outcome) (rows []*engine.Row) {
	unexplained := map[*symbolic.Offer]mdd.Set{}
	var follow func(use symbolic.Use) mdd.Set
	follow = func(use symbolic.Use) mdd.Set {
		left, ok := unexplained[use.Offer]
		if !ok {
			left = cl.when
			for _, raise := range use.Offer.Raises {
				if raise.When.Meets(cl.when) {
					left = left.Without(raise.When).Or(follow(raise))
				}
			}
			unexplained[use.Offer] = left
		}
		left = left.And(use.When)
		lone := c.lone(use.Row, own, other)
		if left.Meets(lone) && !slices.Contains(rows, use.Row) {
			rows = append(rows, use.Row)
		}
		return left.Without(lone)
	}
	for _, use := range cl.uses {
		if use.When.Meets(cl.when) {
			follow(use)
		}
	}
	return rows
}

// behind returns the rows to cite for a claim: its causes, and the rows that
// carry it out if they are edited too or there is no cause.
func (c *comparison) behind(cl claim, own, other *outcome) []*engine.Row {
	causes := c.causes(cl, own, other)
	rows := slices.Clone(causes)
	for _, use := range cl.uses {
		if inputs := use.When.And(cl.when); !inputs.IsEmpty() && (len(causes) == 0 || inputs.Meets(c.lone(use.Row, own, other))) {
			rows = append(rows, use.Row)
		}
	}
	return rows
}

func source(row *engine.Row) Source { return Source{row.Citation(), row.Position} }

func sources(rows []*engine.Row) (list []Source) {
	for _, row := range rows {
		if !slices.Contains(list, source(row)) {
			list = append(list, source(row))
		}
	}
	return list
}
