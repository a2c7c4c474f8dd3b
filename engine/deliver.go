package engine

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// The audiences of a tell.
const (
	toOthers = "others"
	toAll    = "all"
	toSelf   = "self"
	toTeller = "teller"
	toNamed  = "named"
)

var audiences = []string{toOthers, toAll, toSelf, toTeller, toNamed}

// stepsPerPart bounds a delivery, and so ends parts that tell each other for ever.
const stepsPerPart = 32

// Delivery is one step of a [Role.Deliver]. Parts that did the same may share
// their Effects and Fired.
type Delivery struct {
	Part string
	// Teller is the part whose row told this one. For the first step it is Part.
	Teller  string
	Effects []Effect // without the tells
	Fired   []Firing
}

// Deliver steps an event for one part of an owner, or with no part for the owner
// alone, and then steps every event that a row tells to any of parts. It fills
// in the facts that count parts.
//
// The first Delivery is the event's own; after it come those in which a row
// fired. After an error the owner is as it was.
func (r *Role) Deliver(o *Owner, parts []string, part string, event Event) ([]Delivery, error) {
	return r.deliver(o, parts, part, event, nil)
}

func (r *Role) deliver(o *Owner, parts []string, part string, event Event, accounts *[]Account) ([]Delivery, error) {
	first, err := r.occurrence(event)
	if err != nil {
		return nil, err
	}
	if err := r.takeCensus(o); err != nil {
		return nil, err
	}
	d := delivery{role: r, owner: o, parts: parts, named: cmp.Or(event.Named, part), accounts: accounts, work: r.newStep()}
	defer d.work.release()
	own, queues := o.Own, o.Queues
	if err = d.step(part, part, first); err == nil {
		err = d.tellAll()
	}
	if err != nil {
		o.Own, o.Queues, o.censusOf = own, queues, nil
		for _, was := range slices.Backward(d.undo) {
			o.setPart(was.part, was.states)
		}
		return nil, err
	}
	return d.done, nil
}

type delivery struct {
	role  *Role
	owner *Owner
	parts []string
	named string
	work  *step

	tells []tell
	done  []Delivery
	undo  []partStates

	accounts *[]Account // nil unless the delivery is being explained
}

// tell is a tell effect, and the step that it came from.
type tell struct {
	Effect
	part, teller string
}

type partStates struct {
	part   string
	states States
}

func (d *delivery) step(part, teller string, event occurrence) error {
	r, o := d.role, d.owner
	was, before := o.Parts[part], r.statesIn(event.values)
	if err := r.encode(before, o.Own, was); err != nil {
		return err
	}
	r.count(o, before, -1) // a count is of the other parts
	r.fillCounts(o, event.values)
	var account *Account
	if d.accounts != nil {
		*d.accounts = append(*d.accounts, Account{Delivery: Delivery{Part: part, Teller: teller}})
		account = &(*d.accounts)[len(*d.accounts)-1]
	}
	result, err := d.work.run(event, account)
	if err != nil {
		return err
	}
	after, effects := d.work.states, d.takeTells(result.Effects, part, teller)
	if part != "" {
		r.count(o, after, +1)
	}
	if !slices.Equal(after, before) {
		if len(d.tells) > 0 { // or no step follows that could fail
			d.undo = append(d.undo, partStates{part, was})
		}
		o.Own = r.kept(after, true)
		o.setPart(part, r.kept(after, false))
		r.requeue(o, part, before, after)
	}
	if account != nil {
		account.Effects, account.Fired = effects, result.Fired
	}
	if len(result.Fired) > 0 || len(d.done) == 0 {
		d.done = append(d.done, Delivery{part, teller, effects, result.Fired})
	}
	return nil
}

// takeTells notes the tells among a step's effects, and returns the others.
func (d *delivery) takeTells(effects []Effect, part, teller string) []Effect {
	isTell := func(effect Effect) bool { return effect.told != nil }
	if !slices.ContainsFunc(effects, isTell) {
		return effects
	}
	for _, effect := range effects {
		if isTell(effect) {
			d.tells = append(d.tells, tell{effect, part, teller})
		}
	}
	return slices.DeleteFunc(slices.Clone(effects), isTell)
}

func (d *delivery) tellAll() error {
	budget := stepsPerPart * (len(d.parts) + 1)
	for i := 0; i < len(d.tells); i++ {
		t := d.tells[i]
		for _, part := range d.audience(t) {
			if budget--; budget < 0 {
				return fmt.Errorf("%s: events are told without end; %s is among them", t.Row.Position, t.told.name)
			}
			if err := d.step(part, t.part, *t.told); err != nil {
				return err
			}
		}
	}
	return nil
}

func (d *delivery) audience(t tell) []string {
	to := t.Args.Text("to")
	if machine, ok := strings.CutPrefix(to, firstIn); ok {
		queue := d.owner.Queues[machine]
		return queue[:min(len(queue), 1)]
	}
	switch to {
	case toAll:
		return d.parts
	case toOthers:
		return slices.DeleteFunc(slices.Clone(d.parts), func(part string) bool { return part == t.part })
	case toSelf:
		return []string{t.part}
	case toTeller:
		return []string{t.teller}
	}
	if slices.Contains(d.parts, d.named) {
		return []string{d.named}
	}
	return nil
}
