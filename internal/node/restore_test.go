package node

import (
	"bytes"
	"encoding/json"
	"fmt"
	"log/slog"
	"net"
	"net/netip"
	"os"
	"path/filepath"
	"testing"

	"github.com/mcptt-iwf/iwfd/internal/config"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
	"github.com/mcptt-iwf/iwfd/internal/store"
)

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// sample returns the records of format 1 that are kept in testdata.
func sample(tb testing.TB) store.Changes {
	tb.Helper()
	dir := filepath.Join(tb.TempDir(), "copy")
	must(tb, os.CopyFS(dir, os.DirFS("../../testdata/format-1/data")))
	s, err := store.Open(dir)
	must(tb, err)
	defer s.Close()
	records := store.Changes{}
	must(tb, s.Load(func(key string, value []byte) error { records[key] = value; return nil }))
	return records
}

// A field that is renamed, dropped or given another type would be lost in silence.
func TestEveryFieldOfFormat1IsStillRead(t *testing.T) {
	for key, value := range sample(t) {
		var r record
		decoder := json.NewDecoder(bytes.NewReader(value))
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(&r); err != nil {
			t.Errorf("%s: %v", key, err)
		}
	}
}

// deafSocket costs nothing, so that the benchmark is of the node.
type deafSocket struct {
	net.PacketConn
	addr   net.Addr
	closed chan struct{}
}

func listenDeaf(address string) (net.PacketConn, error) {
	return deafSocket{addr: net.UDPAddrFromAddrPort(netip.MustParseAddrPort(address)), closed: make(chan struct{})}, nil
}

func (s deafSocket) LocalAddr() net.Addr                     { return s.addr }
func (deafSocket) WriteTo(p []byte, _ net.Addr) (int, error) { return len(p), nil }
func (s deafSocket) Close() error                            { close(s.closed); return nil }

func (s deafSocket) ReadFrom([]byte) (int, net.Addr, error) {
	<-s.closed
	return 0, nil, net.ErrClosed
}

// BenchmarkRestore starts a node on so many copies of a radio user's emergency call.
func BenchmarkRestore(b *testing.B) {
	c, err := config.Load("../../testdata/format-1/iwfd.yaml")
	must(b, err)
	c.Media.FirstPort, c.Media.LastPort = 1024, 65535
	tables, err := revisions.Load(c.Tables, "")
	must(b, err)
	var call record
	must(b, json.Unmarshal(sample(b)["iwf sip:7001@lmr.example.org sip:fire@example.org"], &call))
	call.Gateway, call.Legs[0].Call.Dialog.Timer.Interval = nil, 0

	for _, calls := range []int{1000, 4000, 16000} {
		records := store.Changes{}
		for i := range calls {
			call.Legs[0].Media.Port, call.Legs[0].Call.Dialog.CallID = 1024+4*i, fmt.Sprint(i)
			records[fmt.Sprintf("iwf sip:%d@lmr.example.org sip:fire@example.org", i)], err = json.Marshal(call)
			must(b, err)
		}
		disk := &store.Memory{}
		must(b, disk.Write(records))
		b.Run(fmt.Sprint(calls, " calls"), func(b *testing.B) {
			for b.Loop() {
				n, err := Start(b.Context(), Options{Config: c, Tables: tables, Store: disk, Log: slog.New(slog.DiscardHandler), ListenPacket: listenDeaf})
				must(b, err)
				b.StopTimer()
				if census, _ := n.Census(b.Context()); census.Legs != calls {
					b.Fatalf("got %+v", census)
				}
				must(b, n.Close())
				b.StartTimer()
			}
			b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*calls), "µs/call")
		})
	}
}
