package demo

import (
	"net/netip"
	"sync"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

// peer is a scripted controlling function that accepts everything.
type peer struct {
	*sipua.Agent
	media mcptt.Session

	mu   sync.Mutex
	last chan struct{} // closed when the function posted last has run
}

func startPeer() (*peer, error) {
	p := &peer{
		media: mcptt.Session{Address: netip.MustParseAddr("127.0.0.1"), Port: 30000, Codecs: []string{"AMR-WB"}},
		last:  make(chan struct{}),
	}
	close(p.last)
	agent, err := sipua.Listen(sipua.Options{Listen: []sipua.Endpoint{{Transport: "udp", HostPort: "127.0.0.1:0"}}, Handler: p})
	if err != nil {
		return nil, err
	}
	p.Agent = agent
	agent.Serve()
	return p, nil
}

func (p *peer) Post(work func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	before, done := p.last, make(chan struct{})
	p.last = done
	go func() {
		defer close(done)
		<-before
		work()
	}()
}

func (p *peer) Route(r *sipua.Request) (sipua.Owner, func(), *sipmsg.Message) {
	return p, func() {
		p.Receive(r, p)
		p.Request(r)
	}, nil
}

func (p *peer) Request(r *sipua.Request) {
	response := &sipmsg.Message{Status: 200}
	response.Add("Contact", ";isfocus")
	if offer := actions.Read(r.Message).SDP; offer != nil {
		answer, err := p.media.Answer(offer, nil)
		if err != nil {
			response.Status = 488
		}
		actions.SetBody(response, mcptt.Body{SDP: answer}, false)
	}
	r.Respond(response)
}

func (p *peer) Admit(from netip.AddrPort) bool     { return from.Addr().IsLoopback() }
func (p *peer) Refresh() *sipmsg.Message           { return &sipmsg.Message{} }
func (p *peer) Trace(sipua.Trace)                  {}
func (p *peer) Acked(*sipmsg.Message)              {}
func (p *peer) Refreshed(*sipmsg.Message)          {}
func (p *peer) Ended(sipua.Cause, *sipmsg.Message) {}
