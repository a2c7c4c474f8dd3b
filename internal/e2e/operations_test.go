package e2e

import (
	"encoding/json"
	"fmt"
	"io"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"testing/synctest"
	"time"

	"github.com/prometheus/client_golang/prometheus/testutil/promlint"

	"github.com/mcptt-iwf/iwfd/internal/siptest"
	"github.com/mcptt-iwf/iwfd/machines"
)

// scrape returns each series' value, as text, once the daemon is idle.
func (in *instance) scrape() map[string]string {
	in.t.Helper()
	synctest.Wait()
	response := in.open("GET", "/metrics", "")
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	must(in.t, err)
	equal(in.t, "the status of /metrics", response.StatusCode, 200)
	problems, err := promlint.New(strings.NewReader(string(text))).Lint()
	must(in.t, err)
	equal(in.t, "what promlint finds", problems, nil)
	series := map[string]string{}
	for line := range strings.Lines(string(text)) {
		if name, ours := strings.CutPrefix(strings.TrimSpace(line), "iwfd_"); ours {
			cut := strings.LastIndex(name, " ")
			series[strings.ReplaceAll(name[:cut], `"`, "")] = name[cut+1:]
		}
	}
	return series
}

// wantMetrics takes lines such as "reloads_total{outcome=taken} 1".
func (in *instance) wantMetrics(lines ...string) {
	in.t.Helper()
	series := in.scrape()
	for _, line := range lines {
		name, want, _ := strings.Cut(line, " ")
		equal(in.t, name, series[name], want)
	}
}

// auditLog keeps the audit lines of every node that runs on a host.
type auditLog struct {
	t     *testing.T
	mu    sync.Mutex
	lines []string
}

func (h *host) audit() *auditLog {
	a := &auditLog{t: h.in.t}
	h.Options.Audit = slog.New(slog.NewJSONHandler(a, nil))
	h.restart(0)
	return a
}

var shorten = strings.NewReplacer("sip:", "", "@example.org", "", "@lmr.example.org", "")

func (a *auditLog) Write(data []byte) (int, error) {
	var l struct{ Sign, Change, User, Group, By, Event, Clause string }
	err := json.Unmarshal(data, &l)
	clause, _, _ := strings.Cut(l.Clause, " ")
	a.mu.Lock()
	defer a.mu.Unlock()
	a.lines = append(a.lines, shorten.Replace(fmt.Sprintf("%s %s %s/%s by=%s %s (%s)", l.Sign, l.Change, l.User, l.Group, l.By, l.Event, clause)))
	return len(data), err
}

// want takes the lines since the last call, in any order, each by its beginning.
func (a *auditLog) want(lines ...string) {
	a.t.Helper()
	synctest.Wait()
	a.mu.Lock()
	defer a.mu.Unlock()
	if len(a.lines) != len(lines) {
		a.t.Errorf("want %d audit lines, got %q", len(lines), a.lines)
	}
	contains(a.t, strings.Join(a.lines, "\n"), lines...)
	a.lines = nil
}

const (
	groupEmergencies = "in_force{role=controlling,sign=emergency} "
	memberAlerts     = "in_force{role=controlling,sign=alert} "
	radioEmergencies = "in_force{role=iwf,sign=emergency} "
)

