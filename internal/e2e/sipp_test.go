package e2e

import (
	"bytes"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"
)

// TestSIPp has a SIP stack that shares nothing with ours play the controlling
// function, against the real command. The scripts check what we send.
func TestSIPp(t *testing.T) {
	needTool(t, "sipp", "sip-tester")
	t.Parallel()
	run := func(name, transport string, test func(r radio, port string)) {
		t.Run(name+" over "+transport, func(t *testing.T) {
			t.Parallel()
			port := freePort(t)
			in := serve(t, settings{directory: controlledBy(`address: "` + transport + "://127.0.0.1:" + port + `"`)})
			test(radio{in, radioUser, fire}, port)
		})
	}

	for transport, mode := range map[string]string{"udp": "u1", "tcp": "t1"} {
		run("calls", transport, func(r radio, port string) {
			startSIPp(r.t, "calls-radio-user.xml", "-p", port, "-t", mode, r.sip[transport])()
			r.awaitPath("MIG", "MIG2 MIG1")
			r.awaitPath("MEG", "MEG2 MEG1")
			r.await("")
		})
	}

	// If SIPp is not yet listening, it gets the INVITE's retransmission.
	run("answers", "udp", func(r radio, port string) {
		wait := startSIPp(r.t, "answers-radio-user.xml", "-p", port)
		r.press("emergency")
		r.await("MES=set MEG2 MEGC3 call=up")
		r.press("cancel-emergency")
		r.await("call=up")
		r.press("emergency", withAlert)
		r.await("MES=set MEG2 MEGC3 MEA3 call=up")
		r.press("cancel-emergency", withAlert)
		r.await("call=up")
		r.press("hangup")
		wait()
	})
}

// startSIPp plays a script once, on loopback only. wait fails the test if a check of the script failed.
func startSIPp(t *testing.T, script string, args ...string) (wait func()) {
	t.Helper()
	script, err := filepath.Abs(filepath.Join("../../testdata/sipp", script))
	must(t, err)
	cmd := exec.CommandContext(t.Context(), "sipp", append([]string{
		"-sf", script, "-m", "1", "-r", "1000", "-nostdin", "-timeout", "20s", "-timeout_error",
		"-i", "127.0.0.1", "-bind_local", "-mi", "127.0.0.1", "-ci", "127.0.0.1",
		"-key", "floor_port", strconv.Itoa(peerMediaPort + 2), "-trace_err", "-error_file", "errors.log",
	}, args...)...)
	var output bytes.Buffer
	cmd.Dir, cmd.Stderr = t.TempDir(), &output
	must(t, cmd.Start())
	t.Cleanup(func() {
		_ = cmd.Wait() // if the test failed before it waited
		if t.Failed() {
			log, _ := os.ReadFile(filepath.Join(cmd.Dir, "errors.log"))
			t.Logf("SIPp said:\n%s\n%s", &output, log)
		}
	})
	return func() {
		t.Helper()
		must(t, cmd.Wait())
	}
}

// freePort is for SIPp, whose port the daemon must know before SIPp runs.
func freePort(t *testing.T) string {
	t.Helper()
	for {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		must(t, err)
		socket, err := net.ListenPacket("udp", listener.Addr().String())
		must(t, listener.Close())
		if err == nil {
			must(t, socket.Close())
			return strconv.Itoa(listener.Addr().(*net.TCPAddr).Port)
		}
	}
}
