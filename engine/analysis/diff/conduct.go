package diff

import (
	"slices"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/mdd"
)

// conduct words what one side does in a class.
func (c *comparison) conduct(k *class, side int) Conduct {
	conduct := Conduct{Always: []Deed{}}
	for _, claims := range k.claimsByDeed(side) {
		if deed, when := c.deed(k, side, claims); when == k.inputs {
			conduct.Always = append(conduct.Always, deed)
		} else {
			conduct.Sometimes = append(conduct.Sometimes, deed)
		}
	}
	if len(conduct.Always)+len(conduct.Sometimes) > 0 {
		return conduct
	}
	var instead []*engine.Row
	if slices.Contains(c.sides[side].role.Rows(), k.stop.row) {
		instead = append(instead, k.stop.row)
	}
	for _, claim := range slices.Concat(k.claimsByDeed(1 - side)...) {
		for _, row := range c.behind(claim, k.pair[1-side], k.pair[side]) {
			if twin := c.twins[row]; twin != nil && body(twin) != body(row) {
				instead = append(instead, twin)
			}
		}
	}
	conduct.Instead = sources(instead)
	return conduct
}

// claimsByDeed returns a side's claims, each with only the inputs that the class
// has it for. Those on one effect or move are together.
func (k *class) claimsByDeed(side int) (groups [][]claim) {
	for _, change := range k.changes {
		for _, cl := range change.claims[side] {
			cl.when = change.when
			if i := slices.IndexFunc(groups, func(group []claim) bool { return group[0].does == cl.does }); i >= 0 {
				groups[i] = append(groups[i], cl)
			} else {
				groups = append(groups, []claim{cl})
			}
		}
	}
	return groups
}

// deed joins the claims on one effect or move, and says for which inputs it is done.
func (c *comparison) deed(k *class, side int, claims []claim) (Deed, mdd.Set) {
	deed, when := Deed{Does: claims[0].does, Machine: claims[0].machine, Shared: true}, c.None()
	var rows []*engine.Row
	var texts []string
	holds := map[string]mdd.Set{}
	for _, claim := range claims {
		when, deed.Shared = when.Or(claim.when), deed.Shared && claim.shared
		rows = append(rows, c.behind(claim, k.pair[side], k.pair[1-side])...)
		for _, detail := range claim.details {
			text, part := detail.String(), detail.when.And(claim.when)
			if before, ok := holds[text]; ok {
				holds[text] = before.Or(part)
			} else if !part.IsEmpty() {
				holds[text], texts = part, append(texts, text)
			}
		}
	}
	for _, text := range texts {
		if holds[text] == when {
			deed.With = append(deed.With, text)
		} else {
			deed.Varying = append(deed.Varying, text)
		}
	}
	deed.Rows = sources(rows)
	return deed, when
}
