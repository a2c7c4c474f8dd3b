package mcptt

import (
	"encoding/binary"
	"fmt"

	"github.com/pion/rtcp"
)

const (
	floorName  = "MCPT" // of the RTCP APP packet
	floorAckOn = 0x10   // the bit of the subtype that asks for a Floor Ack
)

// FloorType is the kind of a floor control message (TS 24.380 table 8.2.2.1-1).
type FloorType uint8

// The messages of on-network floor control with one talker.
const (
	FloorRequest              FloorType = 0
	FloorGranted              FloorType = 1
	FloorTaken                FloorType = 2
	FloorDeny                 FloorType = 3
	FloorRelease              FloorType = 4
	FloorIdle                 FloorType = 5
	FloorRevoke               FloorType = 6
	FloorQueuePositionRequest FloorType = 8
	FloorQueuePositionInfo    FloorType = 9
	FloorAck                  FloorType = 10
)

var floorTypeNames = [floorAckOn]string{
	FloorRequest: "Request", FloorGranted: "Granted", FloorTaken: "Taken", FloorDeny: "Deny", FloorRelease: "Release",
	FloorIdle: "Idle", FloorRevoke: "Revoke", FloorAck: "Ack",
	FloorQueuePositionRequest: "Queue Position Request", FloorQueuePositionInfo: "Queue Position Info",
}

// FloorTypes returns the kinds that are read and written.
func FloorTypes() []FloorType {
	var types []FloorType
	for t, name := range floorTypeNames {
		if name != "" {
			types = append(types, FloorType(t))
		}
	}
	return types
}

func (t FloorType) known() bool { return int(t) < len(floorTypeNames) && floorTypeNames[t] != "" }

// String is the specification's name, such as "Floor Request".
func (t FloorType) String() string {
	if !t.known() {
		return fmt.Sprintf("floor message %d", uint8(t))
	}
	return "Floor " + floorTypeNames[t]
}

// FloorMessage is one floor control message: an RTCP APP packet (TS 24.380 8.1).
type FloorMessage struct {
	Type      FloorType
	AckWanted bool
	SSRC      uint32 // the sender's
	Fields    FloorFields
}

// Marshal writes the message as a datagram.
func (m FloorMessage) Marshal() ([]byte, error) {
	if !m.Type.known() {
		return nil, fmt.Errorf("floor: %s is of no known type", m.Type)
	}
	data, err := m.Fields.marshal()
	if err != nil {
		return nil, fmt.Errorf("floor: %s: %w", m.Type, err)
	}
	packet := rtcp.ApplicationDefined{SubType: uint8(m.Type), SSRC: m.SSRC, Name: floorName, Data: data}
	if m.AckWanted {
		packet.SubType |= floorAckOn
	}
	return packet.Marshal()
}

// ParseFloor reads the messages in a datagram, and keeps no reference to it. It
// passes over other RTCP packets and the messages of later releases. With an
// error come the messages that stood before the fault.
func ParseFloor(datagram []byte) ([]FloorMessage, error) {
	var messages []FloorMessage
	for {
		var header rtcp.Header
		if err := header.Unmarshal(datagram); err != nil {
			return messages, fmt.Errorf("floor: %w", err)
		}
		size := 4 * (int(header.Length) + 1)
		if size > len(datagram) {
			return messages, fmt.Errorf("floor: a packet claims %d bytes, and %d are there", size, len(datagram))
		}
		if header.Type == rtcp.TypeApplicationDefined {
			m, ours, err := parseFloorPacket(datagram[:size])
			if err != nil {
				return messages, fmt.Errorf("floor: %w", err)
			}
			if ours {
				messages = append(messages, m)
			}
		}
		if datagram = datagram[size:]; len(datagram) == 0 {
			return messages, nil
		}
	}
}

func parseFloorPacket(data []byte) (m FloorMessage, ours bool, err error) {
	var packet rtcp.ApplicationDefined
	if err := packet.Unmarshal(data); err != nil {
		return m, false, err
	}
	m = FloorMessage{Type: FloorType(packet.SubType &^ floorAckOn), AckWanted: packet.SubType&floorAckOn != 0, SSRC: packet.SSRC}
	if packet.Name != floorName || !m.Type.known() {
		return m, false, nil
	}
	if m.Fields, err = parseFloorFields(packet.Data); err != nil {
		return m, false, fmt.Errorf("%s: %w", m.Type, err)
	}
	return m, true, nil
}

// GrantedSSRC returns the SSRC of the talker's voice, if the message gives it.
func (m FloorMessage) GrantedSSRC() (uint32, bool) {
	if value := m.Fields.Get(FieldSSRC); len(value) >= 4 {
		return binary.BigEndian.Uint32(value), true
	}
	return 0, false
}
