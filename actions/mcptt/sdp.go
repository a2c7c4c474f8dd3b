package mcptt

import (
	"cmp"
	"errors"
	"fmt"
	"net/netip"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pion/sdp/v3"
)

const (
	maxSDPBytes = 64 << 10
	maxStreams  = 16
)

// Description is a peer's offer or answer. It never changes.
type Description struct {
	text    string
	streams []Stream
}

// Stream is one m= section. Port 0 rejects it.
type Stream struct {
	Media     string    `json:"media"`
	Protocol  string    `json:"protocol"`
	Host      string    `json:"host,omitempty"` // of the c= line in force
	Port      int       `json:"port,omitempty"`
	Formats   []Format  `json:"formats"`
	Direction Direction `json:"direction,omitempty"`
}

// Format is one of the formats that an m= line lists.
type Format struct {
	ID         string `json:"id"`                   // for RTP, the payload type
	Encoding   string `json:"encoding,omitempty"`   // of a=rtpmap, such as AMR-WB/16000/1
	Parameters string `json:"parameters,omitempty"` // of a=fmtp
}

// Direction is a stream's direction attribute, as its author sees it.
type Direction string

// The directions of RFC 3264 section 5.1.
const (
	SendRecv Direction = "sendrecv"
	SendOnly Direction = "sendonly"
	RecvOnly Direction = "recvonly"
	Inactive Direction = "inactive"
)

func (d Direction) mirrored() Direction {
	switch d {
	case SendOnly:
		return RecvOnly
	case RecvOnly:
		return SendOnly
	case Inactive:
		return Inactive
	}
	return SendRecv
}

// ParseSDP reads a session description that has at least one m= line.
func ParseSDP(text []byte) (*Description, error) {
	if len(text) > maxSDPBytes {
		return nil, fmt.Errorf("sdp: larger than the limit of %d KiB", maxSDPBytes>>10)
	}
	return recentSDP.parse(text)
}

func parseSDP(text string) (*Description, error) {
	tidy, streams, err := tidySDP(text)
	if err != nil {
		return nil, fmt.Errorf("sdp: %w", err)
	}
	var parsed sdp.SessionDescription
	if err := parsed.UnmarshalString(tidy); err != nil {
		return nil, fmt.Errorf("sdp: a line is malformed: %w", err)
	}
	if len(parsed.MediaDescriptions) != len(streams) { // pion reads on past the end of a short line
		return nil, errors.New("sdp: a line has too few fields")
	}
	for i, media := range parsed.MediaDescriptions {
		streams[i].read(&parsed, media)
	}
	return &Description{text, streams}, nil
}

// tidySDP rewrites a description into the part of SDP that pion/sdp takes.
// Pion knows a closed list of media and protocols, without the "udp" of floor
// control, and wants c= in its place, so those go round it in the
// streams returned.
func tidySDP(text string) (tidy string, streams []Stream, err error) {
	var b strings.Builder
	var sessionHost string
	b.Grow(len(text))
	b.WriteString("v=0\r\no=- 0 0 IN IP4 0.0.0.0\r\ns=-\r\nt=0 0\r\n")
	streams = make([]Stream, 0, 2)
	// Tolerated: a byte-order mark, a C string's terminator, LF alone, blank
	// lines, blanks around a line, and no line end after the last.
	for line := range strings.Lines(strings.Trim(text, "\ufeff\x00")) {
		line = strings.TrimSpace(line)
		switch {
		case line == "":
			continue
		case len(line) < 2 || line[1] != '=':
			return "", nil, fmt.Errorf("%.40q is not a line of the form x=value", line)
		case strings.Contains(line, "\r") || strings.Contains(line, "\x00"):
			return "", nil, fmt.Errorf("%.40q holds a control character", line)
		case strings.IndexByte("vosiuepbtrzk", line[0]) >= 0:
			continue // not needed, so neither its place nor its form can spoil a call
		case line[0] == 'c':
			fields := strings.Fields(line[2:])
			if len(fields) != 3 {
				return "", nil, fmt.Errorf("%.40q needs a network type, an address type and an address", line)
			}
			if len(streams) == 0 {
				sessionHost = fields[2]
			} else {
				streams[len(streams)-1].Host = fields[2]
			}
			continue
		case line[0] == 'm':
			fields := strings.Fields(line[2:])
			if len(fields) < 4 {
				return "", nil, fmt.Errorf("%.40q needs a media type, a port, a protocol and a format", line)
			}
			streams = append(streams, Stream{Media: fields[0], Protocol: fields[2], Host: sessionHost})
			fields[0], fields[2] = "m=application", "UDP"
			line = strings.Join(fields, " ")
		}
		b.WriteString(line)
		b.WriteString("\r\n")
	}
	switch {
	case len(streams) == 0:
		return "", nil, errors.New("there is no m= line")
	case len(streams) > maxStreams:
		return "", nil, fmt.Errorf("more than the limit of %d m= lines", maxStreams)
	}
	return b.String(), streams, nil
}

func (s *Stream) read(session *sdp.SessionDescription, media *sdp.MediaDescription) {
	s.Port = media.MediaName.Port.Value
	s.Direction = SendRecv
	encodings, parameters := map[string]string{}, map[string][]string{}
	for _, attributes := range [][]sdp.Attribute{session.Attributes, media.Attributes} {
		for _, attr := range attributes {
			switch key := strings.ToLower(attr.Key); key {
			case "rtpmap":
				id, value := cutFormat(attr.Value)
				encodings[id] = value
			case "fmtp": // some peers give each parameter a line
				id, value := cutFormat(attr.Value)
				parameters[id] = append(parameters[id], value)
			case string(SendRecv), string(SendOnly), string(RecvOnly), string(Inactive):
				s.Direction = Direction(key)
			}
		}
	}
	s.Formats = make([]Format, len(media.MediaName.Formats))
	for i, id := range media.MediaName.Formats {
		key := strings.ToUpper(id)
		s.Formats[i] = Format{id, cmp.Or(encodings[key], staticEncoding(id)), strings.Join(parameters[key], ";")}
		delete(parameters, key) // a format that is listed again gets no second copy
	}
}

