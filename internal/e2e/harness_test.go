// Package e2e tests whole daemons from outside: by their API and by SIP.
//
// Tests run on real loopback sockets, and wait on the event stream. Those that
// need a long timer run on a simulated network and clock instead.
package e2e

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/config"
	"github.com/mcptt-iwf/iwfd/internal/daemon"
	"github.com/mcptt-iwf/iwfd/internal/feed"
	"github.com/mcptt-iwf/iwfd/internal/node"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
	"github.com/mcptt-iwf/iwfd/internal/siptest"
	"github.com/mcptt-iwf/iwfd/internal/store"
	"github.com/mcptt-iwf/iwfd/internal/web"
)

const identity = "sip:iwf@example.org"

// Media ports lie below the default range and the system's ephemeral one. The
// first block is the one that scripted peers name in their SDP.
const (
	peerMediaPort = 10000
	portsPerCall  = 4
	blockSize     = 8 * portsPerCall
	blocks        = 300
)

var blocksTaken atomic.Int64

// settings are what differs between the daemons of the tests.
type settings struct {
	directory string // YAML: peers, users and groups
	calls     int    // how many the media ports suffice for, at most and by default 8
	token     string // of the API
	sip, api  string // YAML: one more key of each of these sections

	socket net.PacketConn // bound beforehand, where daemons must know each other's ports
}

// write makes a configuration file in a folder of its own.
func (s settings) write(t *testing.T, transports ...string) string {
	t.Helper()
	dir := t.TempDir()
	first, size := peerMediaPort+blockSize*(1+int(blocksTaken.Add(1))%blocks), blockSize
	if s.calls > 0 {
		size = s.calls * portsPerCall
	}
	text := fmt.Sprintf("data: data\nmedia: {ports: %d-%d}\nsip:\n  identity: %s\n  listen:\n", first, first+size-1, identity)
	for _, transport := range transports {
		text += "    - " + transport + "://127.0.0.1:0\n"
	}
	text += "  " + s.sip + "\napi:\n  listen: 127.0.0.1:0\n  " + s.api + "\n"
	if s.token != "" {
		text += "  token_file: " + writeFile(t, filepath.Join(dir, "token"), s.token+"\n") + "\n"
	}
	return writeFile(t, filepath.Join(dir, "iwfd.yaml"), text+s.directory)
}

// builtInTables are shared, since loading them takes longer than most tests.
var builtInTables = sync.OnceValues(func() (*engine.Revision, error) { return revisions.Load("tr24883", "") })

func (s settings) options(t *testing.T, listen func(string) (net.PacketConn, error), transports ...string) node.Options {
	t.Helper()
	c, err := config.Load(s.write(t, transports...))
	must(t, err)
	tables, err := builtInTables()
	if err == nil && c.Tables != tables.Name {
		tables, err = revisions.Load(c.Tables, "")
	}
	must(t, err)
	if s.socket != nil {
		forMedia := listen
		listen = func(address string) (net.PacketConn, error) {
			switch {
			case strings.HasSuffix(address, ":0"):
				return s.socket, nil
			case forMedia == nil:
				return net.ListenPacket("udp", address)
			}
			return forMedia(address)
		}
	}
	return node.Options{Config: c, Tables: tables, Log: logger(t), ListenPacket: listen}
}

// instance is a running daemon, which stops when the test ends.
type instance struct {
	t   *testing.T
	sip map[string]string // host and port, by transport

	url, token string
	client     *http.Client
	patience   time.Duration

	stream <-chan feed.Event // over HTTP, or else
	reader *feed.Reader
	seen   []feed.Event

	lastTold map[string]uint64 // by user; see radio.told
}

// start runs a daemon on loopback, for UDP and TCP.
func start(t *testing.T, s settings) *instance {
	t.Helper()
	d, err := daemon.StartNode(t.Context(), s.options(t, nil, "udp", "tcp"))
	must(t, err)
	t.Cleanup(func() { must(t, d.Close()) })
	return connect(t, "http://"+d.API.String(), s.token, fmt.Sprint(d.Endpoints()))
}