func TestGaugesAndAuditFollowWhatIsInForce(t *testing.T) {
	t.Parallel()
	groupOnHost(t, "through a restart to TNG2", chat+", emergency_time_limit: 1m, affiliation: explicit", func(h *host, g *group) {
		log := h.audit()
		g.wantMetrics(groupEmergencies+"0", memberAlerts+"0")
		resume := h.stall()
		g.alice.calls(emergency+noAlert, atEmergency)
		log.want()
		resume()
		g.alice.gets(200)
		log.want("emergency began alice/fire by=alice sip.invite (10.1.")
		g.wantMetrics(groupEmergencies + "1")

		h.settledWrites()
		h.restart(time.Second)
		log.want()
		g.wantMetrics(groupEmergencies+"1", "sip_calls 1")

		time.Sleep(time.Minute)
		log.want("emergency ended /fire by= timer.TNG2 (")
		g.wantMetrics(groupEmergencies + "0")
		g.alice.hears("INVITE", noEmergency)
	})
	radioOnHost(t, "for a radio user who hears of it", func(h *host, r *rig) {
		log := h.audit()
		r.ring("")
		r.reinvite(200, content(peerSDP, r.fromAlice(peril)))
		log.want("imminent-peril began 7001/fire by=alice sip.reinvite (110.1.2.2.1.2)")
		r.reinvite(200, content(peerSDP, r.fromAlice(emergency)))
		log.want("emergency began 7001/fire by=alice sip.reinvite (110.1.2.2.1.2)", "imminent-peril ended 7001/fire by=alice")
		r.reinvite(200, content(peerSDP, r.fromAlice(emergency)))
		log.want()
		r.wantMetrics(radioEmergencies+"1", "in_force{role=iwf,sign=imminent-peril} 0", "transitions_total{machine=MEG,role=iwf,to=MEG2} 1")
	})
	radioOnHost(t, "through a reload that changes what a state shows", func(h *host, r *rig) {
		t, log, dir := h.in.t, h.audit(), h.Options.Config.Dir
		r.granted("emergency")
		log.want("user-emergency began 7001/fire by=7001 radio.emergency (", "emergency began 7001/fire by=7001 sip.response (")
		old := r.hash()

		must(t, os.CopyFS(filepath.Join(dir, "copy"), machines.FS))
		editFile(t, h.Options.Config.Path, "data: data", "data: data\ntables: copy/tr24883")
		editFile(t, filepath.Join(dir, "copy/tr24883/iwf/meg.yaml"), "MEG2: {title: in-progress, shows: emergency", "MEG2: {title: in-progress, shows: alert")
		r.reload(200)
		log.want("emergency ended 7001/fire by= reload", "alert began 7001/fire by= reload")
		r.wantMetrics(radioEmergencies+"0", "in_force{role=iwf,sign=alert} 1", "in_force{role=iwf,sign=user-emergency} 1",
			"tables_info{hash="+r.hash()+",name="+filepath.Join(dir, "copy/tr24883")+"} 1", "tables_info{hash="+old+",name=tr24883} ")

		undo := editFile(t, h.Options.Config.Path, "tables:", "tabels:")
		r.reload(422)
		r.wantMetrics("reloads_total{outcome=taken} 1", "reloads_total{outcome=refused} 1", "last_reload_refused 1")
		undo()
		r.reload(200)
		log.want()
		r.wantMetrics("in_force{role=iwf,sign=alert} 1", "last_reload_refused 0")
	})
	radioOnHost(t, "through the eviction of a group and then of the user", func(h *host, r *rig) {
		log := h.audit()
		r.granted("emergency")
		log.want("user-emergency began", "emergency began")

		editFile(h.in.t, h.Options.Config.Path, fire, "sip:other@example.org")
		r.reload(200)
		r.answer("BYE", 200)
		log.want("emergency ended 7001/fire by= no longer configured")
		r.wantMetrics(radioEmergencies+"0", "in_force{role=iwf,sign=call} 0", "in_force{role=iwf,sign=user-emergency} 1")

		editFile(h.in.t, h.Options.Config.Path, "sip:*@lmr", "sip:9*@lmr")
		r.reload(200)
		log.want("user-emergency ended 7001/ by= no longer configured")
		r.wantMetrics("in_force{role=iwf,sign=user-emergency} 0")
	})
}

func TestMetricsCountTraffic(t *testing.T) {
	t.Parallel()
	radioOnHost(t, "messages, refusals and latency", func(h *host, r *rig) {
		series := len(r.scrape())
		resume := h.stall()
		r.dial(r.fromAlice(""))
		time.Sleep(200 * time.Millisecond)
		if r.scrape()["store_backlog"] == "0" {
			h.in.t.Error("nothing is said to wait for the stalled disk")
		}
		resume()
		r.gets(200)
		r.wantMetrics("latency_seconds_bucket{source=sip,le=0.1} 0", "latency_seconds_bucket{source=sip,le=0.3} 1")

		r.peer.Request("FROBNICATE", identity)
		r.peer.ExpectResponse(501)
		r.post(409, "cancel-imminent-peril")
		r.post(400, "frobnicate")
		r.refuse(r.request("imminent-peril"), 499, "")
		r.wantMetrics(
			"sip_requests_total{direction=received,method=INVITE} 1", "sip_requests_total{direction=received,method=ACK} 1",
			"sip_requests_total{direction=received,method=other} 1", "sip_requests_total{direction=sent,method=INVITE} 1",
			"sip_responses_total{class=2xx,direction=sent,method=INVITE} 1", "sip_responses_total{class=4xx,direction=received,method=INVITE} 1",
			"sip_refusals_total{status=501} 1", "sip_refusals_total{status=other} 0",
			"radio_events_total{event=radio.cancel-imminent-peril,outcome=refused} 1", "radio_events_total{event=radio.imminent-peril,outcome=taken} 1",
			"latency_seconds_count{source=radio} 2", "http_responses_total{code=400} 1", "media_streams 1", "store_backlog 0", "queue_depth 0")
		equal(h.in.t, "the new series, which are the API's 200, 202, 400 and 409", len(r.scrape())-series, 4)
	})
	radioOnHost(t, "a full disk", func(h *host, r *rig) {
		h.Options.Log = slog.New(slog.DiscardHandler) // an error is due
		h.restart(0)
		h.failWith(syscall.ENOSPC)
		r.post(503, "alert")
		r.wantMetrics("store_failing 1", "store_write_failures_total 1", "store_records_written_total 0", "radio_events_total{event=radio.alert,outcome=failed} 1")
		h.failWith(nil)
		r.answer("MESSAGE", 200)
		r.wantMetrics("store_failing 0")
	})
	onNetwork(t, "a stranger", func(t *testing.T, network *siptest.Network) {
		t.Helper()
		in := simulate(t, network, settings{})
		stranger := script(in, network.Peer(t, ""), "")
		stranger.peer.Request("OPTIONS", identity)
		stranger.peer.ExpectResponse(403)
		in.wantMetrics("sip_unwelcome_total 1", "sip_requests_total{direction=received,method=OPTIONS} 0")
	})
}
