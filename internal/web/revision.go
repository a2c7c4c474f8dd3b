package web

import (
	"net/http"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/diagram"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
)

// revision is the content of the tables in force, as far as the console shows it.
type revision struct {
	Hash        string       `json:"hash"`
	Source      string       `json:"source"`
	BuiltIn     []string     `json:"built_in"`
	RadioEvents []radioEvent `json:"radio_events"`
	Machines    []machine    `json:"machines"`
}

type radioEvent struct {
	Name         string `json:"name"`
	Help         string `json:"help"`
	WithAlert    bool   `json:"with_alert"`
	OriginatedBy bool   `json:"originated_by"`
}

type machine struct {
	Role    string  `json:"role"`
	Name    string  `json:"name"`
	Title   string  `json:"title"`
	Basis   string  `json:"basis,omitempty"`
	Per     string  `json:"per"`
	Initial string  `json:"initial"`
	States  []state `json:"states"`
	Rows    []row   `json:"rows"`
	SVG     string  `json:"svg"`
}

type state struct {
	Name  string `json:"name"`
	Title string `json:"title"`
	Shows string `json:"shows,omitempty"`
}

type row struct {
	engine.Position
	Clause  string `json:"clause,omitempty"`
	Assumed string `json:"assumed,omitempty"`
	Text    string `json:"text"`
}

func (a api) getRevision(w http.ResponseWriter, _ *http.Request) {
	tables := a.node.Revision()
	r := revision{Hash: tables.Hash, Source: tables.Source, BuiltIn: revisions.BuiltIn(), RadioEvents: []radioEvent{}, Machines: []machine{}}
	if role := tables.Role(actions.RoleIWF); role != nil {
		for _, e := range role.Events {
			if strings.HasPrefix(e.Name, actions.RadioPrefix) {
				takes := func(fact string) bool { return e.Carries(role.Fact(fact)) }
				r.RadioEvents = append(r.RadioEvents, radioEvent{e.Name, e.Help, takes(actions.FactWithAlert), takes(actions.FactForOther)})
			}
		}
	}
	for _, m := range diagram.All(tables) {
		r.Machines = append(r.Machines, describeMachine(m))
	}
	writeJSON(w, http.StatusOK, "application/json", r)
}

func describeMachine(m diagram.Machine) machine {
	t := m.Table
	described := machine{Role: m.Role, Name: t.Name, Title: t.Title, Basis: t.Basis, Per: t.Per, Initial: t.Initial, Rows: []row{}, SVG: diagram.SVG(m)}
	for _, s := range t.States {
		described.States = append(described.States, state{s.Name, s.Title, s.Shows})
	}
	for _, r := range t.Rows {
		described.Rows = append(described.Rows, row{r.Position, r.Clause, r.Assumed, r.Text})
	}
	return described
}
