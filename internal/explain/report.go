package explain

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/engine"
)

// Report is the answer to a [Question].
type Report struct {
	Role  string `json:"role"`
	User  string `json:"user"`
	Group string `json:"group"`
	// Facts are those of the event that do not have their first value.
	Facts engine.Facts `json:"facts"`
	// Before and After are the states that the event's own part sees.
	Before engine.States `json:"before"`
	After  engine.States `json:"after"`
	// Others are the states of the other parts that have changed.
	Others map[string]engine.States `json:"others,omitempty"`
	Steps  []Step                   `json:"steps"` // the event's own, then those that were told
	// Error says why the step failed, and so changed nothing.
	Error string `json:"error,omitempty"`
}

// Step is what happened to one part.
type Step struct {
	Part    string   `json:"part,omitempty"`
	Teller  string   `json:"teller,omitempty"` // empty in the first step
	Events  []Event  `json:"events"`           // the step's own, then those that were raised
	Effects []Effect `json:"effects"`
}

// Event is the passage of one event through the tables.
type Event struct {
	Name string       `json:"event"`
	With engine.Facts `json:"with,omitempty"` // the facts that differ from the first event's
	Rows []Row        `json:"rows"`
}

// Row is what became of one row that lists the event.
type Row struct {
	engine.Position
	Table  string `json:"table"`
	Clause string `json:"clause"`
	Fired  bool   `json:"fired"`
	From   string `json:"from,omitempty"`
	To     string `json:"to,omitempty"`
	Does   string `json:"does,omitempty"`    // if it fired
	WhyNot string `json:"why_not,omitempty"` // if it did not
}

// Run answers a question. Tables that fail on it are a Report's Error; the error
// that Run returns is a fault in the question.
func Run(revision *engine.Revision, q Question) (*Report, error) {
	s, err := newScene(revision, q)
	if err != nil {
		return nil, err
	}
	owner, parts := s.owner()
	before, self := owner.Clone(), s.role.PartFor(s.Event, s.stage.Part())
	accounts, err := s.role.Explain(owner, parts, self, s.event())
	if len(accounts) == 0 {
		return nil, err
	}
	report := &Report{Role: s.role.Name, User: s.stage.User, Group: s.stage.Group, Others: map[string]engine.States{},
		Facts: accounts[0].Offers[0].Facts, Before: s.role.View(before, s.stage.Part()), After: s.role.View(owner, s.stage.Part())}
	if err != nil {
		report.Error = err.Error()
	}
	for i, account := range accounts {
		step := Step{Part: account.Part, Effects: []Effect{}}
		if i > 0 {
			step.Teller = account.Teller
		}
		for _, offer := range account.Offers {
			step.Events = append(step.Events, describeOffer(offer, changedFacts(s.role, report.Facts, offer.Facts)))
		}
		if err == nil {
			step.Effects = s.effects(account.Delivery)
		}
		report.Steps = append(report.Steps, step)
	}
	for _, part := range parts {
		was, changed := s.role.View(before, part), s.role.View(owner, part)
		maps.DeleteFunc(changed, func(name, state string) bool { return state == was[name] || s.role.Machine(name).Per == s.role.Owner })
		if part != s.stage.Part() && len(changed) > 0 {
			report.Others[part] = changed
		}
	}
	return report, nil
}

func changedFacts(role *engine.Role, first, later engine.Facts) engine.Facts {
	changed := engine.Facts{}
	for _, fact := range role.Facts {
		if later[fact.Name] != first[fact.Name] && fact.Counts == nil {
			changed[fact.Name] = cmp.Or(later[fact.Name], fact.Values[0])
		}
	}
	return changed
}

func describeOffer(offer engine.Offer, with engine.Facts) Event {
	event := Event{offer.Event, with, []Row{}}
	for _, verdict := range offer.Verdicts {
		row := Row{Position: verdict.Row.Position, Table: verdict.Row.Table.Name, Clause: verdict.Row.Citation()}
		if fired := verdict.Fired; fired != nil {
			row.Fired, row.From, row.To, row.Does = true, fired.From, fired.To, does(fired)
		} else {
			row.WhyNot = whyNot(verdict)
		}
		event.Rows = append(event.Rows, row)
	}
	return event
}

func does(fired *engine.Firing) string {
	var deeds []string
	if fired.From != fired.To {
		deeds = append(deeds, fmt.Sprintf("%s %s -> %s", fired.Row.Table.Name, fired.From, fired.To))
	} else if fired.From != "" {
		deeds = append(deeds, fmt.Sprintf("%s stays %s", fired.Row.Table.Name, fired.From))
	}
	for _, call := range fired.Row.Do {
		deeds = append(deeds, headline(call.Action, call.Args))
	}
	if fired.Row.Stop {
		deeds = append(deeds, "stop")
	}
	return strings.Join(deeds, ", ")
}

// headline is an action with the arguments that it cannot do without.
func headline(action *engine.Action, args engine.Args) string {
	words := []string{action.Name}
	for _, param := range action.Params {
		if param.Required {
			words = append(words, args.Text(param.Name))
		}
	}
	return strings.Join(words, " ")
}

func whyNot(verdict engine.Verdict) string {
	switch hider := verdict.HiddenBy; {
	case hider != nil && hider.Table == verdict.Row.Table && hider.Table.IsMachine():
		return fmt.Sprintf("matches, but %s took the row at line %d", hider.Table.Name, hider.Position.Line)
	case hider != nil:
		return fmt.Sprintf("matches, but %s:%d stopped the event", hider.Position.File, hider.Position.Line)
	}
	var needs []string
	for _, unmet := range verdict.Unmet {
		need := unmet.Term.String()
		if unmet.Term.Fact.Kind != engine.Boolean {
			need += " (is " + unmet.Actual + ")"
		}
		if !slices.Contains(needs, need) {
			needs = append(needs, need)
		}
	}
	return "needs " + strings.Join(needs, " or ")
}
