package e2e

import (
	"bytes"
	"fmt"
	"net"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/mcptt-iwf/iwfd/internal/feed"
	"github.com/mcptt-iwf/iwfd/internal/siptest"
)

const otherRadioUser = "sip:7002@lmr.example.org"

func bind(t *testing.T, listen func(string) (net.PacketConn, error)) net.PacketConn {
	t.Helper()
	socket, err := listen("127.0.0.1:0")
	must(t, err)
	return socket
}

// controls is a directory in which the group has two radio users, and only the
// first may cancel. reach says how they are reached, if not in process.
func controls(reach, keys string) string {
	return fmt.Sprintf("users: [{id: %q, may: [all] %s}, {id: %q, may: [emergency, alert] %[2]s}]\n"+
		"groups: [{id: %[4]q, members: [%[1]q, %[3]q], %[5]s}]\n", radioUser, reach, otherRadioUser, fire, keys)
}

// playEmergency has two radio users call, upgrade, cancel and leave.
func playEmergency(iwf, controller *instance) {
	chief, crew := radio{iwf, radioUser, fire}, radio{iwf, otherRadioUser, fire}
	chief.press("call")
	chief.await("call=up")
	crew.await("call=up")

	chief.press("emergency", withAlert)
	chief.await("MES=set MEG2 MEGC3 MEA3 call=up")
	crew.await("MEG2 call=up")
	controller.awaitGroup("group_emergency session 7001:emergency_caller 7001:leg 7001:member_alert 7002:leg")
	equal(iwf.t, "who raised the alert", iwf.notice("alert").Caller, radioUser)

	chief.press("cancel-emergency", withAlert)
	chief.await("call=up")
	crew.await("call=up")
	controller.awaitGroup("session 7001:leg 7002:leg")

	// The member who was invited asks, so that requests go each way in both calls.
	crew.press("emergency", withAlert)
	crew.await("MES=set MEG2 MEGC3 MEA3 call=up")
	chief.await("MEG2 call=up")
	crew.press("cancel-emergency", withAlert)
	equal(iwf.t, "the refusal of the crew's cancel", iwf.notice("request-failed").Status, 403)
	crew.await("MES=set MEG2 MEGC3 MEA3 call=up")
	chief.press("cancel-emergency")
	chief.await("call=up")
	crew.await("MES=set MEA3 call=up")
	chief.press("cancel-alert", `"originated_by": "`+otherRadioUser+`"`)
	crew.await("call=up")

	chief.press("hangup")
	chief.await("")
	crew.await("")
	controller.awaitGroup("7002:emergency_caller")
}

func TestTwoRolesInOneDaemon(t *testing.T) {
	t.Parallel()
	t.Run("an emergency", func(t *testing.T) {
		t.Parallel()
		in := start(t, settings{directory: controls("", prearranged)})
		playEmergency(in, in)
	})
	t.Run("affiliation and late entry", func(t *testing.T) {
		t.Parallel()
		in := start(t, settings{directory: controls("", chat+", affiliation: explicit")})
		chief, crew := radio{in, radioUser, fire}, radio{in, otherRadioUser, fire}
		chief.press("emergency")
		chief.await("MES=set MEG2 MEGC3 call=up")
		in.awaitGroup("group_emergency session 7001:affiliation 7001:emergency_caller 7001:leg")
		crew.press("affiliate")
		crew.await("MEG2 call=up")
		crew.press("deaffiliate")
		in.awaitGroup("group_emergency 7001:affiliation 7001:emergency_caller")
	})
}

// threeDaemons are the IWF, the participating and the controlling function, in that order.
type threeDaemons [3]net.PacketConn

func bindThree(t *testing.T) (d threeDaemons) {
	t.Helper()
	for i := range d {
		d[i] = bind(t, func(address string) (net.PacketConn, error) { return net.ListenPacket("udp", address) })
	}
	return d
}

func (d threeDaemons) address(i int) string { return d[i].LocalAddr().String() }

// play runs the daemons through an emergency. next gives the address at which each is reached.
func (d threeDaemons) play(t *testing.T, next func(int) string) []*instance {
	t.Helper()
	middle := fmt.Sprintf("peers: {middle: {address: \"udp://%s\"}}\n", next(1))
	daemons := []*instance{
		start(t, settings{socket: d[0], directory: middle +
			fmt.Sprintf("users: [{id: \"sip:*@lmr.example.org\"}]\ngroups: [{id: %q, type: prearranged, controller: middle}]\n", fire)}),
		start(t, settings{socket: d[1], directory: relaysBetween(next(0), next(2))}),
		start(t, settings{socket: d[2], directory: middle + controls(", peer: middle", prearranged)}),
	}
	playEmergency(daemons[0], daemons[2])
	return daemons
}

func TestThreeRolesInThreeDaemons(t *testing.T) {
	t.Parallel()
	d := bindThree(t)
	daemons := d.play(t, d.address)
	t.Run("schema", func(t *testing.T) {
		validate(t, slices.Concat(daemons[0].sentDocuments(), daemons[1].sentDocuments(), daemons[2].sentDocuments()))
	})
}

func TestThreeRolesThroughKamailio(t *testing.T) {
	needTool(t, "kamailio", "kamailio")
	t.Parallel()
	d := bindThree(t)
	proxy := startKamailio(t, d)
	for _, in := range d.play(t, func(int) string { return proxy }) {
		in.event("a BYE that was received", func(e feed.Event) bool {
			return e.Message != nil && e.Message.Direction == "received" && e.Message.Summary == "BYE"
		})
		// A request in a dialog is addressed to a Contact, so only its route set takes it to the proxy.
		methods := map[string]bool{}
		for _, m := range in.messages("received") {
			if m.Method != "" && siptest.Tag(m, "To") != "" {
				contains(t, m.Get("Via"), "SIP/2.0/UDP "+proxy+";")
				methods[m.Method] = methods[m.Method] || len(m.List("Via")) == 2
			}
		}
		equal(t, "what came through the proxy in a dialog", methods, map[string]bool{"INVITE": true, "ACK": true, "BYE": true})
	}
}

// startKamailio returns the proxy's address. If it is not yet listening, it gets
// the first INVITE's retransmission.
func startKamailio(t *testing.T, d threeDaemons) string {
	t.Helper()
	script, err := filepath.Abs("../../testdata/kamailio/proxy.cfg")
	must(t, err)
	address, dir := "127.0.0.1:"+freePort(t), t.TempDir()
	args := []string{"-DD", "-E", "-f", script, "-Y", dir, "-w", dir, "-l", "udp:" + address}
	for i, name := range []string{"IWF", "PARTICIPATING", "CONTROLLING"} {
		_, port, _ := strings.Cut(d.address(i), ":")
		args = append(args, "-A", name+"="+port)
	}
	cmd := exec.Command("kamailio", args...)
	var output bytes.Buffer
	cmd.Stderr = &output
	must(t, cmd.Start())
	t.Cleanup(func() {
		_ = cmd.Process.Signal(syscall.SIGTERM) // it then ends its workers
		if err := cmd.Wait(); err != nil || t.Failed() {
			t.Errorf("Kamailio ended with %v, and said:\n%s", err, &output)
		}
	})
	return address
}
