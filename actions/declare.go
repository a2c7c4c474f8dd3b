package actions

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/engine"
)

// The actions that a daemon carries out.
const (
	Respond = "respond"
	Send    = "send"
	HangUp  = "hang_up"
	Notify  = "notify"
	Refuse  = "refuse"
)

// The methods of `send` that depend on the call.
const (
	MethodInvite   = "INVITE"
	MethodReinvite = "re-INVITE"
	MethodInfo     = "INFO"
)

func declaredActions() []engine.Action {
	status := engine.Param{Name: "status", Help: "The status code.", Required: true, Check: checkStatus, Variables: []string{"$status"}}
	method := engine.Param{Name: "method", Help: "An INVITE starts a call; a re-INVITE or an INFO goes in the call.", Required: true,
		Values: []string{MethodInvite, MethodReinvite, MethodInfo, "MESSAGE", "PUBLISH"}}
	uri := engine.Param{Name: "uri", Help: "The Request-URI and To outside a call. By default, the party that the request goes to.",
		Check: checkURI, Variables: variableNames()}
	content := contentParams()
	return []engine.Action{
		{Name: Respond, Help: "Answer the request.", Params: slices.Concat([]engine.Param{status}, content), Reply: reply},
		{Name: Send, Help: "Send a request. Its outcome is a sip.response.", Params: slices.Concat([]engine.Param{method, uri}, content), Outcome: outcome},
		{Name: "include", Help: "Add to the next respond or send of this step.", Params: content, Into: []string{Respond, Send}},
		{Name: HangUp, Help: "End the call, with BYE or CANCEL as it needs. sip.ended follows.", Params: copyParams()},
		{Name: Notify, Help: "Tell the radio side, on the event stream.", Params: []engine.Param{
			{Name: "notice", Help: "The notice's name.", Required: true, Check: matches(token, "a name")}}},
		{Name: Refuse, Help: "Turn down the radio side's event: it is answered 409.", Params: []engine.Param{
			{Name: "reason", Help: "Why.", Required: true}}},
	}
}

func reply(respond engine.Args) engine.Reply {
	if strings.HasPrefix(respond.Text("status"), "1") {
		return engine.Provisional
	}
	return engine.Final
}

func outcome(send engine.Args) engine.Event {
	return engine.Event{Name: EventResponse, Facts: engine.Facts{"request": requestValue(send.Text("method"))}}
}

// requestValue is a method of `send` as the fact request has it.
func requestValue(method string) string { return strings.ToLower(strings.ReplaceAll(method, "-", "")) }

// contentParams are the arguments that say what is in a message.
func contentParams() []engine.Param {
	return append([]engine.Param{
		{Name: "warning", Help: "The text of a Warning, with its MCPTT code.", List: true, Variables: []string{"$speech_fault"}},
		{Name: "headers", Help: "Headers, each with a value or a list of them.", List: true, Key: checkHeaderName, Variables: variableNames()},
		{Name: "contact", Help: "Feature tags of the Contact.", List: true, Check: checkFeature},
		{Name: "priority", Help: "Which configured value Resource-Priority has.", Values: priorityClasses},
		{Name: "default_refresher", Help: "Who refreshes the session, if the request names no one.", Values: []string{"uac", "uas"}},
		{Name: "info", Help: "Elements of the mcptt-info body. One whose variable is empty is left out.", Fields: infoParams()},
		{Name: "sdp", Help: "An offer, or the answer to the request's. An INVITE with no offer is answered with one.", Values: []string{"offer", "answer"}},
		{Name: "floor", Help: "Floor control parameters of the SDP. An answer keeps those that were offered.", List: true,
			Check: matches(`[a-z_]+(=\d+)?`, "a parameter such as mc_queueing or mc_priority=5")},
		{Name: "presence", Help: "A PIDF body that gives the user's affiliation.", Values: []string{"affiliated", "deaffiliated"}},
	}, copyParams()...)
}

// copyParams are the arguments that pass on parts of the event's message.
func copyParams() []engine.Param {
	return []engine.Param{
		{Name: "copy_headers", Help: "Headers to copy from the event's message, every line of each. Max-Forwards counts down.", List: true,
			Check: checkCopiedHeader},
		{Name: "copy_body", Help: "Parts of its body to copy. `info` then overrides elements.", List: true,
			Values: []string{"sdp", "info", "location", "other"}},
	}
}

func infoParams() []engine.Param {
	var params []engine.Param
	for _, element := range mcptt.Elements() {
		param := engine.Param{Name: element.Name, Help: "<" + element.Name + ">"}
		switch element.Kind {
		case mcptt.Flag:
			param.Values = []string{"true", "false"}
		case mcptt.Identity:
			param.Check, param.Variables = checkURI, variableNames()
		case mcptt.Text:
			param.Variables = variableNames()
		}
		params = append(params, param)
	}
	return params
}

var (
	checkURI   = matches(`[a-z]+:[^\s<>"]+`, "a URI")
	checkToken = matches(token, "a header name")
)

// agentHeaders are written by the user agent. A second one would break the message.
var agentHeaders = []string{"via", "from", "to", "call-id", "cseq", "contact", "route", "record-route",
	"max-forwards", "content-type", "content-length", "session-expires"}

func checkHeaderName(name string) error {
	if slices.Contains(agentHeaders, strings.ToLower(name)) {
		return fmt.Errorf("the daemon writes %s itself", name)
	}
	return checkToken(name)
}

func checkCopiedHeader(name string) error {
	if strings.EqualFold(name, maxForwards) {
		return nil
	}
	return checkHeaderName(name)
}
