//go:build linux

package main

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/csv"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"text/template"
	"time"
)

var (
	//go:embed kamailio.cfg
	kamailioConfig string
	//go:embed sipp.xml.tmpl
	sippScenario string
)

// sippCall is the INVITE and the re-INVITEs of each call. Every one changes a radio user's state.
var sippCall = []urgency{emergency, allClear, emergency, allClear, emergency}

// sippRun is what SIPp's load cost a server.
type sippRun struct {
	perInvite             time.Duration // all its CPU, that of ACK and BYE too
	peak                  int
	failed, retransmitted int
}

func (b *bench) sippLoad() (rate, seconds int) { return sized(b, 500, 50), sized(b, 40, 1) }

// sipp puts the same load at Kamailio and at iwfd.
func (b *bench) sipp(ctx context.Context) ([]figure, error) {
	theirs, err := b.yardstick(ctx)
	if err != nil {
		return nil, err
	}
	d, err := b.serve(ctx, radioUsers)
	if err != nil {
		return nil, err
	}
	defer d.close()
	ours, err := b.play(ctx, d.server, d.peer)
	if err != nil {
		return nil, err
	}
	rate, seconds := b.sippLoad()
	return []figure{{
		fmt.Sprintf("CPU for each INVITE transaction: SIPp, %d calls/s for %d s, %d in a call", rate, seconds, len(sippCall)),
		fmt.Sprintf("%.2f times: %s against %s; %d failed calls, %d retransmissions",
			ratio(ours.perInvite, theirs.perInvite), micros(ours.perInvite), micros(theirs.perInvite), ours.failed, ours.retransmitted),
		"at most 3 times Kamailio's; no failed call", ours.perInvite <= 3*theirs.perInvite && ours.failed == 0,
	}, {
		"Peak memory in that run",
		fmt.Sprintf("%.2f times: %s against %s", ratio(ours.peak, theirs.peak), mebibytes(ours.peak), mebibytes(theirs.peak)),
		"at most Kamailio's", ours.peak <= theirs.peak,
	}}, nil
}

// yardstick measures Kamailio, once in a run.
func (b *bench) yardstick(ctx context.Context) (*sippRun, error) {
	if b.kamailio != nil {
		return b.kamailio, nil
	}
	port := freeUDPPort()
	peer := newAgent(port)
	defer peer.close()
	config := filepath.Join(b.dir, "kamailio.cfg")
	if err := os.WriteFile(config, []byte(strings.Replace(kamailioConfig, "(ANSWER", "("+strconv.Quote(peer.sdp), 1)), 0o600); err != nil {
		return nil, err
	}
	// An answer shows that it has forked its workers.
	answers := func() bool { return bound(port) && peer.dialog(parties{}).request(ctx, "BYE", content{}).status == 200 }
	s, err := b.start(ctx, answers, "env", "PATH="+os.Getenv("PATH")+":/usr/sbin", "kamailio", "-f", config, "-l", "udp:"+peer.remote.String(),
		"-DD", "-m", "4096", "-M", "16", "-x", "tlsf", "-X", "tlsf", "-Y", b.dir, "-w", b.dir)
	if err != nil {
		return nil, err
	}
	defer s.kill()
	run, err := b.play(ctx, s, peer)
	if err != nil {
		return nil, err
	}
	if run.failed > 0 {
		return nil, fmt.Errorf("%d calls to Kamailio failed, so it is no yardstick:\n%s", run.failed, s.logTail())
	}
	b.kamailio = run
	return run, nil
}

// play has SIPp take the peer's place.
func (b *bench) play(ctx context.Context, s *server, peer *agent) (*sippRun, error) {
	scenario, statistics := filepath.Join(b.dir, "sipp.xml"), s.log+".csv"
	if err := writeScenario(scenario, peer); err != nil {
		return nil, err
	}
	port := portOf(peer.conn)
	peer.conn.Close()
	rate, seconds := b.sippLoad()
	calls := rate * seconds
	options := fmt.Sprintf("%s -i 127.0.0.1 -p %d -bind_local -mi 127.0.0.1 -mp %d -ci 127.0.0.1 -cp %d -r %d -m %d -l %[6]d -buff_size %d -recv_timeout 5s -timeout %ds -nostdin -trace_stat",
		peer.remote, port, freeUDPPort(), freeUDPPort(), rate, calls, socketBuffer, seconds+10)
	before := s.cpu()
	output, exit := exec.CommandContext(ctx, "sipp", append(strings.Fields(options), "-sf", scenario, "-stf", statistics)...).CombinedOutput()
	run := &sippRun{perInvite: (s.cpu() - before) / time.Duration(calls*len(sippCall)), peak: s.memory(peakResident)}

	// SIPp also exits with an error when a call fails, which is a figure.
	totals, err := readTotals(statistics, "SuccessfulCall(C)", "Retransmissions(C)")
	if err != nil {
		return nil, fmt.Errorf("sipp: %w; %w\n%s", exit, err, output)
	}
	run.failed, run.retransmitted = calls-totals[0], totals[1]
	return run, s.check()
}

func writeScenario(path string, peer *agent) error {
	type invite struct {
		CSeq          int
		Headers, Body string
	}
	data := struct {
		Invites []invite
		ByeCSeq int
	}{ByeCSeq: len(sippCall) + 1}
	for i, u := range sippCall {
		c := toRadioUser("sip:[call_number]@lmr.example.org").invite(peer.local, peer.sdp, u)
		data.Invites = append(data.Invites, invite{i + 1, c.headers, c.body})
	}
	var text bytes.Buffer
	if err := template.Must(template.New("").Parse(sippScenario)).Execute(&text, data); err != nil {
		return err
	}
	return os.WriteFile(path, bytes.ReplaceAll(text.Bytes(), []byte("\r"), nil), 0o600) // SIPp ends the lines itself
}

// readTotals returns these columns of the last line of SIPp's statistics.
func readTotals(path string, columns ...string) ([]int, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	reader := csv.NewReader(bytes.NewReader(text))
	reader.Comma = ';'
	lines, err := reader.ReadAll()
	if err != nil {
		return nil, err
	}
	totals := make([]int, len(columns))
	for i, name := range columns {
		if len(lines) < 2 || !slices.Contains(lines[0], name) {
			return nil, fmt.Errorf("its statistics have no %s", name)
		}
		if totals[i], err = strconv.Atoi(lines[len(lines)-1][slices.Index(lines[0], name)]); err != nil {
			return nil, err
		}
	}
	return totals, nil
}
