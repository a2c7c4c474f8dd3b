package trace

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/internal/spectext"
)

// alike is the share of words from which two texts count as one, reworded.
const alike = 0.6

// A step's closing words change whenever its list grows or shrinks.
var closing = regexp.MustCompile(`(?:[;,] ?(?:and|or))?[ .;:,]*$`)

func wording(s *spectext.Step) string { return closing.ReplaceAllString(s.Text, "") }

// words counts each word of some steps.
type words map[string]int

func wordsOf(steps ...*spectext.Step) words {
	w := words{}
	for _, s := range steps {
		for word := range strings.FieldsSeq(wording(s)) {
			w[strings.Trim(word, `.,;:"`)]++
		}
	}
	return w
}

// similarity is Dice's coefficient: 0 with no word in common, 1 with all.
func (w words) similarity(other words) float64 {
	var shared, total int
	for word, n := range w {
		shared += min(n, other[word])
		total += n
	}
	for _, n := range other {
		total += n
	}
	return 2 * float64(shared) / float64(max(total, 1))
}

// pairBest pairs indexes of two lists, best score first. A score of 0 is no match.
func pairBest(olds, news int, score func(i, j int) float64, pair func(i, j int)) {
	type candidate struct {
		i, j  int
		score float64
	}
	var candidates []candidate
	for i := range olds {
		for j := range news {
			if s := score(i, j); s > 0 {
				candidates = append(candidates, candidate{i, j, s})
			}
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	oldTaken, newTaken := make([]bool, olds), make([]bool, news)
	for _, c := range candidates {
		if !oldTaken[c.i] && !newTaken[c.j] {
			oldTaken[c.i], newTaken[c.j] = true, true
			pair(c.i, c.j)
		}
	}
}

// clausePair is a clause before and after. One that is missing has no parts.
type clausePair struct {
	old, now *spectext.Clause
	partner  map[*spectext.Step]*spectext.Step // both ways
}

// pairClauses pairs clauses by number, and the rest by text: a draft's 7.4.x
// is published as 7.4.6.
func pairClauses(olds, news []*spectext.Clause) []clausePair {
	unpaired := map[string]*spectext.Clause{}
	for _, c := range olds {
		unpaired[c.Number] = c
	}
	was := map[*spectext.Clause]*spectext.Clause{}
	for _, c := range news {
		was[c] = unpaired[c.Number]
		delete(unpaired, c.Number)
	}
	gone := slices.DeleteFunc(slices.Clone(olds), func(c *spectext.Clause) bool { return unpaired[c.Number] == nil })
	fresh := slices.DeleteFunc(slices.Clone(news), func(c *spectext.Clause) bool { return was[c] != nil })
	text := map[*spectext.Clause]words{}
	for _, c := range slices.Concat(gone, fresh) {
		text[c] = wordsOf(slices.Collect(c.All())...)
	}
	pairBest(len(gone), len(fresh), func(i, j int) float64 {
		// Clauses share so many set phrases that, under another title, little may differ.
		s := text[gone[i]].similarity(text[fresh[j]])
		if gone[i].Title == fresh[j].Title && s >= alike {
			return 1 + s
		} else if s >= 0.9 {
			return s
		}
		return 0
	}, func(i, j int) {
		was[fresh[j]] = gone[i]
		delete(unpaired, gone[i].Number)
	})

	var pairs []clausePair
	for _, c := range news {
		pairs = append(pairs, align(cmp.Or(was[c], &spectext.Clause{Number: c.Number}), c))
	}
	for _, c := range gone {
		if unpaired[c.Number] != nil {
			pairs = append(pairs, align(c, &spectext.Clause{Number: c.Number}))
		}
	}
	return pairs
}

// align finds which step became which. Words count for more than labels, since
// one new step changes the label of all that follow it.
func align(old, now *spectext.Clause) clausePair {
	p := clausePair{old, now, map[*spectext.Step]*spectext.Step{}}
	olds, news := slices.Collect(old.All()), slices.Collect(now.All())
	// First among the steps below the same one, then anywhere in the clause...
	p.match(old.Parts, now.Parts, similar)
	p.match(olds, news, identical)
	// ...and what is left under the same label was rewritten.
	p.match(old.Parts, now.Parts, sameLabel)
	for _, s := range olds {
		if partner := p.partner[s]; partner != nil {
			p.match(s.Steps, partner.Steps, sameLabel)
		}
	}
	return p
}

// profile is a step as it is scored.
type profile struct {
	*spectext.Step
	wording    string
	own, whole words // without the steps below it, and with them
}

// match pairs those of two lists that have no partner yet, and then the steps below them.
func (p clausePair) match(oldSteps, newSteps []*spectext.Step, score func(a, b profile) float64) {
	olds, news := p.unpaired(oldSteps), p.unpaired(newSteps)
	pairBest(len(olds), len(news), func(i, j int) float64 {
		if a, b := olds[i], news[j]; (a.Path == "") == (b.Path == "") && (a.List == 0) == (b.List == 0) {
			return score(a, b)
		}
		return 0
	}, func(i, j int) {
		if a, b := olds[i].Step, news[j].Step; p.partner[a] == nil && p.partner[b] == nil {
			p.partner[a], p.partner[b] = b, a
			p.match(a.Steps, b.Steps, similar)
		}
	})
}

func (p clausePair) unpaired(steps []*spectext.Step) []profile {
	var profiles []profile
	for _, s := range steps {
		if p.partner[s] == nil {
			profiles = append(profiles, profile{s, wording(s), wordsOf(s), wordsOf(slices.Collect(s.All())...)})
		}
	}
	return profiles
}

func similar(a, b profile) float64 {
	own, whole := a.own.similarity(b.own), a.whole.similarity(b.whole)
	if a.wording == b.wording {
		own = 3 // ahead of any that differ
	} else if max(own, whole) < alike {
		return 0
	}
	return own + whole + sameLabel(a, b)/100
}

func identical(a, b profile) float64 {
	if a.wording != b.wording {
		return 0
	}
	return similar(a, b)
}

func sameLabel(a, b profile) float64 {
	if a.Label == b.Label && (a.Path != "" || a.List == b.List) {
		return 1
	}
	return 0
}
