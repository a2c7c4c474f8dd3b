// Package reference writes the manual's generated pages: docs/reference.md from the
// declared vocabulary, and docs/conformance.md from the built-in tables.
package reference

//go:generate go test -run IsCurrent -update

import (
	"fmt"
	"slices"
	"strings"
	"testing/fstest"

	"github.com/mcptt-iwf/iwfd/engine"
)

// Markdown returns the page.
func Markdown(vocabulary *engine.Vocabulary) (string, error) {
	role, err := bareRole(vocabulary)
	if err != nil {
		return "", err
	}
	p := &page{vocabulary: vocabulary, role: role}
	p.WriteString(`# Reference

The names that [tables](tables.md) can use without declaring them. This page is generated from the declarations by
` + "`go generate ./internal/reference`.\n")
	p.roles()
	p.events()
	p.facts()
	p.probes()
	p.actions()
	p.variables()
	return p.String(), nil
}

// bareRole loads a role with no tables, which has the engine's own actions and
// the values of every fact, and nothing of any revision.
func bareRole(vocabulary *engine.Vocabulary) (*engine.Role, error) {
	manifest := "title: bare\nroles: {" + vocabulary.Roles[0].Name + ": []}"
	revision, err := engine.Load(engine.Folder{FS: fstest.MapFS{engine.Manifest: {Data: []byte(manifest)}}}, vocabulary)
	if err != nil {
		return nil, err
	}
	return revision.Roles[0], nil
}

type page struct {
	strings.Builder
	vocabulary *engine.Vocabulary
	role       *engine.Role
}

func (p *page) roles() {
	p.heading("## Roles", "")
	p.table("Role", "`per`", "Does")
	for _, role := range p.vocabulary.Roles {
		p.row(code(role.Name), code(role.Owner, role.Part), prose(role.Help))
	}
}

func (p *page) events() {
	p.heading("## Events", "Tables can declare more. Those carry whatever facts they are given or inherit.")
	p.table("Event", "Meaning")
	for _, event := range p.role.Events {
		p.row(code(event.Name), prose(event.Help))
	}
}

func (p *page) facts() {
	p.heading("## Facts", "A fact that is not given has its first value.")
	var topics []string
	for _, fact := range p.role.Facts {
		if !slices.Contains(topics, fact.Topic) {
			topics = append(topics, fact.Topic)
		}
	}
	for _, topic := range topics {
		p.heading("### Carried by "+p.carriers(topic), "")
		p.table("Fact", "Values", "Meaning")
		for _, fact := range p.role.Facts {
			if fact.Topic == topic {
				p.row(code(fact.Name), code(fact.Values...), prose(fact.Help))
			}
		}
	}
}

func (p *page) carriers(topic string) string {
	var names []string
	for _, event := range p.role.Events {
		if event.Carries(&engine.Fact{Topic: topic}) {
			names = append(names, event.Name)
		}
	}
	if len(names) == len(p.role.Events) {
		return "every event"
	}
	return code(names...)
}

func (p *page) probes() {
	p.heading("## Probes", "A table declares a fact by giving a probe its argument: `facts: {NAME: {PROBE: ARGUMENT}}`.")
	p.table("Probe", "Argument", "Gives", "Meaning", "Carried by")
	kinds := map[engine.Kind]string{engine.Boolean: "a boolean", engine.Indicator: "an indicator"}
	for _, probe := range p.vocabulary.Probes {
		p.row(code(probe.Name), takes(probe.Param), kinds[probe.Kind], prose(probe.Help), p.carriers(probe.Topic))
	}
}

func (p *page) actions() {
	p.heading("## Actions", "A bare value is the first argument.")
	for _, action := range p.role.Actions {
		p.heading("### "+code(action.Name), prose(action.Help))
		shared, own := p.sharedParams(action)
		if len(own) > 0 {
			p.table("Argument", "Takes", "Meaning")
		}
		for _, param := range own {
			p.param(param.Name, param)
		}
		if shared != nil {
			fmt.Fprintf(p, "\nIt also takes the arguments of %s.\n", code(shared.Name))
		}
	}
}

// sharedParams finds the action that is a part of this one, so that their
// common arguments are listed once.
func (p *page) sharedParams(action *engine.Action) (part *engine.Action, own []engine.Param) {
	for _, part := range p.role.Actions {
		if slices.Contains(part.Into, action.Name) {
			return part, slices.DeleteFunc(slices.Clone(action.Params), func(param engine.Param) bool {
				return slices.ContainsFunc(part.Params, func(other engine.Param) bool { return other.Name == param.Name })
			})
		}
	}
	return nil, action.Params
}

func (p *page) param(path string, param engine.Param) {
	name := code(path)
	if param.Required {
		name += " (required)"
	}
	switch {
	case slices.EqualFunc(param.Values, p.role.Events, func(v string, e *engine.EventType) bool { return v == e.Name }):
		p.row(name, "an [event](#events)", prose(param.Help))
	case slices.EqualFunc(param.Fields, p.role.Facts, func(v engine.Param, f *engine.Fact) bool { return v.Name == f.Name }):
		p.row(name, "[facts](#facts) with their values", prose(param.Help))
	default:
		p.row(name, takes(param), prose(param.Help))
		for _, field := range param.Fields {
			p.param(path+"."+field.Name, field)
		}
	}
}

func takes(param engine.Param) string {
	if param.Fields != nil {
		return "a mapping"
	}
	what := "text"
	if len(param.Values) > 0 {
		what = code(param.Values...)
	}
	if len(param.Variables) == 1 {
		what += " or " + code(param.Variables...)
	} else if len(param.Variables) > 1 {
		what += " or a [variable](#variables)"
	}
	if param.List {
		what = "one or a list: " + what
	}
	if param.Key != nil {
		what = "names, each with " + what
	}
	return what
}

func (p *page) variables() {
	p.heading("## Variables", "A variable stands for a whole value, never for a part of one.")
	p.table("Variable", "For", "Meaning")
	for _, variable := range p.vocabulary.Variables {
		use := "an argument"
		if variable.Duration {
			use = "a timer's `after`"
		}
		p.row(code(variable.Name), use, prose(variable.Help))
	}
}
