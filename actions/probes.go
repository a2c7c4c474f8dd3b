package actions

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/engine"
)

// probe is a question about a message that a table completes with an argument,
// so that a new warning code or feature tag needs no Go.
type probe struct {
	engine.Probe
	ask func(m *Message, argument string) string
}

func question(param engine.Param, ask func(m *Message, argument string) bool) probe {
	return probe{engine.Probe{Param: param, Kind: engine.Boolean, Topic: topicMessage},
		func(m *Message, argument string) string { return strconv.FormatBool(ask(m, argument)) }}
}

var probes = []probe{
	question(engine.Param{Name: "warning", Help: "A Warning has this MCPTT code.", Check: matches(`\d{3}`, "a code of three digits")},
		func(m *Message, code string) bool { return slices.Contains(mcptt.WarningCodes(m.Message), code) }),
	{
		engine.Probe{Param: engine.Param{Name: "status", Help: "The response has this status.", Check: checkStatus},
			Kind: engine.Boolean, Topic: topicMessage, Implies: outcomeOfStatus, Exclusive: true},
		func(m *Message, status string) string { return strconv.FormatBool(strconv.Itoa(m.Status) == status) },
	},
	question(engine.Param{Name: "header", Help: `A header lists a value, written as "Name: value".`, Check: matches(token+`: *\S.*`, `"Name: value"`)},
		hasHeaderValue),
	question(engine.Param{Name: "contact", Help: "The Contact has this feature tag.", Check: checkFeature},
		func(m *Message, tag string) bool { return mcptt.HasFeature(m.Message, "Contact", tag) }),
	question(engine.Param{Name: "accept_contact", Help: "An Accept-Contact has this feature tag.", Check: checkFeature},
		func(m *Message, tag string) bool { return mcptt.HasFeature(m.Message, "Accept-Contact", tag) }),
	{
		engine.Probe{Param: engine.Param{Name: "indicator", Help: "The value of this flag of mcptt-info.", Values: flagElements},
			Kind: engine.Indicator, Topic: topicMessage},
		func(m *Message, element string) string { return m.Content.Info[element] },
	},
}

// OutcomeOf is the fact outcome of a final response.
func OutcomeOf(status string) string {
	switch {
	case strings.HasPrefix(status, "2"):
		return "success"
	case strings.HasPrefix(status, "3"):
		return "redirect"
	}
	return "failure"
}

func outcomeOfStatus(status string) engine.Facts { return engine.Facts{"outcome": OutcomeOf(status)} }

func hasHeaderValue(m *Message, header string) bool {
	name, wanted, _ := strings.Cut(header, ":")
	for item := range m.Items(name) {
		if value, _ := sipmsg.CutParams(item); strings.EqualFold(value, strings.TrimSpace(wanted)) {
			return true
		}
	}
	return false
}

var flagElements = func() (names []string) {
	for _, element := range mcptt.Elements() {
		if element.Kind == mcptt.Flag {
			names = append(names, element.Name)
		}
	}
	return names
}()

func declaredProbes() []engine.Probe {
	declared := make([]engine.Probe, len(probes))
	for i, p := range probes {
		declared[i] = p.Probe
	}
	return declared
}

func (s *Situation) probe(f *engine.Fact) string {
	i := slices.IndexFunc(probes, func(p probe) bool { return p.Name == f.Probe })
	return probes[i].ask(s.Received, f.Argument)
}

// token is RFC 3261's.
const token = "[A-Za-z0-9.!%*_+`'~-]+"

var (
	checkStatus  = matches(`[1-6]\d\d`, "a status from 100 to 699")
	checkFeature = matches(token+`(=("[^"\r\n]*"|`+token+`))?`, `a feature tag, such as isfocus or +name="value"`)
)

// matches makes a check from a pattern and the words for what it accepts.
func matches(pattern, wanted string) func(string) error {
	whole := regexp.MustCompile("^(?:" + pattern + ")$")
	return func(text string) error {
		if !whole.MatchString(text) {
			return errors.New(strconv.Quote(text) + " is not " + wanted)
		}
		return nil
	}
}
