//go:build linux

package main

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"os"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// A packet is one frame of AMR-WB at 23.85 kbit/s.
const (
	packetTime = 20 * time.Millisecond
	packetSize = 12 + 61
)

// talk is one talker and their listeners.
type talk struct {
	talker    *net.UDPConn
	listeners []*net.UDPConn
	packets   int
}

// voice has the controlling function, and then a bare loop, forward the same talk.
func (b *bench) voice(ctx context.Context) ([]figure, error) {
	t := &talk{talker: listenUDP(), packets: sized(b, 400, 10)}
	defer t.talker.Close()
	for range sized(b, 100, 5) {
		listener := listenUDP()
		defer listener.Close()
		t.listeners = append(t.listeners, listener)
	}
	ours, err := b.talkThroughDaemon(ctx, t)
	if err != nil {
		return nil, err
	}
	bare, err := b.talkThroughLoop(ctx, t)
	if err != nil {
		return nil, err
	}
	return []figure{{
		fmt.Sprintf("CPU for each packet of voice, one talker to %d listeners for %s", len(t.listeners), time.Duration(t.packets)*packetTime),
		fmt.Sprintf("%.2f times: %s against %s", ratio(ours, bare), micros(ours), micros(bare)),
		"at most 1.5 times a bare UDP loop's", ratio(ours, bare) <= 1.5,
	}}, nil
}

var mediaPorts = regexp.MustCompile(`(?s)m=audio (\d+).*m=application (\d+)`)

func (b *bench) talkThroughDaemon(ctx context.Context, t *talk) (time.Duration, error) {
	d, err := b.serve(ctx, groupOf(len(t.listeners)+1))
	if err != nil {
		return 0, err
	}
	defer d.close()
	join := func(n int, speech, floor *net.UDPConn) response {
		call := d.peer.dialog(fromMember(member(n)))
		call.sdp = session(portOf(speech), portOf(floor))
		return call.invite(ctx, ordinary)
	}
	for n, listener := range t.listeners {
		if err := join(n+1, listener, d.peer.sink).failure("a listener's INVITE"); err != nil {
			return 0, err
		}
	}
	answer := join(0, t.talker, t.talker)
	ports := mediaPorts.FindStringSubmatch(answer.body)
	if ports == nil {
		return 0, fmt.Errorf("the talker's INVITE got %d, with no media", answer.status)
	}
	speech, _ := strconv.Atoi(ports[1])
	floor, _ := strconv.Atoi(ports[2])
	if err := t.takeFloor(floor); err != nil {
		return 0, err
	}
	return t.through(ctx, d.server, speech)
}

// takeFloor sends a Floor Request, and waits for Floor Granted (TS 24.380 8.2).
func (t *talk) takeFloor(port int) error {
	const request, granted = 0, 1
	_, err := t.talker.WriteToUDPAddrPort([]byte{0x80 | request, 204, 0, 2, 0, 0, 0, 1, 'M', 'C', 'P', 'T'}, onLoopback(port))
	err = errors.Join(err, t.talker.SetReadDeadline(time.Now().Add(transactionLife)))
	for packet := make([]byte, 1500); err == nil; {
		if _, err = t.talker.Read(packet); err == nil && packet[0]&0x0f == granted {
			return nil
		}
	}
	return fmt.Errorf("the floor was not granted: %w", err)
}

func (b *bench) talkThroughLoop(ctx context.Context, t *talk) (time.Duration, error) {
	self, err := os.Executable()
	if err != nil {
		return 0, err
	}
	port := freeUDPPort()
	ports := []string{strconv.Itoa(port)}
	for _, listener := range t.listeners {
		ports = append(ports, strconv.Itoa(portOf(listener)))
	}
	loop, err := b.start(ctx, func() bool { return bound(port) }, self, "-forward", strings.Join(ports, ","))
	if err != nil {
		return 0, err
	}
	defer loop.kill()
	return t.through(ctx, loop, port)
}

// through returns the server's CPU for each of the talker's packets. Every listener must get them all.
func (t *talk) through(ctx context.Context, s *server, port int) (time.Duration, error) {
	s.settle(ctx)
	before := s.cpu()
	packet := make([]byte, packetSize)
	packet[0], packet[1], packet[11] = 0x80, payloadType, 1
	for n := 0; n < t.packets && ctx.Err() == nil; n++ {
		binary.BigEndian.PutUint16(packet[2:], uint16(n))
		binary.BigEndian.PutUint32(packet[4:], uint32(n*320))
		if _, err := t.talker.WriteToUDPAddrPort(packet, onLoopback(port)); err != nil {
			return 0, err
		}
		time.Sleep(packetTime)
	}
	used := s.cpu() - before
	for _, listener := range t.listeners {
		_ = listener.SetReadDeadline(time.Now().Add(10 * time.Second)) // Read tells if it is closed
		for n := range t.packets {
			if _, err := listener.Read(packet); err != nil {
				return 0, fmt.Errorf("a listener got %d of %d packets: %w", n, t.packets, err)
			}
		}
	}
	return used / time.Duration(t.packets), s.check()
}

// forward is the bare loop. It runs until it is killed.
func forward(ports string) error {
	var addresses []netip.AddrPort
	for port := range strings.SplitSeq(ports, ",") {
		address, err := netip.ParseAddrPort("127.0.0.1:" + port)
		if err != nil {
			return err
		}
		addresses = append(addresses, address)
	}
	conn, err := net.ListenUDP("udp4", net.UDPAddrFromAddrPort(addresses[0]))
	if err != nil {
		return err
	}
	for packet := make([]byte, 1500); ; {
		n, err := conn.Read(packet)
		if err != nil {
			return err
		}
		for _, listener := range addresses[1:] {
			_, _ = conn.WriteToUDPAddrPort(packet[:n], listener) // the listeners count
		}
	}
}
