package e2e

import (
	"errors"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/mcptt-iwf/iwfd/internal/nodetest"
	"github.com/mcptt-iwf/iwfd/internal/siptest"
	"github.com/mcptt-iwf/iwfd/internal/store"
)

// host is a simulated daemon that can be killed, and whose disk can stall or fill up.
type host struct {
	nodetest.Host
	in *instance // follows whichever node runs

	mu      sync.Mutex
	stalled chan struct{}
	failure error
	writes  int
}

// run is simulate for a host.
func (h *host) run(t *testing.T, network *siptest.Network, s settings) *instance {
	t.Helper()
	h.Options, h.BeforeWrite, h.in = s.options(t, network.ListenPacket, "udp"), h.beforeWrite, &instance{t: t}
	h.start()
	t.Cleanup(func() {
		if h.Node != nil {
			h.Kill()
		}
	})
	return h.in
}

func (h *host) start() {
	t := h.in.t
	t.Helper()
	must(t, h.Start(t.Context()))
	*h.in = *follow(t, h.Node, settings{})
	synctest.Wait()
}

// restart kills the daemon once it is idle, and starts it after some time.
func (h *host) restart(down time.Duration) {
	h.in.t.Helper()
	synctest.Wait()
	h.Kill()
	time.Sleep(down)
	h.start()
}

// killAfterNextWrite restarts the daemon with only the first write that an action causes.
func (h *host) killAfterNextWrite(action func()) {
	h.in.t.Helper()
	h.settledWrites()
	resume := h.stall()
	go func() { h.stalled <- struct{}{} }()
	action()
	h.restart(0)
	resume()
}

func (h *host) beforeWrite(_ store.Changes, killed <-chan struct{}) error {
	h.mu.Lock()
	stalled, failure := h.stalled, h.failure
	h.writes++
	h.mu.Unlock()
	if stalled == nil {
		return failure
	}
	select {
	case <-stalled:
		return nil
	case <-killed:
		return errors.New("killed")
	}
}

// stall holds every write from now on.
func (h *host) stall() (resume func()) {
	synctest.Wait()
	h.mu.Lock()
	defer h.mu.Unlock()
	h.stalled = make(chan struct{})
	return sync.OnceFunc(func() { close(h.stalled) })
}

func (h *host) failWith(err error) {
	synctest.Wait()
	h.mu.Lock()
	defer h.mu.Unlock()
	h.failure = err
}

// settledWrites counts the writes, once none is being put off.
func (h *host) settledWrites() int {
	time.Sleep(time.Second)
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.writes
}

// radioOnHost is simulated, on a host.
func radioOnHost(t *testing.T, name string, test func(*host, *rig)) {
	t.Helper()
	onNetwork(t, name, func(t *testing.T, network *siptest.Network) {
		t.Helper()
		h, core := &host{}, network.Peer(t, "")
		test(h, newRig(h.run(t, network, settings{directory: controlledBy(addressOf(core))}), core))
	})
}

// groupOnHost is controlling, on a host.
func groupOnHost(t *testing.T, name, keys string, test func(*host, *group)) {
	t.Helper()
	onNetwork(t, name, func(t *testing.T, network *siptest.Network) {
		t.Helper()
		h := &host{}
		g := newGroup(t, network, keys, h.run)
		test(h, g)
		g.allQuiet()
	})
}

// bothOnHost has two radio users in a group that the same daemon controls.
func bothOnHost(t *testing.T, name, keys string, test func(*host, *instance)) {
	t.Helper()
	onNetwork(t, name, func(t *testing.T, network *siptest.Network) {
		t.Helper()
		h := &host{}
		test(h, h.run(t, network, settings{directory: controls("", keys)}))
	})
}

// relayOnHost is participating, on a host.
func relayOnHost(t *testing.T, name string, test func(*host, relay)) {
	t.Helper()
	onNetwork(t, name, func(t *testing.T, network *siptest.Network) {
		t.Helper()
		h, client, core := &host{}, network.Peer(t, ""), network.Peer(t, "")
		in := h.run(t, network, settings{directory: relaysBetween(client.Addr, core.Addr)})
		test(h, relay{t, &member{script(in, client, ""), alice, fire}, new(script(in, core, ";isfocus"))})
	})
}

// lose drops all that has reached a peer. It is for the simulated clock.
func lose(peers ...*siptest.Peer) {
	for _, peer := range peers {
		for peer.Receive(time.Millisecond) != nil {
			continue
		}
	}
}
