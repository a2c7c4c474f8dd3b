package mcptt

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
)

// FieldID names a field of a floor control message (TS 24.380 table 8.2.3.1-2).
type FieldID uint8

// The fields that are used here.
const (
	FieldPriority       FieldID = 0 // in the high byte
	FieldDuration       FieldID = 1 // seconds
	FieldRejectCause    FieldID = 2 // a number, and perhaps a text
	FieldQueueInfo      FieldID = 3 // the position in the high byte, the priority in the low
	FieldGrantedParty   FieldID = 4 // an MCPTT ID
	FieldMayRequest     FieldID = 5
	FieldSequenceNumber FieldID = 8
	FieldSource         FieldID = 10
	FieldTrackInfo      FieldID = 11
	FieldMessageType    FieldID = 12 // in the high byte
	FieldIndicator      FieldID = 13
	FieldSSRC           FieldID = 14 // and two spare bytes
)

// firstLongField is the first field whose length takes two bytes.
const firstLongField = 192

// leastLength is how long a field must be to hold its value.
func (id FieldID) leastLength() int {
	switch id {
	case FieldPriority, FieldDuration, FieldRejectCause, FieldQueueInfo, FieldMayRequest,
		FieldSequenceNumber, FieldSource, FieldMessageType, FieldIndicator:
		return 2
	case FieldSSRC:
		return 4
	}
	return 0
}

// FloorField is one field, without its padding.
type FloorField struct {
	ID    FieldID
	Value []byte
}

// NumberField makes a field of 16 bits.
func NumberField(id FieldID, n uint16) FloorField {
	return FloorField{id, binary.BigEndian.AppendUint16(nil, n)}
}

// SSRCField makes the field that [FloorMessage.GrantedSSRC] reads.
func SSRCField(ssrc uint32) FloorField {
	return FloorField{FieldSSRC, append(binary.BigEndian.AppendUint32(nil, ssrc), 0, 0)}
}

// FloorFields are a message's fields in their order, unknown ones included.
type FloorFields []FloorField

// Get returns a field's value, or nil.
func (f FloorFields) Get(id FieldID) []byte {
	for _, field := range f {
		if field.ID == id {
			return field.Value
		}
	}
	return nil
}

// Number returns the first 16 bits of a field, or 0 if it is absent.
func (f FloorFields) Number(id FieldID) uint16 {
	if value := f.Get(id); len(value) >= 2 {
		return binary.BigEndian.Uint16(value)
	}
	return 0
}

func (f FloorFields) marshal() ([]byte, error) {
	var data []byte
	for _, field := range f {
		data = append(data, byte(field.ID))
		switch length := len(field.Value); {
		case field.ID < firstLongField && length <= math.MaxUint8:
			data = append(data, byte(length))
		case field.ID >= firstLongField && length <= math.MaxUint16:
			data = binary.BigEndian.AppendUint16(data, uint16(length))
		default:
			return nil, fmt.Errorf("%d bytes are too many for field %d", length, field.ID)
		}
		data = append(data, field.Value...)
		data = append(data, make([]byte, padding(len(data)))...)
	}
	return data, nil
}

func padding(length int) int { return -length & 3 }

func parseFloorFields(data []byte) (FloorFields, error) {
	var fields FloorFields
	data = bytes.Clone(data)
	// Tolerated: zeros after the last field, from a sender that pads a whole word.
	for len(bytes.TrimLeft(data, "\x00")) > 0 {
		id, start := FieldID(data[0]), 2
		if id >= firstLongField {
			start = 3
		}
		if len(data) < start {
			return nil, fmt.Errorf("field %d is cut off before its length", id)
		}
		length := int(data[1])
		if id >= firstLongField {
			length = int(binary.BigEndian.Uint16(data[1:]))
		}
		end := start + length
		switch {
		case end > len(data):
			return nil, fmt.Errorf("field %d claims %d bytes, and %d are there", id, length, len(data)-start)
		case length < id.leastLength():
			return nil, fmt.Errorf("field %d needs %d bytes, and has %d", id, id.leastLength(), length)
		}
		fields = append(fields, FloorField{id, data[start:end:end]})
		data = data[min(end+padding(end), len(data)):]
	}
	return fields, nil
}
