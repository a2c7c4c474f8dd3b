package sipua

import (
	"sync"

	"github.com/emiago/sipgo/sip"
)

// serverKey matches a request to its transaction (RFC 3261 17.2.3). Call-ID and
// CSeq tell apart the requests of a peer whose branches are not unique.
type serverKey struct {
	branch, host string
	port         uint16
	callID       string
	cseq         uint32
	method       string
}

func (e envelope) serverKey(method string) serverKey {
	return serverKey{e.via.branch, e.via.host, e.via.port, e.callID, e.cseq, method}
}

// serverTx is the part of a request's transaction that the readers share with
// its owner. Only the refusal of an INVITE has timers to run, and sipgo runs
// them. Every other response is just repeated when its request is.
type serverTx struct {
	open bool // false if the response is stateless

	mu       sync.Mutex
	latest   []byte
	refusing *sip.ServerTx
}

// begin starts the transaction, unless it is there already or the agent has closed.
func (r *Request) begin(o Owner) bool {
	r.owner, r.tx.open = o, true
	return r.agent.servers.add(r.serverKey(r.Method), r)
}

// release sends a response, once what it acknowledges is stored.
func (r *Request) release(data []byte) {
	status := r.status
	r.owner.WhenStored(func() {
		switch {
		case !r.tx.open:
		case status < 200:
			r.setLatest(data)
		case r.Method != invite:
			r.settle(data)
		case status < 300:
			r.settle(nil) // it is the call that repeats a 2xx (RFC 6026 7.1)
		default:
			r.refuse(status, data)
			return
		}
		r.write(data)
	})
}

func (r *Request) setLatest(data []byte) {
	r.tx.mu.Lock()
	defer r.tx.mu.Unlock()
	r.tx.latest = data
}

// refuse repeats a refusal until its ACK (Timers G and H).
func (r *Request) refuse(status int, data []byte) {
	fsm := sip.NewServerTx(r.via.branch, standInRequest(invite, r.path, nil), outlet(r.write), r.agent.log)
	_ = fsm.Init() // never fails
	fsm.OnTerminate(func(string, error) { r.settle(nil) })
	r.tx.mu.Lock()
	defer r.tx.mu.Unlock()
	if !r.agent.closed.Load() {
		r.tx.latest, r.tx.refusing = data, fsm
		_ = fsm.Respond(standInResponse(status, data)) // an outlet never fails
	} else {
		fsm.Terminate()
	}
}

func (r *Request) stopRefusing() {
	r.tx.mu.Lock()
	defer r.tx.mu.Unlock()
	if r.tx.refusing != nil {
		r.tx.refusing.Terminate()
	}
}

// repeat handles a retransmission of the request.
func (r *Request) repeat() {
	r.tx.mu.Lock()
	latest := r.tx.latest
	r.tx.mu.Unlock()
	if latest != nil {
		r.write(latest)
	}
}

// settle lets go of the request. A late copy of it gets the response, if not nil.
func (r *Request) settle(response []byte) {
	key := r.serverKey(r.Method)
	r.agent.settled.add(key, response) // first, so that a reader finds it in one or the other
	r.agent.servers.remove(key)
}

func (r *Request) write(data []byte) { r.agent.transport.send(r.path, data, nil) }
