package sipua

import (
	"net"
	"time"

	"github.com/emiago/sipgo/sip"
)

// The timers of RFC 3261 17, which are also sipgo's defaults.
const (
	t1                 = 500 * time.Millisecond
	t2                 = 4 * time.Second
	t4                 = 5 * time.Second
	transactionTimeout = 64 * t1
	tryingDelay        = 200 * time.Millisecond
)

// sipgo's transactions decide when a message is sent, repeated or given up. They
// are shown only stand-ins, which have a method or a status and carry the real
// message's bytes as their body, so that sipgo never rewrites a header.

func standInRequest(method string, p path, data []byte) *sip.Request {
	r := sip.NewRequest(sip.RequestMethod(method), sip.Uri{})
	r.AppendHeader(&sip.CSeqHeader{MethodName: r.Method})
	r.SetTransport(p.peer.Transport)
	r.SetBody(data)
	return r
}

func standInResponse(status int, data []byte) *sip.Response {
	r := sip.NewResponse(status, "")
	r.SetBody(data)
	return r
}

// outlet is the sip.Connection of one transaction: it sends what stand-ins carry.
type outlet func(data []byte)

// WriteMsg skips the ACK that sipgo makes up for a refusal, which carries nothing.
func (send outlet) WriteMsg(m sip.Message) error {
	if data := m.Body(); len(data) > 0 {
		send(data)
	}
	return nil
}

func (outlet) LocalAddr() net.Addr    { return nil }
func (outlet) Ref(int) int            { return 1 }
func (outlet) TryClose() (int, error) { return 1, nil }
func (outlet) Close() error           { return nil }
