package e2e

import (
	"fmt"
	"net/http"
	"regexp"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/mcptt-iwf/iwfd/internal/siptest"
)

func TestAFileThatCannotGrow(t *testing.T) {
	t.Parallel()
	core := siptest.UDP(t, "")
	config := settings{directory: controlledBy(addressOf(core))}.write(t, "udp")
	daemon := launch(t, config, regexp.MustCompile("state cannot be stored"))
	r := newRig(daemon.connect(), core)
	var limit unix.Rlimit
	must(t, unix.Getrlimit(unix.RLIMIT_FSIZE, &limit))
	must(t, unix.Prlimit(daemon.cmd.Process.Pid, unix.RLIMIT_FSIZE, &unix.Rlimit{Cur: 128 << 10, Max: limit.Max}, nil))

	user := func(i int) string { return fmt.Sprintf("sip:%d@lmr.example.org", i) }
	var accepted int
	for status := 202; status == 202 && accepted < 1000; {
		response := r.open("POST", "/v1/events", fmt.Sprintf(`{"event": "radio.alert", "user": %q, "group": %q}`, user(accepted), fire))
		if response.Body.Close(); response.StatusCode == http.StatusAccepted {
			r.answer("MESSAGE", 200)
			accepted++
		}
		status = response.StatusCode
	}
	contains(t, r.ask(503, "GET", "/healthz", "").Detail, syscall.EFBIG.Error())
	r.post(503, "alert")
	r.peer.Request("MESSAGE", identity, content("", r.fromAlice(emergency)))
	r.peer.ExpectResponse(503)

	must(t, unix.Prlimit(daemon.cmd.Process.Pid, unix.RLIMIT_FSIZE, &limit, nil))
	for deadline := time.Now().Add(r.patience); r.health() != 200 && time.Now().Before(deadline); {
		r.peer.Receive(50 * time.Millisecond) // the alert that met the failure, if any did
	}
	r.press("alert")
	daemon.kill()

	in := launch(t, config).connect()
	for i := range accepted {
		contains(t, radio{in, user(i), fire}.states(), "MES=set MEA")
	}
	contains(t, radio{in, radioUser, fire}.states(), "MES=set MEA")
	equal(t, "some alerts had room", accepted > 0, true)
}

func (in *instance) health() int {
	in.t.Helper()
	response := in.open("GET", "/healthz", "")
	response.Body.Close()
	return response.StatusCode
}
