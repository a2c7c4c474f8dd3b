package siptest

import (
	"fmt"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// URI returns the URI of the peer's Contact.
func (p *Peer) URI() string {
	if p.Transport != "udp" {
		return "sip:peer@" + p.Addr + ";transport=" + p.Transport
	}
	return "sip:peer@" + p.Addr
}

func (p *Peer) newID() string {
	p.serial++
	return fmt.Sprintf("%s-%d", p.Addr[strings.LastIndexByte(p.Addr, ':')+1:], p.serial)
}

func (p *Peer) newVia() string {
	return fmt.Sprintf("SIP/2.0/%s %s;branch=z9hG4bK-%s", strings.ToUpper(p.Transport), p.Addr, p.newID())
}

// NewRequest makes a request outside any dialog, and does not send it.
func (p *Peer) NewRequest(method, uri string, lines ...string) *sipmsg.Message {
	d := Dialog{peer: p, target: uri, callID: "call-" + p.newID(), to: "<" + uri + ">"}
	d.from = "<sip:peer@example.org>;tag=" + p.newID()
	return d.NewRequest(method, lines...)
}

// Request sends a request outside any dialog.
func (p *Peer) Request(method, uri string, lines ...string) *sipmsg.Message {
	p.t.Helper()
	return p.Send(p.NewRequest(method, uri, lines...))
}

// Reply sends a response, the way that the request came. Its To tag is always
// "peer", unless the request or lines have one.
func (p *Peer) Reply(request *sipmsg.Message, status int, lines ...string) *sipmsg.Message {
	p.t.Helper()
	m := &sipmsg.Message{Status: status, Reason: "Scripted"}
	for _, via := range request.List("Via") {
		m.Add("Via", via)
	}
	for _, name := range []string{"From", "To", "Call-ID", "CSeq"} {
		m.Add(name, request.Get(name))
	}
	if status > 100 && Tag(m, "To") == "" {
		m.Set("To", m.Get("To")+";tag=peer")
	}
	if status > 100 && status < 300 && hasContact(request.Method) {
		m.Add("Contact", "<"+p.URI()+">")
	}
	if back, ok := p.origin[request]; ok {
		p.origin[m] = back
	}
	return p.Send(amend(m, lines))
}

func hasContact(method string) bool { return method == "INVITE" || method == "UPDATE" }

// Dialog is the peer's side of a dialog. Its requests go where all the peer's
// do: it keeps no route set.
type Dialog struct {
	Invite *sipmsg.Message // the first INVITE, whoever sent it

	peer             *Peer
	target           string
	from, to, callID string
	cseq             int
	invites          map[int]*sipmsg.Message // that the peer sent, by CSeq
}

// Call sends an INVITE. Ack completes the dialog.
func (p *Peer) Call(uri string, lines ...string) *Dialog {
	p.t.Helper()
	m := p.Request("INVITE", uri, lines...)
	return &Dialog{
		Invite: m, peer: p, target: uri, from: m.Get("From"), to: m.Get("To"), callID: m.Get("Call-ID"),
		cseq: CSeq(m), invites: map[int]*sipmsg.Message{CSeq(m): m},
	}
}

// Accept answers an INVITE with 200. It does not wait for the ACK.
func (p *Peer) Accept(invite *sipmsg.Message, lines ...string) *Dialog {
	p.t.Helper()
	ok := p.Reply(invite, 200, lines...)
	d := &Dialog{Invite: invite, peer: p, from: ok.Get("To"), callID: ok.Get("Call-ID"), invites: map[int]*sipmsg.Message{}}
	d.to = invite.Get("From")
	d.retarget(invite)
	return d
}

// Learn takes the other side's tag and Contact from a response, without
// acknowledging it.
func (d *Dialog) Learn(response *sipmsg.Message) {
	d.to = response.Get("To")
	d.retarget(response)
}

func (d *Dialog) retarget(m *sipmsg.Message) {
	if contact, err := sipmsg.ParseAddress(m.Get("Contact")); err == nil {
		d.target = contact.URI
	}
}

// NewRequest makes the dialog's next request, and does not send it.
func (d *Dialog) NewRequest(method string, lines ...string) *sipmsg.Message {
	d.cseq++
	m := amend(d.request(method, d.cseq), lines)
	if method == "INVITE" && d.invites != nil {
		d.invites[CSeq(m)] = m
	}
	return m
}

// Request sends the dialog's next request.
func (d *Dialog) Request(method string, lines ...string) *sipmsg.Message {
	d.peer.t.Helper()
	return d.peer.Send(d.NewRequest(method, lines...))
}

// Ack acknowledges a final response to an INVITE of the dialog, as its status requires.
func (d *Dialog) Ack(response *sipmsg.Message, lines ...string) *sipmsg.Message {
	d.peer.t.Helper()
	if response.Status >= 300 {
		m := d.sibling("ACK", d.invites[CSeq(response)])
		m.Set("To", response.Get("To"))
		return d.peer.Send(amend(m, lines))
	}
	d.Learn(response)
	return d.peer.Send(amend(d.request("ACK", CSeq(response)), lines))
}

// Cancel sends the CANCEL of an INVITE.
func (d *Dialog) Cancel(invite *sipmsg.Message, lines ...string) *sipmsg.Message {
	d.peer.t.Helper()
	return d.peer.Send(amend(d.sibling("CANCEL", invite), lines))
}

func (d *Dialog) request(method string, cseq int) *sipmsg.Message {
	m := &sipmsg.Message{Method: method, URI: d.target}
	m.Add("Via", d.peer.newVia())
	m.Add("Max-Forwards", "70")
	m.Add("From", d.from)
	m.Add("To", d.to)
	m.Add("Call-ID", d.callID)
	m.Add("CSeq", fmt.Sprint(cseq, " ", method))
	if hasContact(method) {
		m.Add("Contact", "<"+d.peer.URI()+">")
	}
	return m
}

// sibling makes a request with an INVITE's branch.
func (d *Dialog) sibling(method string, invite *sipmsg.Message) *sipmsg.Message {
	m := d.request(method, CSeq(invite))
	m.URI = invite.URI
	m.Set("Via", invite.Get("Via"))
	m.Set("To", invite.Get("To"))
	return m
}
