package engine

import "slices"

// Account is one step of a [Role.Explain], with the reasons for it.
type Account struct {
	Delivery
	Offers []Offer // the step's event, then those that were raised
}

// Offer is the passage of one event through the tables.
type Offer struct {
	Event    string
	Facts    Facts     // those that do not have their first value
	Verdicts []Verdict // one for each row that lists the event, in order
}

// Verdict says what became of a row. Exactly one of Fired, Unmet and HiddenBy is set.
type Verdict struct {
	Row   *Row
	Fired *Firing
	// Unmet are the comparisons, in `from` or `when`, that kept it from matching:
	// the first in each alternative.
	Unmet []Unmet
	// HiddenBy is the earlier row that stopped the event, or that its machine took.
	HiddenBy *Row
}

// Unmet is a comparison that would have to hold, and the value that its fact had.
type Unmet struct {
	Term   Term
	Actual string
}

// Explain is [Role.Deliver] with an account of every step, including those in
// which no row fired. After an error, the accounts go as far as the steps went.
func (r *Role) Explain(o *Owner, parts []string, part string, event Event) ([]Account, error) {
	var accounts []Account
	_, err := r.deliver(o, parts, part, event, &accounts)
	return accounts, err
}

// CheckInput returns the error that Step would give for a name that is not known.
func (r *Role) CheckInput(states States, event Event) error {
	_, err := r.input(states, event)
	return err
}

// judge accounts for an event that has been offered, and has fired these rows.
func (r *Role) judge(event occurrence, fired []Firing) Offer {
	offer := Offer{Event: event.name, Facts: Facts{}}
	for _, fact := range r.Facts {
		if value := event.values[fact.slot]; value != 0 {
			offer.Facts[fact.Name] = fact.Values[value]
		}
	}
	var hider *Row
	for _, h := range r.handlers[event.name] {
		for _, row := range h.rows {
			verdict := Verdict{Row: row, Unmet: row.unmet(event.values)}
			switch {
			case len(fired) > 0 && fired[0].Row == row:
				verdict.Fired, fired, hider = new(fired[0]), fired[1:], row
			case verdict.Unmet == nil:
				verdict.HiddenBy = hider // only the last row that fired can hide one
			}
			offer.Verdicts = append(offer.Verdicts, verdict)
		}
	}
	return offer
}

func (r *Row) unmet(values []uint8) []Unmet {
	if len(r.From) > 0 {
		from := Term{Fact: r.Table.state}
		for _, state := range r.From {
			from.Values |= 1 << slices.Index(from.Fact.Values, state)
		}
		if unmet := from.unmet(values, true); unmet != nil {
			return unmet
		}
	}
	if r.When == nil {
		return nil
	}
	return r.When.Root.unmet(values, true)
}

// unmet returns the comparisons that keep the term from being as wanted, or nil.
func (t Term) unmet(values []uint8, wanted bool) []Unmet {
	switch {
	case t.holds(values) == wanted:
		return nil
	case t.Operator == Negation:
		return t.Operands[0].unmet(values, !wanted)
	case t.Operator == Among && wanted:
		return []Unmet{{t, t.Fact.Values[values[t.Fact.slot]]}}
	case t.Operator == Among:
		return t.opposite().unmet(values, true)
	}
	first, second := t.Operands[0].unmet(values, wanted), t.Operands[1].unmet(values, wanted)
	if needsBoth := (t.Operator == And) == wanted; needsBoth && first != nil {
		return first
	}
	return append(first, second...)
}
