package sipua

import (
	"cmp"
	"sync"
	"sync/atomic"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// Owner is what a call or a request belongs to.
type Owner interface {
	// Post runs functions one at a time, in order. It never blocks.
	Post(func())
	// Trace is told of every message of this owner once, without
	// retransmissions: on the owner's turn, before any callback that it causes.
	Trace(Trace)
	// WhenStored is called on the owner's turn with the sending of each message.
	// It runs the functions in order, on any goroutine, once what the turn has
	// changed is safe from a crash.
	WhenStored(send func())
}

// Trace reports one message. The message must not be changed.
type Trace struct {
	Sent    bool
	Peer    Endpoint
	Message *sipmsg.Message
	Arrived time.Time // when it was read, if it is a request that gets an answer

	data []byte // if it is one that we wrote
}

// Bytes returns the message in one piece, which must not be changed either.
func (t Trace) Bytes() []byte {
	if t.data != nil {
		return t.data
	}
	return t.Message.Bytes()
}

// Reread undoes [Trace.Bytes], as far as the message was well formed.
func Reread(data []byte) *sipmsg.Message {
	m, _ := parseDatagram(data)
	return cmp.Or(m, &sipmsg.Message{})
}

// untilClosed is an owner that gets no more turns once the agent has closed.
type untilClosed struct {
	Owner
	closed *atomic.Bool
}

func (o untilClosed) Post(f func()) {
	if !o.closed.Load() {
		o.Owner.Post(f)
	}
}

// nobody owns one request that the agent answers by itself. Its turns run on
// the reader's goroutine.
type nobody struct {
	Handler
	mu sync.Mutex
}

func (o *nobody) Post(f func()) {
	o.mu.Lock()
	defer o.mu.Unlock()
	f()
}

func (o *nobody) WhenStored(send func()) { send() }

// timer runs a function on an owner's turn. Once stopped it does not run, even
// if its turn was already posted.
type timer struct{ pending *time.Timer }

func (t *timer) start(o Owner, after time.Duration, f func()) {
	t.stop()
	var started *time.Timer
	started = time.AfterFunc(after, func() {
		o.Post(func() {
			if t.pending == started {
				t.pending = nil
				f()
			}
		})
	})
	t.pending = started
}

func (t *timer) stop() {
	if t.pending != nil {
		t.pending.Stop()
		t.pending = nil
	}
}
