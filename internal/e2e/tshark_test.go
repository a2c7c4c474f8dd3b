package e2e

import (
	"encoding/binary"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/mcptt-iwf/iwfd/internal/siptest"
)

// pcap puts datagrams in a capture file of raw IPv4, each for UDP port 5002.
func pcap(datagrams [][]byte) []byte {
	words := func(file []byte, values ...uint32) []byte {
		for _, value := range values {
			file = binary.BigEndian.AppendUint32(file, value)
		}
		return file
	}
	file := words(nil, 0xa1b2c3d4, 2<<16|4, 0, 0, 65535, 101)
	for i, datagram := range datagrams {
		size := uint32(len(datagram))
		file = words(file, uint32(i), 0, 28+size, 28+size)
		file = words(file, 0x4500<<16|(28+size), 0, 64<<24|17<<16, 0x7f000001, 0x7f000001)
		file = append(words(file, 5002<<16|5002, (8+size)<<16), datagram...)
	}
	return file
}

// tsharkFields are Wireshark's names, each after a short one.
var tsharkFields = []string{
	"name", "rtcp.app.name", "subtype", "rtcp.app.subtype",
	"priority", "rtcp.app_data.mcptt.priority", "duration", "rtcp.app_data.mcptt.duration",
	"deny", "rtcp.app_data.mcptt.rej_cause.floor_deny", "revoke", "rtcp.app_data.mcptt.rej_cause.floor_revoke",
	"position", "rtcp.app_data.mcptt.queue_pos_inf", "level", "rtcp.app_data.mcptt.queue_pri_lev",
	"party", "rtcp.mcptt.granted_partys_id", "may_request", "rtcp.app_data.mcptt.perm_to_req_floor",
	"sequence", "rtcp.app_data.mcptt.msg_seq_num", "source", "rtcp.app_data.mcptt.source",
	"type", "rtcp.app_data.mcptt.msg_type", "indicator", "rtcp.app_data.mcptt.floor_ind", "ssrc", "rtcp.app_data.mcptt.rtcp",
	"complaint", "_ws.expert.message",
}

// dissect returns a line for each datagram, with the fields that tshark found in it.
func dissect(t *testing.T, datagrams [][]byte) []string {
	t.Helper()
	file := writeFile(t, filepath.Join(t.TempDir(), "floor.pcap"), string(pcap(datagrams)))
	args := []string{"-n", "-r", file, "-d", "udp.port==5002,rtcp", "-T", "fields"}
	for pair := range slices.Chunk(tsharkFields, 2) {
		args = append(args, "-e", pair[1])
	}
	output, err := exec.CommandContext(t.Context(), "tshark", args...).Output()
	must(t, err)
	var lines []string
	for line := range strings.Lines(string(output)) {
		var found []string
		for i, value := range strings.Split(strings.TrimRight(line, "\r\n"), "\t") {
			if value != "" {
				found = append(found, tsharkFields[2*i]+"="+value)
			}
		}
		lines = append(lines, strings.TrimPrefix(strings.Join(found, " "), "name=MCPT "))
	}
	return lines
}

func TestTsharkReadsOurFloorPacketsAsWeMeantThem(t *testing.T) {
	needTool(t, "tshark", "tshark")
	t.Parallel()
	var datagrams [][]byte
	synctest.Test(t, func(t *testing.T) {
		c := newFloorCall(t, &siptest.Network{}, chat)
		c.talkInTurn()
		datagrams = slices.Concat(c.alice.heard, c.bob.heard[2:4], c.bob.heard[6:7])

		c = newFloorCall(t, &siptest.Network{}, chat)
		c.join(c.alice)
		c.alice.signals("Request")
		c.alice.expects("Deny 2=0003" + normalCall)
		r, server := newFloorRig(t, &siptest.Network{})
		askInVain(r, server)
		datagrams = slices.Concat(datagrams, c.alice.heard[1:], server.heard[:4])
	})
	const normal, urgent = " indicator=33792", " indicator=5120" // bits A and F; D and F
	equal(t, "what tshark reads", dissect(t, datagrams), []string{
		// From the floor control server.
		"subtype=5 sequence=1" + normal,
		"subtype=1 priority=0 duration=30" + normal + " ssrc=97",
		"subtype=10 source=2 type=4",
		"subtype=2 party=sip:carol@example.org may_request=1 sequence=2" + normal + " ssrc=99",
		"subtype=2 party=sip:bob@example.org may_request=1 sequence=3" + normal + " ssrc=98",
		"subtype=9 position=1 level=255" + urgent,
		"subtype=1 priority=255 duration=30" + urgent + " ssrc=97",
		"subtype=5 sequence=4" + urgent,
		"subtype=9 position=2 level=0" + normal,
		"subtype=6 revoke=3" + normal,
		"subtype=6 revoke=4" + urgent,
		"subtype=3 deny=3" + normal,
		// From the floor participant.
		"subtype=0 indicator=4096",
		"subtype=10 source=0 type=9",
		"subtype=8",
		"subtype=4 indicator=4096",
	})
}
