package e2e

import (
	"encoding/binary"
	"fmt"
	"net"
	"net/netip"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// Media packets too are written and read without the product's code.

var floorSubtypes = []string{0: "Request", 1: "Granted", 2: "Taken", 3: "Deny", 4: "Release", 5: "Idle", 6: "Revoke",
	8: "QueueRequest", 9: "QueueInfo", 10: "Ack"}

// Fields of floor control messages, as "id=value" with the value in hexadecimal.
const (
	normalCall    = " 13=8400"
	emergencyCall = " 13=1400"
)

// floorPacket writes a message such as "Request 13=1000". A "?" after its name asks for a Floor Ack.
func floorPacket(ssrc uint32, message string) []byte {
	words := strings.Fields(message)
	name, ack := strings.CutSuffix(words[0], "?")
	packet := []byte{0x80 | byte(slices.Index(floorSubtypes, name)), 204, 0, 0}
	if ack {
		packet[0] |= 0x10
	}
	packet = append(binary.BigEndian.AppendUint32(packet, ssrc), "MCPT"...)
	for _, field := range words[1:] {
		var id byte
		var value []byte
		if text, ok := strings.CutPrefix(field, "4="); ok {
			id, value = 4, []byte(text)
		} else if _, err := fmt.Sscanf(field, "%d=%x", &id, &value); err != nil {
			panic(err)
		}
		for packet = append(append(packet, id, byte(len(value))), value...); len(packet)%4 != 0; {
			packet = append(packet, 0)
		}
	}
	packet[3] = byte(len(packet)/4 - 1)
	return packet
}

// readFloor is the reverse, with the fields in the order of their IDs. The sequence number is apart.
func readFloor(t *testing.T, packet []byte) (message string, sequence int) {
	t.Helper()
	if len(packet) < 12 || packet[0]&0xf0 != 0x80 || packet[1] != 204 || int(packet[3]) != len(packet)/4-1 || string(packet[8:12]) != "MCPT" {
		t.Fatalf("this is no floor control message: % x", packet)
	}
	var fields [15]string
	for rest := packet[12:]; len(rest) > 0; rest = rest[(2+int(rest[1])+3)/4*4:] {
		switch id, value := rest[0], rest[2:2+rest[1]]; id {
		case 4:
			fields[id] = " 4=" + string(value)
		case 8:
			sequence = int(binary.BigEndian.Uint16(value))
		default:
			fields[id] = fmt.Sprintf(" %d=%x", id, value)
		}
	}
	return floorSubtypes[packet[0]&0x0f] + strings.Join(fields[:], ""), sequence
}

// udpPort is a socket of a peer, which keeps what it is sent.
type udpPort struct {
	net.PacketConn
	t     *testing.T
	inbox chan []byte
	to    netip.AddrPort // the daemon's
}

type listenFunc func(address string) (net.PacketConn, error)

func listenOnLoopback(address string) (net.PacketConn, error) {
	return net.ListenPacket("udp", address)
}

func newPort(t *testing.T, listen listenFunc) *udpPort {
	t.Helper()
	p := &udpPort{PacketConn: bind(t, listen), t: t, inbox: make(chan []byte, 1024)}
	t.Cleanup(func() { p.Close() })
	go func() {
		for {
			buffer := make([]byte, 1500)
			n, _, err := p.ReadFrom(buffer)
			if err != nil {
				return
			}
			p.inbox <- buffer[:n]
		}
	}()
	return p
}

func (p *udpPort) number() int { return p.LocalAddr().(*net.UDPAddr).Port }

func (p *udpPort) send(packet []byte) {
	p.t.Helper()
	_, err := p.WriteTo(packet, net.UDPAddrFromAddrPort(p.to))
	must(p.t, err)
}

func (p *udpPort) next(what string) []byte {
	p.t.Helper()
	select {
	case packet := <-p.inbox:
		return packet
	case <-time.After(20 * time.Second):
		p.t.Fatalf("%s never came", what)
		return nil
	}
}

// quiet is for the simulated clock, which moves only once the daemon is idle.
func (p *udpPort) quiet() {
	p.t.Helper()
	select {
	case packet := <-p.inbox:
		p.t.Fatalf("an unexpected packet: %q", packet)
	case <-time.After(time.Millisecond):
	}
}

// voice is an end of RTP.
type voice struct {
	*udpPort
	payloadType byte
	ssrc        uint32
}

// says sends each word as the payload of a packet.
func (v voice) says(words string) {
	v.t.Helper()
	for i, word := range strings.Fields(words) {
		header := []byte{0x80, v.payloadType, 0, byte(i), 0, 0, 0, byte(i)}
		v.send(append(binary.BigEndian.AppendUint32(header, v.ssrc), word...))
	}
}

// listens takes the next packets, which must be these words, and returns their SSRC.
func (v voice) listens(words string) (ssrc uint32) {
	v.t.Helper()
	for i, word := range strings.Fields(words) {
		packet := v.next("the word " + word)
		equal(v.t, "the payload", string(packet[12:]), word)
		equal(v.t, "the RTP header", packet[:8], []byte{0x80, v.payloadType, 0, byte(i), 0, 0, 0, byte(i)})
		ssrc = binary.BigEndian.Uint32(packet[8:])
	}
	return ssrc
}

// handset is the media of a scripted peer.
type handset struct {
	voice
	floor    *udpPort
	sequence int
	heard    [][]byte // every floor control message
}

// newHandset has the payload type as its SSRC too.
func newHandset(t *testing.T, listen listenFunc, payloadType byte) *handset {
	t.Helper()
	return &handset{voice: voice{newPort(t, listen), payloadType, uint32(payloadType)}, floor: newPort(t, listen)}
}

// describe writes SDP with these floor parameters.
func (h *handset) describe(parameters string) string {
	return fmt.Sprintf("v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\n"+
		"m=audio %d RTP/AVP %d\r\na=rtpmap:%[2]d AMR-WB/16000/1\r\nm=application %d udp MCPTT\r\na=fmtp:MCPTT %s\r\n",
		h.number(), h.payloadType, h.floor.number(), parameters)
}

var mediaLine = regexp.MustCompile(`m=(audio|application) (\d+)`)

// aim takes the daemon's ports from its SDP.
func (h *handset) aim(m *sipmsg.Message) {
	h.t.Helper()
	for _, line := range mediaLine.FindAllStringSubmatch(string(partOf(h.t, m, sdpType)), -1) {
		map[string]*udpPort{"audio": h.udpPort, "application": h.floor}[line[1]].to = netip.MustParseAddrPort("127.0.0.1:" + line[2])
	}
}

func (h *handset) signals(message string) {
	h.t.Helper()
	h.floor.send(floorPacket(h.ssrc, message))
}

// expects takes the next floor control message, which must have exactly these fields.
func (h *handset) expects(want string) {
	h.t.Helper()
	packet := h.floor.next(want)
	h.heard = append(h.heard, packet)
	got, sequence := readFloor(h.t, packet)
	if got != want {
		h.t.Fatalf("got the floor control message %q, want %q", got, want)
	}
	if strings.HasPrefix(got, "Idle") || strings.HasPrefix(got, "Taken") {
		h.sequence++
		equal(h.t, "the sequence number", sequence, h.sequence)
	}
}

// grantedSSRC is the field that names this handset as the talker.
func (h *handset) grantedSSRC() string { return fmt.Sprintf(" 14=%08x0000", h.ssrc) }