// cutFormat cuts an attribute's value after the format, which it puts in upper case.
func cutFormat(text string) (id, rest string) {
	text = strings.TrimSpace(text)
	end := span(text, func(c byte) bool { return c != ' ' && c != '\t' })
	return strings.ToUpper(text[:end]), strings.TrimSpace(text[end:])
}

// HasSpeech reports whether a speech stream lists one of these encoding names.
func (d *Description) HasSpeech(codecs []string) bool {
	index, _ := d.findSpeech(func(f Format) bool { return f.isOneOf(codecs) })
	return index >= 0
}

// findSpeech returns the first wanted format, in the peer's order of
// preference, and the index of its stream, or -1.
func (d *Description) findSpeech(wanted func(Format) bool) (int, Format) {
	for i, stream := range d.streams {
		for _, format := range stream.Formats {
			if _, ok := format.payloadType(); ok && stream.isSpeech() && wanted(format) {
				return i, format
			}
		}
	}
	return -1, Format{}
}

// FloorParameter returns a parameter of the floor control stream. The value of
// a flag, such as mc_queueing, is empty.
func (d *Description) FloorParameter(name string) (value string, ok bool) {
	i := slices.IndexFunc(d.streams, Stream.isFloorControl)
	if i < 0 {
		return "", false
	}
	return d.streams[i].floorParameters().Get(name)
}

// isSpeech does not ask for i=speech, which many peers leave out.
func (s Stream) isSpeech() bool { return s.isLive("audio", "RTP/AVP") }

func (s Stream) isFloorControl() bool {
	return s.isLive("application", "udp") && strings.EqualFold(s.Formats[0].ID, floorFormat)
}

// isLive ignores case: peers write "udp MCPTT", "UDP MCPTT" and "udp mcptt".
func (s Stream) isLive(media, protocol string) bool {
	return s.Port != 0 && len(s.Formats) > 0 && strings.EqualFold(s.Media, media) && strings.EqualFold(s.Protocol, protocol)
}

func (s Stream) floorParameters() FloorParameters {
	return parseFloorParameters(s.Formats[0].Parameters)
}

func (s Stream) rejected() Stream {
	return Stream{Media: strings.Clone(s.Media), Protocol: strings.Clone(s.Protocol), Formats: []Format{{ID: strings.Clone(s.Formats[0].ID)}}}
}

// destination is where a peer's stream takes packets from the local address.
// It is zero for a host name, and for 0.0.0.0, the old way to hold a call (RFC
// 3264 section 8.4).
func (s Stream) destination(local netip.Addr) (netip.AddrPort, error) {
	addr, err := netip.ParseAddr(strings.Trim(s.Host, "[]")) // brackets stray in from URIs
	addr = addr.Unmap()
	switch {
	case s.Host == "":
		return netip.AddrPort{}, fmt.Errorf("sdp: m=%s has no c= line", s.Media)
	case err != nil && s.named().Host != "":
		return netip.AddrPort{}, nil
	case err != nil || addr.IsMulticast():
		return netip.AddrPort{}, fmt.Errorf("sdp: %.80q in the c= line is neither a unicast IP address nor a host name", s.Host)
	case addr.IsUnspecified():
		return netip.AddrPort{}, nil
	case addr.Is4() != local.Is4():
		return netip.AddrPort{}, fmt.Errorf("sdp: %s cannot be reached from the media address %s", addr, local)
	}
	return netip.AddrPortFrom(addr, uint16(s.Port)), nil
}

// NamedPort is a destination whose host has still to be looked up.
type NamedPort struct {
	Host string `json:"host"`
	Port uint16 `json:"port"`
}

// hostName wants a letter to open the last label, unlike a mistyped IP address.
var hostName = regexp.MustCompile(`^(\w[\w-]*\.)*[A-Za-z][\w-]*\.?$`)

// named is zero unless the c= line has a host name (RFC 8866 section 5.7).
func (s Stream) named() NamedPort {
	if _, err := netip.ParseAddr(s.Host); err == nil || !hostName.MatchString(s.Host) {
		return NamedPort{}
	}
	return NamedPort{strings.Clone(s.Host), uint16(s.Port)}
}

func (s Stream) appendTo(b []byte) []byte {
	b = strconv.AppendInt(appendAll(b, "m=", s.Media, " "), int64(s.Port), 10)
	b = appendAll(b, " ", s.Protocol)
	for _, f := range s.Formats {
		b = appendAll(b, " ", f.ID)
	}
	b = append(b, "\r\n"...)
	if s.isSpeech() {
		b = append(b, "i=speech\r\n"...)
	}
	for _, f := range s.Formats {
		if f.Encoding != "" {
			b = appendAll(b, "a=rtpmap:", f.ID, " ", f.Encoding, "\r\n")
		}
		if f.Parameters != "" {
			b = appendAll(b, "a=fmtp:", f.ID, " ", f.Parameters, "\r\n")
		}
	}
	if s.isSpeech() {
		b = appendAll(b, "a=ptime:20\r\na=maxptime:240\r\na=", string(s.Direction), "\r\n")
	}
	return b
}

func (s Stream) equal(t Stream) bool {
	return s.Media == t.Media && s.Protocol == t.Protocol && s.Host == t.Host && s.Port == t.Port &&
		s.Direction == t.Direction && slices.Equal(s.Formats, t.Formats)
}
