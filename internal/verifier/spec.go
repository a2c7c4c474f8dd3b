// Package verifier holds a revision to the invariants that it states, in each
// of its models, and reports what it finds.
package verifier

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/verify"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
	"github.com/mcptt-iwf/iwfd/internal/world"
)

// The files of a revision. They are two, so that one that extends another can
// keep its models and invariants and have its own known violations.
const (
	SpecFile  = "verify.yaml"
	KnownFile = "known-violations.yaml"
)

// maxKnown is the size of a [verify.Causes].
const maxKnown = 64

type spec struct {
	models     []*world.Model
	invariants []*invariant
	known      []*known
}

// invariant says that wherever `when` holds, `then` does; or that `when` holds
// for at most so many subjects. A pending state is one with a `when` alone.
type invariant struct {
	name       string
	position   engine.Position
	mode       verify.Mode
	when, then world.Condition
	atMost     int
}

// stepsSucceed is the invariant that every revision has.
var stepsSucceed = &invariant{name: "no step fails"}

// known is one cause of the violation of some invariants.
type known struct {
	name, reason string
	position     engine.Position
	breaks       []*invariant
	cause        world.Cause
}

type specReader struct {
	world.Reader
	spec
}

func readSpec(revision *engine.Revision) (*spec, error) {
	r := &specReader{Reader: world.Reader{Revision: revision, Faults: &yamldoc.Faults{}}}
	r.invariants = []*invariant{stepsSucceed}
	if err := r.readFile(SpecFile, r.readClaims); err != nil {
		return nil, fmt.Errorf("%s states nothing to verify: %w", revision.Name, err)
	}
	if len(*r.Faults) > 0 { // its names would be unknown in the other file
		return nil, r.Faults.Err()
	}
	if err := r.readFile(KnownFile, r.readKnown); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	return &r.spec, r.Faults.Err()
}

func (r *specReader) readFile(name string, read func(root yamldoc.Node)) error {
	file, err := r.Revision.ReadFile(name)
	if faults, ok := errors.AsType[yamldoc.Faults](err); ok {
		*r.Faults = append(*r.Faults, faults...)
		return nil
	}
	if err != nil {
		return err
	}
	if root, ok := yamldoc.Parse(file.Path, file.Data, r.Faults); ok {
		read(root)
	}
	return nil
}

func (r *specReader) readClaims(root yamldoc.Node) {
	fields := root.Fields("invariants", "pending", "models")
	for _, node := range fields.Get("invariants").List() {
		r.add(node, r.readInvariant(node))
	}
	for _, entry := range fields.Get("pending").Entries() {
		role := r.Role(entry.Key)
		if role == nil {
			continue
		}
		for _, node := range entry.Value.List() {
			if guard := role.ReadGuard(node, nil, r.Faults); guard != nil {
				r.add(node, &invariant{name: guard.String() + " has a way out", mode: verify.Reachable, when: world.Condition{{Role: role, Guard: guard}}})
			}
		}
	}
	for _, node := range nonEmpty(fields, "models") {
		model := r.Model(node)
		if slices.ContainsFunc(r.models, func(m *world.Model) bool { return m.Name == model.Name }) {
			node.Fault("there is already a model called %q", model.Name)
		}
		r.models = append(r.models, model)
	}
}

func (r *specReader) add(node yamldoc.Node, inv *invariant) {
	if r.invariant(inv.name) != nil {
		node.Fault("there is already an invariant called %q", inv.name)
	}
	inv.position, r.invariants = node.Position(), append(r.invariants, inv)
}

func (s *spec) invariant(name string) *invariant {
	if i := slices.IndexFunc(s.invariants, func(inv *invariant) bool { return inv.name == name }); i >= 0 {
		return s.invariants[i]
	}
	return nil
}

func (r *specReader) readInvariant(node yamldoc.Node) *invariant {
	fields := node.Fields("name", "at_rest", "when", "then", "at_most")
	inv := &invariant{
		name:   fields.Need("name").Text(),
		when:   r.Condition(fields.Get("when")),
		then:   r.Condition(fields.Get("then")),
		atMost: fields.Get("at_most").Count(),
	}
	if fields.Get("at_rest").Bool() {
		inv.mode = verify.AtRest
	}
	switch counts := fields.Get("at_most").Present(); {
	case counts == fields.Get("then").Present():
		node.Fault(`an invariant has either "then" or "at_most"`)
	case counts:
		fields.Need("when")
	}
	return inv
}

func (r *specReader) readKnown(root yamldoc.Node) {
	var names []string
	for _, inv := range r.invariants[1:] {
		names = append(names, inv.name)
	}
	for _, entry := range root.Fields("known").Get("known").List() {
		fields := entry.Fields("name", "reason", "causes")
		name, reason := fields.Need("name").Text(), fields.Need("reason").Text()
		for _, node := range nonEmpty(fields, "causes") {
			if len(r.known) == maxKnown {
				node.Fault("there can be at most %d causes in all", maxKnown)
			}
			cause := node.Fields("breaks", "role", "event", "clause", "when", "elsewhere")
			k := &known{name: name, reason: reason, position: node.Position(), cause: r.Cause(node, cause)}
			for _, broken := range nonEmpty(cause, "breaks") {
				k.breaks = append(k.breaks, r.invariant(broken.OneOf("invariant", names...)))
			}
			r.known = append(r.known, k)
		}
	}
}

func nonEmpty(fields yamldoc.Fields, key string) []yamldoc.Node {
	list := fields.Need(key)
	if list.Present() && len(list.List()) == 0 {
		list.Fault("%q has no value", key)
	}
	return list.List()
}
