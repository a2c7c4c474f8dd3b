package demo

import (
	"context"
	"fmt"
	"net"

	"github.com/pion/rtp"

	"github.com/mcptt-iwf/iwfd/internal/node"
)

// radio is one user's gateway. Its packets carry text in place of speech.
type radio struct {
	net.PacketConn
	node.Attachment
}

// radios are by user.
type radios map[string]radio

func (all radios) attach(ctx context.Context, iwf *player, user string) error {
	socket, err := net.ListenPacket("udp", "127.0.0.1:0")
	if err != nil {
		return err
	}
	context.AfterFunc(ctx, func() { socket.Close() })
	attachment, err := iwf.Attach(ctx, user, group, socket.LocalAddr().String())
	all[user] = radio{socket, attachment}
	return err
}

// say sends one packet, and returns what each other user hears.
func (all radios) say(talker, words string) (heard map[string]string, err error) {
	from := all[talker]
	packet := rtp.Packet{Header: rtp.Header{Version: 2, PayloadType: from.PayloadTypes["AMR-WB"]}, Payload: []byte(words)}
	data, err := packet.Marshal()
	if err == nil {
		_, err = from.WriteTo(data, net.UDPAddrFromAddrPort(from.SendTo))
	}
	if err != nil {
		return nil, err
	}
	heard = map[string]string{}
	for user, r := range all {
		if user == talker {
			continue
		}
		n, _, err := r.ReadFrom(data)
		if err == nil {
			err = packet.Unmarshal(data[:n])
		}
		if err != nil {
			return heard, fmt.Errorf("%s hears nothing: %w", user, err)
		}
		heard[user] = string(packet.Payload)
	}
	return heard, nil
}
