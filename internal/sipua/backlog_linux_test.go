package sipua

import (
	"net"
	"testing"
)

func TestASocketKnowsWhenItIsBehind(t *testing.T) {
	socket, err := listenUDP("127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer socket.Close()
	sender, err := net.Dial("udp", socket.LocalAddr().String())
	if err != nil {
		t.Fatal(err)
	}
	defer sender.Close()

	g, datagram := socket.(*gathering), make([]byte, 1000)
	send := func() {
		if _, err := sender.Write(datagram); err != nil {
			t.Fatal(err)
		}
	}
	sample := func() bool {
		for range sampleEvery {
			send()
			if _, _, err := g.ReadFrom(datagram); err != nil {
				t.Fatal(err)
			}
		}
		return g.isBehind()
	}
	if sample() {
		t.Error("behind while it keeps up")
	}
	for sent := 0; bufferFill(g.UDPConn) < 2*behindFill && sent < 10_000; sent++ {
		send()
	}
	if !sample() {
		t.Error("not behind with most of its buffer unread")
	}
}
