package sipua

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

var (
	allowedMethods = []string{invite, ack, cancel, bye, options, update, info, message, publish}
	otherMethods   = []string{"REGISTER", "PRACK", "SUBSCRIBE", "NOTIFY", "REFER"}
	extensions     = []string{"timer", "resource-priority"}

	allow = strings.Join(allowedMethods, ", ")
)

// receive runs on a reader, and takes a message to its owner.
func (a *Agent) receive(in arrival) {
	if a.closed.Load() {
		return
	}
	e, fault := readEnvelope(in.Message)
	switch {
	case in.fault != nil:
		fault = in.fault
	case fault == nil && in.Method != "":
		fault = checkRequest(in.Message, e)
	}

	answerable := in.Method != "" && in.Method != ack && e.via.text != ""
	switch unwelcome := a.handler.Trust().admit(in, e.via); {
	case unwelcome != nil:
		a.transport.refused(in.source, unwelcome)
		if answerable {
			a.answerStatelessly(untraced{a.nobody()}, in, e, draftResponse(403, "Warning", sipmsg.Quote(unwelcome.Error())))
		}
	case errors.Is(fault, errTooLarge) && answerable:
		a.refuseStatelessly(in, e, draftResponse(513, "Warning", sipmsg.Quote(fault.Error())))
	case fault != nil && answerable:
		// The cause may quote the request, which can be long.
		a.refuseStatelessly(in, e, draftResponse(400, "Warning", sipmsg.Quote(fmt.Sprintf("%.160s", fault))))
	case fault != nil:
		a.log.Debug("dropped a SIP message", "from", in.source.String(), "fault", fault)
	case in.Method == "":
		a.receiveResponse(in, e)
	case in.Method == ack:
		a.receiveAck(in, e)
	default:
		a.receiveRequest(in, e)
	}
}

func (a *Agent) newRequest(in arrival, e envelope, tag string) *Request {
	r := &Request{Message: in.Message, Source: in.source, envelope: e, agent: a, path: a.transport.pathBack(in, e.via), arrived: time.Now()}
	if e.to.URI != "" && e.to.Params.Get("tag") == "" {
		r.newTag = tag
	}
	return r
}

func (a *Agent) refuseStatelessly(in arrival, e envelope, refusal *sipmsg.Message) {
	a.answerStatelessly(a.nobody(), in, e, refusal)
}

// untraced owns a stranger's request, which must not crowd the peers' out of the traces.
type untraced struct{ Owner }

func (untraced) Trace(Trace) {}

// answerStatelessly gives a retransmission the same To tag (RFC 3261 8.2.7).
func (a *Agent) answerStatelessly(o Owner, in arrival, e envelope, refusal *sipmsg.Message) *Request {
	digest := sha256.Sum256([]byte(e.via.text))
	r := a.newRequest(in, e, hex.EncodeToString(digest[:8]))
	r.owner = o
	r.trace()
	r.Respond(refusal)
	return r
}

func (a *Agent) nobody() Owner { return &nobody{Handler: a.handler} }

func (a *Agent) receiveResponse(in arrival, e envelope) {
	if t, ok := a.clients.get(clientKey{e.via.branch, e.method}); ok && in.Status >= 100 && in.Status < 700 {
		t.arrive(response{in.Message, in.source, e.to.Params.Get("tag")})
		return
	}
	if c, ok := a.calls.get(callKey{e.callID, e.from.Params.Get("tag")}); ok && e.method == invite && in.Status/100 == 2 {
		c.owner.Post(func() { c.acknowledgeAgain(e.cseq, e.to.Params.Get("tag")) })
		return
	}
	a.handler.Trace(Trace{Peer: in.source, Message: in.Message})
}

func (a *Agent) receiveAck(in arrival, e envelope) {
	if r, ok := a.servers.get(e.serverKey(invite)); ok {
		r.owner.Post(func() { r.receiveAck(in) })
	} else if c, ok := a.calls.get(callKey{e.callID, e.to.Params.Get("tag")}); ok {
		c.owner.Post(func() { c.receiveAck(in, e.cseq) })
	} else {
		a.handler.Trace(Trace{Peer: in.source, Message: in.Message})
	}
}

func (a *Agent) receiveRequest(in arrival, e envelope) {
	if first, ok := a.servers.get(e.serverKey(in.Method)); ok {
		first.repeat()
		return
	}
	if response, ok := a.settled.get(e.serverKey(in.Method)); ok {
		if response != nil {
			a.transport.send(a.transport.pathBack(in, e.via), response, nil)
		}
		return
	}
	if refusal := a.handler.Shed(in.Message, in.source); refusal != nil {
		r := a.answerStatelessly(a.nobody(), in, e, refusal)
		if r.newTag == "" {
			// In a call, a late copy must not do what the peer thinks was refused.
			a.settled.add(e.serverKey(in.Method), r.answer.Data)
		}
		return
	}
	r := a.newRequest(in, e, newID())
	if r.Method == cancel {
		if cancelled, ok := a.servers.get(e.serverKey(invite)); ok {
			r.newTag = cancelled.newTag // RFC 3261 9.2
			r.open(cancelled.owner, func() { cancelled.receiveCancel(r) })
			return
		}
		if _, ok := a.settled.get(e.serverKey(invite)); ok { // too late to have any effect
			r.open(a.nobody(), func() { r.Respond(draftResponse(200)) })
			return
		}
	} else if c, ok := a.calls.get(callKey{e.callID, e.to.Params.Get("tag")}); ok {
		r.open(c.owner, func() { c.receive(r) })
		return
	}

	answer := a.answerOutsideCall(r)
	if answer == nil {
		owner, handle, refusal := a.handler.Route(r)
		if refusal == nil {
			r.open(untilClosed{owner, &a.closed}, handle)
			return
		}
		answer = refusal
	}
	r.open(a.nobody(), func() { r.Respond(answer) })
}

// answerOutsideCall returns nil if the request is for the handler to route.
func (a *Agent) answerOutsideCall(r *Request) *sipmsg.Message {
	if r.newTag == "" || slices.Contains([]string{cancel, bye, update, info}, r.Method) {
		return draftResponse(481)
	}
	if a.repeatsResumedInvite(r) {
		return draftResponse(482) // RFC 3261 8.2.2.2
	}
	if refusal := screen(r); refusal != nil {
		return refusal
	}
	if r.Method == options {
		return a.capabilities()
	}
	return nil
}

// screen refuses a request that asks for what we do not offer (RFC 3261 8.2.1,
// 8.2.2.3, RFC 4028 9). Otherwise it returns nil.
func screen(r *Request) *sipmsg.Message {
	if slices.Contains(otherMethods, r.Method) {
		return draftResponse(405, "Allow", allow)
	}
	if !slices.Contains(allowedMethods, r.Method) {
		return draftResponse(501, "Allow", allow)
	}
	unsupported := slices.DeleteFunc(r.List("Require"), func(tag string) bool {
		return slices.Contains(extensions, strings.ToLower(tag))
	})
	if len(unsupported) > 0 {
		return draftResponse(420, "Unsupported", strings.Join(unsupported, ", "))
	}
	if interval, ok := readSeconds(r.Message, "Session-Expires"); ok && refreshes(r.Method) && interval < minInterval {
		return draftResponse(422, "Min-SE", strconv.Itoa(minInterval))
	}
	return nil
}

// capabilities answers OPTIONS (RFC 3261 11.2).
func (a *Agent) capabilities() *sipmsg.Message {
	return draftResponse(200, "Allow", allow, "Accept", a.accept, "Supported", strings.Join(extensions, ", "))
}