// connect follows a daemon that listens on real sockets.
func connect(t *testing.T, url, token, endpoints string) *instance {
	t.Helper()
	client := &http.Client{Transport: &http.Transport{}}
	t.Cleanup(client.CloseIdleConnections)
	in := &instance{t: t, sip: byTransport(endpoints), url: url, token: token, client: client, patience: 10 * time.Second}
	response := in.open("GET", "/v1/stream", "") //nolint:bodyclose // by readStream
	equal(t, "the stream's Content-Type", response.Header.Get("Content-Type"), "text/event-stream")
	stream, ended := make(chan feed.Event, 4096), make(chan struct{})
	go func() {
		defer close(ended)
		readStream(t, response.Body, stream)
	}()
	t.Cleanup(func() { <-ended })
	in.stream = stream
	return in
}

// onNetwork runs a subtest in which timers take no real time, and are exact.
func onNetwork(t *testing.T, name string, test func(*testing.T, *siptest.Network)) {
	t.Helper()
	t.Run(name, func(t *testing.T) {
		t.Parallel()
		synctest.Test(t, func(t *testing.T) { test(t, &siptest.Network{}) })
	})
}

// simulate runs a daemon on a network in memory. It is for testing/synctest.
func simulate(t *testing.T, network *siptest.Network, s settings) *instance {
	t.Helper()
	options := s.options(t, network.ListenPacket, "udp")
	options.Store = &store.Memory{}
	n, err := node.Start(t.Context(), options)
	must(t, err)
	t.Cleanup(func() { must(t, n.Close()) })
	return follow(t, n, s)
}

// follow is connect for a node with no socket for its API.
func follow(t *testing.T, n *node.Node, s settings) *instance {
	t.Helper()
	in := &instance{
		t: t, sip: byTransport(fmt.Sprint(n.Endpoints())), reader: n.Feed.Follow(feed.Filter{}, 0), patience: 2 * time.Minute,
		url: "http://localhost", token: s.token, client: &http.Client{Transport: recorder{web.Handler(n, web.Access{Token: s.token})}},
	}
	t.Cleanup(func() {
		if schema() != "" { // TestARadioUsersDay says so if there is none
			validate(t, in.sentDocuments())
		}
	})
	return in
}

// recorder serves a client with no socket, which would stop the simulated clock.
type recorder struct{ http.Handler }

func (r recorder) RoundTrip(request *http.Request) (*http.Response, error) {
	w := httptest.NewRecorder()
	r.ServeHTTP(w, request)
	return w.Result(), nil
}

// byTransport reads a list such as [udp://127.0.0.1:5060 tcp://127.0.0.1:5061].
func byTransport(endpoints string) map[string]string {
	addresses := map[string]string{}
	for endpoint := range strings.FieldsSeq(strings.Trim(endpoints, "[]")) {
		transport, address, _ := strings.Cut(endpoint, "://")
		addresses[transport] = address
	}
	return addresses
}

// strictLog fails the test on an error, which nothing that a peer does should cause.
type strictLog struct{ t *testing.T }

func (l strictLog) Write(line []byte) (int, error) {
	if bytes.Contains(line, []byte("level=ERROR")) {
		l.t.Fail()
	}
	return l.t.Output().Write(line)
}

func logger(t *testing.T) *slog.Logger {
	t.Helper()
	return slog.New(slog.NewTextHandler(strictLog{t}, &slog.HandlerOptions{Level: slog.LevelWarn}))
}

func (in *instance) open(method, path, body string) *http.Response {
	in.t.Helper()
	request, err := http.NewRequestWithContext(in.t.Context(), method, in.url+path, strings.NewReader(body))
	must(in.t, err)
	if in.token != "" {
		request.Header.Set("Authorization", "Bearer "+in.token)
	}
	response, err := in.client.Do(request)
	must(in.t, err)
	return response
}

// answer has the fields of every body that the API gives.
type answer struct {
	header  http.Header
	Status  any
	Title   string
	Detail  string
	States  map[string]string
	Members []struct {
		ID     string
		States map[string]string
	}
	Rows []struct{ Table, From, To, Clause, Row string }
}

