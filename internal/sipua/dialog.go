package sipua

import (
	"cmp"
	"net"
	"net/netip"
	"slices"
	"strconv"
	"strings"

	"github.com/emiago/sipgo/sip"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// Dialog is all that a call must remember between transactions (RFC 3261 12).
// It is plain data, and can be stored as JSON.
type Dialog struct {
	CallID    string `json:"call_id"`
	LocalTag  string `json:"local_tag"`
	RemoteTag string `json:"remote_tag"`
	LocalURI  string `json:"local_uri"`
	RemoteURI string `json:"remote_uri"`
	Caller    bool   `json:"caller"` // we sent the first INVITE

	LocalCSeq      uint32 `json:"local_cseq"`       // the last that we used
	NextRemoteCSeq uint32 `json:"next_remote_cseq"` // the lowest that the peer may use

	Target   string   `json:"target"`              // the URI of the peer's Contact
	RouteSet []string `json:"route_set,omitempty"` // header values, the nearest hop first
	Peer     Endpoint `json:"peer"`                // the first INVITE's other end; its transport is the dialog's
	Home     string   `json:"home"`                // our host and port, as the peer reaches us
	Contact  string   `json:"contact"`             // our Contact header

	PeerAllowsUpdate bool         `json:"peer_allows_update,omitempty"`
	Timer            SessionTimer `json:"timer,omitzero"`
}

// confirm takes the peer's side of the dialog from a 2xx to our first INVITE
// (RFC 3261 12.1.2).
func (d *Dialog) confirm(r response) {
	d.RemoteTag = r.tag
	d.RouteSet = r.List("Record-Route")
	slices.Reverse(d.RouteSet)
	d.Target = ""
	d.refresh(r.Message)
}

// refresh takes what the peer says of itself in an INVITE or UPDATE that we
// accept, or in its 2xx to ours (RFC 3261 12.2, RFC 6141 4).
func (d *Dialog) refresh(m *sipmsg.Message) {
	if target, err := readContact(m); err == nil {
		d.Target = target
	}
	if m.Get("Allow") != "" {
		d.PeerAllowsUpdate = m.Has("Allow", update)
	}
}

// introduce says the same of us. A Contact that the message has is ours from now on.
func (d *Dialog) introduce(m *sipmsg.Message) {
	d.Contact = cmp.Or(m.Get("Contact"), d.Contact)
	m.Set("Contact", d.Contact)
	if m.Get("Allow") == "" {
		m.Add("Allow", allow)
	}
	addToken(m, "Supported", "timer")
}

func (d *Dialog) nextCSeq() uint32 {
	d.LocalCSeq++
	return d.LocalCSeq
}

// request begins a request in the dialog, and finds its path (RFC 3261 12.2.1.1).
func (d *Dialog) request(t *transport, method string, cseq uint32) (*sipmsg.Message, path) {
	uri, routes, next := cmp.Or(d.Target, d.RemoteURI), d.RouteSet, d.Target
	if len(routes) > 0 {
		first, _ := sipmsg.ParseAddress(routes[0])
		next = first.URI
		if hop, ok := parseSIPURI(next); ok && !hop.loose {
			uri, routes = next, slices.Concat(routes[1:], []string{"<" + uri + ">"})
		}
	}
	home, _ := netip.ParseAddrPort(d.Home)
	p := t.pathTo(d.endpointOf(next), home)
	m := newRequest(method, uri, newVia(p), tagged(d.LocalURI, d.LocalTag), tagged(d.RemoteURI, d.RemoteTag), d.CallID, cseq)
	for _, route := range routes {
		m.Add("Route", route)
	}
	return m, p
}

// endpointOf returns where a URI leads. If a peer gave none that can be used,
// requests go the way of the first INVITE. A dialog that began on TLS stays on it.
func (d *Dialog) endpointOf(uri string) Endpoint {
	hop, ok := parseSIPURI(uri)
	if !ok || d.Peer == Local {
		return d.Peer
	}
	transport := cmp.Or(hop.transport, d.Peer.Transport)
	if d.Peer.Transport == secure {
		transport = secure
	}
	return Endpoint{transport, net.JoinHostPort(hop.host, strconv.Itoa(cmp.Or(hop.port, defaultPort(transport))))}
}

// tagged allows for a peer that has no tag (RFC 3261 12.1.1).
func tagged(uri, tag string) string {
	if tag == "" {
		return "<" + uri + ">"
	}
	return "<" + uri + ">;tag=" + tag
}

// sipURI is what routing needs of a SIP URI.
type sipURI struct {
	host      string
	port      int    // 0 if it names none
	transport string // empty if it names none
	loose     bool
}

func parseSIPURI(text string) (sipURI, bool) {
	var uri sip.Uri
	if sip.ParseUri(text, &uri) != nil || uri.Host == "" || uri.Wildcard {
		return sipURI{}, false
	}
	params := sipmsg.Params(uri.UriParams.ToString(';'))
	transport := strings.ToLower(params.Get("transport"))
	if uri.IsEncrypted() {
		transport = secure
	}
	return sipURI{strings.Trim(uri.Host, "[]"), uri.Port, transport, params.Has("lr")}, true
}
