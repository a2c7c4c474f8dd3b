package mcptt

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

const (
	sdpType       = "application/sdp"
	multipartType = "multipart/mixed"

	// InfoType is the media type of an mcptt-info document.
	InfoType = "application/vnd.3gpp.mcptt-info+xml"

	// AcceptedTypes is the value of the Accept header that goes with a refusal
	// for [ErrUnsupportedType].
	AcceptedTypes = sdpType + ", " + InfoType + ", " + multipartType
)

// ErrUnsupportedType marks a body that is not SDP, mcptt-info, PIDF or multipart.
var ErrUnsupportedType = errors.New("unsupported body type")

// Part is a body, or a part of one, that is carried without being read.
type Part struct {
	ContentType string `json:"type"`
	Content     []byte `json:"content"`
}

// Body is the body of a SIP message, sorted by type.
type Body struct {
	SDP   []byte `json:"sdp,omitempty"`  // for [ParseSDP]; nil if there is none
	Info  Info   `json:"info,omitempty"` // nil if there is none
	Other []Part `json:"other,omitempty"`
}

// ParseBody reads a whole body, which may be empty. The result shares memory
// with content.
func ParseBody(contentType string, content []byte) (Body, error) {
	if isBlank(content) {
		return Body{}, nil
	}
	whole := Part{contentType, content}
	if t := whole.MediaType(); t != sdpType && t != InfoType && t != PresenceType && !whole.isMultipart() {
		return Body{}, fmt.Errorf("%w %.80q", ErrUnsupportedType, t)
	}
	parts, err := flatten(whole)
	if err != nil {
		return Body{}, fmt.Errorf("multipart: %w", err)
	}
	var body Body
	for _, part := range parts {
		if err := body.add(part); err != nil {
			return Body{}, err
		}
	}
	return body, nil
}

func (b *Body) add(part Part) error {
	switch t := part.MediaType(); {
	case isBlank(part.Content):
	case t == sdpType && b.SDP == nil:
		b.SDP = part.Content
	case t == InfoType:
		info, err := ParseInfo(part.Content)
		if err != nil {
			return err
		}
		if b.Info == nil {
			b.Info = info
		} else {
			maps.Copy(b.Info, info) // as within one document, the last value counts
		}
	default:
		b.Other = append(b.Other, part)
	}
	return nil
}

// Marshal writes one part as the whole body and several as multipart/mixed,
// SDP first. An empty body has no type. For bare, see [Info.Marshal].
func (b Body) Marshal(bare bool) (contentType string, content []byte) {
	parts := make([]Part, 0, 4)
	if len(b.SDP) > 0 {
		parts = append(parts, Part{sdpType, b.SDP})
	}
	if b.Info != nil {
		parts = append(parts, Part{InfoType, b.Info.Marshal(bare)})
	}
	switch parts = append(parts, b.Other...); len(parts) {
	case 0:
		return "", nil
	case 1:
		return parts[0].ContentType, parts[0].Content
	}
	return joinParts(parts)
}

// MediaType is the type in lower case, without its parameters.
func (p Part) MediaType() string {
	mediaType, _ := sipmsg.CutParams(p.ContentType)
	return strings.ToLower(mediaType)
}

// isMultipart holds for every subtype: an unknown one is read as mixed (RFC
// 2046 section 5.1.7).
func (p Part) isMultipart() bool { return strings.HasPrefix(p.MediaType(), "multipart/") }

func isBlank(text []byte) bool { return len(bytes.TrimSpace(text)) == 0 }