// ask fails the test unless the API answers with this status, in the type that goes with it.
func (in *instance) ask(status int, method, path, body string) answer {
	in.t.Helper()
	response := in.open(method, path, body)
	defer response.Body.Close()
	a := answer{header: response.Header}
	must(in.t, json.NewDecoder(response.Body).Decode(&a))
	if response.StatusCode != status {
		in.t.Fatalf("%s %s %.200s: got %s, want %d: %+v", method, path, body, response.Status, status, a)
	}
	contentType := "application/json"
	if status >= 400 {
		contentType = "application/problem+json"
		equal[any](in.t, "the problem's status", a.Status, float64(status))
		equal(in.t, "the problem's title", a.Title, http.StatusText(status))
	}
	equal(in.t, "Content-Type", response.Header.Get("Content-Type"), contentType)
	return a
}

// readStream also holds each event's id and name against its data.
func readStream(t *testing.T, body io.ReadCloser, events chan<- feed.Event) {
	t.Helper()
	defer body.Close()
	fields := map[string]string{}
	for lines := bufio.NewScanner(body); lines.Scan(); {
		name, value, _ := strings.Cut(lines.Text(), ": ")
		fields[name] = value
		if lines.Text() != "" || fields["data"] == "" {
			continue
		}
		var event feed.Event
		err := json.Unmarshal([]byte(fields["data"]), &event)
		if err != nil || fields["id"] != fmt.Sprint(event.ID) || !strings.Contains(fields["data"], `"`+fields["event"]+`":{`) {
			t.Errorf("a faulty event on the stream (%v): %q", err, fields)
		}
		events <- event
		clear(fields)
	}
}

// until asks again after each event of the stream, until nothing is missing.
func (in *instance) until(missing func() string) {
	in.t.Helper()
	timeout := time.After(in.patience)
	for lack := missing(); lack != ""; lack = missing() {
		var ready <-chan struct{}
		if in.reader != nil {
			ready = in.reader.Ready()
		}
		select {
		case <-ready:
			in.catchUp()
		case event := <-in.stream:
			in.seen = append(in.seen, event)
			in.catchUp()
		case <-timeout:
			in.t.Fatal(lack)
		}
	}
}

func (in *instance) catchUp() {
	for in.reader != nil {
		events := in.reader.Read()
		if len(events) == 0 {
			return
		}
		in.seen = append(in.seen, events...)
	}
	for len(in.stream) > 0 {
		in.seen = append(in.seen, <-in.stream)
	}
}

// messages returns the headers and bodies of all that has been "sent", or "received".
func (in *instance) messages(direction string) []*sipmsg.Message {
	in.catchUp()
	var messages []*sipmsg.Message
	for _, e := range in.seen {
		if m := e.Message; m != nil && m.Direction == direction {
			first, rest, _ := strings.Cut(m.Text, "\r\n")
			head, body, _ := strings.Cut(rest, "\r\n\r\n")
			message := siptest.Draft(head, "", body)
			if !strings.HasPrefix(first, "SIP/") {
				message.Method = m.Summary
			}
			messages = append(messages, message)
		}
	}
	return messages
}

// sentDocuments returns the mcptt-info bodies that have been sent.
func (in *instance) sentDocuments() [][]byte {
	var documents [][]byte
	for _, m := range in.messages("sent") {
		if document := partOf(in.t, m, infoType); document != nil {
			documents = append(documents, document)
		}
	}
	return documents
}

// event returns the first event that matches, however long ago it came.
func (in *instance) event(what string, match func(feed.Event) bool) feed.Event {
	in.t.Helper()
	in.until(func() string {
		if slices.ContainsFunc(in.seen, match) {
			return ""
		}
		return "the stream never had " + what
	})
	return in.seen[slices.IndexFunc(in.seen, match)]
}

func (in *instance) notice(name string) *feed.Notice {
	in.t.Helper()
	return in.event("the notice "+name, func(e feed.Event) bool { return e.Notice != nil && e.Notice.Name == name }).Notice
}

// awaitPath waits until a machine has entered exactly these states, in order.
func (in *instance) awaitPath(machine, want string) {
	in.t.Helper()
	in.until(func() string {
		var path []string
		for _, e := range in.seen {
			if e.Transition != nil && e.Transition.Table == machine {
				path = append(path, e.Transition.To)
			}
		}
		return mismatch("the path of "+machine, strings.Join(path, " "), want)
	})
}

func mismatch(what, got, want string) string {
	if got == want {
		return ""
	}
	return fmt.Sprintf("%s: got %q, want %q", what, got, want)
}

func equal[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func contains(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in:\n%s", part, text)
		}
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
