package mcptt

import (
	"encoding/hex"
	"strings"
	"testing"
)

func wire(text string) []byte {
	data, err := hex.DecodeString(strings.Join(strings.Fields(text), ""))
	if err != nil {
		panic(err)
	}
	return data
}

const (
	//              header   SSRC     MCPT     priority indicator
	wireRequest = "80CC0004 11223344 4D435054 00020500 0D021000"
	wireRelease = "84CC0002 11223344 4D435054"
)

var (
	request = FloorMessage{Type: FloorRequest, SSRC: 0x11223344,
		Fields: FloorFields{NumberField(FieldPriority, 5<<8), NumberField(FieldIndicator, 0x1000)}}
	release = FloorMessage{Type: FloorRelease, SSRC: 0x11223344}
)

// floorSamples are worked out from the layout in TS 24.380 8.1 and 8.2.3.
var floorSamples = map[string]FloorMessage{
	wireRequest: request,
	wireRelease: release,
	//                          duration priority indicator
	"91CC0005 AABBCCDD 4D435054 0102001E 00020500 0D021400": {FloorGranted, true, 0xAABBCCDD,
		FloorFields{NumberField(FieldDuration, 30), NumberField(FieldPriority, 5<<8), NumberField(FieldIndicator, 0x1400)}},
	//                          source   type
	"8ACC0004 11223344 4D435054 0A020000 0C020100": {FloorAck, false, 0x11223344,
		FloorFields{NumberField(FieldSource, 0), NumberField(FieldMessageType, 1<<8)}},
	//                          "sip:a", padded   SSRC, spare
	"82CC0006 AABBCCDD 4D435054 04057369 703A6100 0E061122 33440000": {FloorTaken, false, 0xAABBCCDD,
		FloorFields{{FieldGrantedParty, []byte("sip:a")}, SSRCField(0x11223344)}},
	//                          unknown  unknown, with a long length
	"85CC0005 AABBCCDD 4D435054 63010700 C8000201 02000000": {FloorIdle, false, 0xAABBCCDD,
		FloorFields{{99, []byte{7}}, {200, []byte{1, 2}}}},
}

func TestFloorMessagesOnTheWire(t *testing.T) {
	for text, m := range floorSamples {
		written, err := m.Marshal()
		succeeds(t, err)
		equal(t, written, wire(text))
		read, err := ParseFloor(wire(text))
		succeeds(t, err)
		equal(t, read, []FloorMessage{m})
	}
}

func TestParseFloorPassesOverWhatIsNotItsOwn(t *testing.T) {
	for name, text := range map[string]string{
		"two messages":           wireRequest + wireRelease,
		"a receiver report":      "80C90001 11223344" + wireRequest + wireRelease,
		"another protocol":       wireRequest + "80CC0002 11223344 4D435043" + wireRelease,
		"a later release's type": wireRequest + "8BCC0003 11223344 4D435054 FFFFFFFF" + wireRelease,
		"a word of zeros":        wireRequest + "84CC0003 11223344 4D435054 00000000",
		"RTCP's own padding":     wireRequest + "A4CC0003 11223344 4D435054 00000004",
	} {
		t.Run(name, func(t *testing.T) {
			read, err := ParseFloor(wire(text))
			succeeds(t, err)
			equal(t, read, []FloorMessage{request, release})
		})
	}
}

func TestParseFloorNamesTheFault(t *testing.T) {
	for text, cause := range map[string]string{
		"84":                                  "too short",
		"44CC0002 11223344 4D435054":          "version",
		"84CC0003 11223344 4D435054":          "claims 16 bytes, and 12 are there",
		"84CC0001 11223344":                   "too short",
		"84CC0003 11223344 4D435054 04097369": "Floor Release: field 4 claims 9 bytes, and 2 are there",
		"84CC0003 11223344 4D435054 0D011000": "field 13 needs 2 bytes, and has 1",
		"A4CC0003 11223344 4D435054 C8000002": "field 200 is cut off",
	} {
		read, err := ParseFloor(wire(wireRequest + text))
		fails(t, err, cause)
		equal(t, read, []FloorMessage{request})
	}
}

func TestFloorMarshalRefusesWhatDoesNotFit(t *testing.T) {
	_, err := FloorMessage{Type: FloorTaken, Fields: FloorFields{{FieldGrantedParty, make([]byte, 256)}}}.Marshal()
	fails(t, err, "256 bytes are too many for field 4")
	_, err = FloorMessage{Type: 7}.Marshal()
	fails(t, err, "no known type")
}

// FuzzParseFloor holds that whatever is read can be written, and then reads the same.
func FuzzParseFloor(f *testing.F) {
	for text := range floorSamples {
		f.Add(wire(text))
		f.Add(wire(text + wireRequest))
	}
	f.Fuzz(func(t *testing.T, datagram []byte) {
		messages, _ := ParseFloor(datagram[:min(len(datagram), 60000)])
		for _, m := range messages {
			written, err := m.Marshal()
			succeeds(t, err)
			again, err := ParseFloor(written)
			succeeds(t, err)
			equal(t, again, []FloorMessage{m})
		}
	})
}
