package mcptt

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"net/netip"
	"slices"
	"strconv"
	"strings"
)

// ErrNoCodec marks an offer or answer that has no speech stream that we can use.
var ErrNoCodec = errors.New("sdp: no speech codec in common")

// Session is our side of the offers and answers of one dialog (RFC 3264).
//
// The caller sets Address, Port and Codecs, and the methods keep the rest. A
// Session survives a trip through JSON, a copy of one is independent of it, and
// a method that fails changes nothing. An offer that is refused needs no undoing.
type Session struct {
	Address netip.Addr `json:"address"`
	Port    int        `json:"port"`   // RTP; RTCP is Port+1 and floor control Port+2
	Codecs  []string   `json:"codecs"` // one or more of [Codecs], the preferred one first

	// ID and Version are those of the o= line. An ID of 0 is replaced by a random one.
	ID      uint64 `json:"id,omitempty"`
	Version uint64 `json:"version,omitempty"`

	Sent   []Stream `json:"sent,omitempty"`   // our last offer or answer
	Agreed []Stream `json:"agreed,omitempty"` // our half of the last exchange that was completed

	// The outcome of that exchange. An address is zero if the peer takes no such packets.
	Speech      Format          `json:"speech,omitzero"`   // under our own payload type
	PayloadType uint8           `json:"payload_type"`      // the peer's, which is the one to send with
	Framing     string          `json:"framing,omitempty"` // the peer's, such as octet-align=1; empty for the codec's default
	Floor       FloorParameters `json:"floor,omitempty"`
	PeerSpeech  netip.AddrPort  `json:"peer_speech,omitzero"`
	PeerFloor   netip.AddrPort  `json:"peer_floor,omitzero"`
	PeerMuted   bool            `json:"peer_muted,omitempty"` // its speech stream is sendonly or inactive
	// Where the peer gave a host name, the address is zero, and is for the caller to look up.
	NamedSpeech NamedPort `json:"named_speech,omitzero"`
	NamedFloor  NamedPort `json:"named_floor,omitzero"`
}

// Offer writes an offer with these floor parameters. After the first exchange
// it keeps the m= lines and the payload type that were agreed (RFC 3264 section
// 8), and leaves out mc_granted (TS 24.380 14.5).
func (s *Session) Offer(floor []string) []byte {
	if s.Agreed == nil {
		return s.send([]Stream{s.speechStream(SendRecv, formatsToOffer(s.Codecs)...), s.floorStream(floor)})
	}
	streams := slices.Clone(s.Agreed)
	for i, stream := range streams {
		switch {
		case stream.isSpeech():
			streams[i] = s.speechStream(SendRecv, s.Speech)
		case stream.isFloorControl():
			streams[i] = s.floorStream(FloorParameters(floor).without(floorGranted))
		}
	}
	return s.send(streams)
}

// Current writes an offer that changes nothing, for a session refresh. It
// neither asks for the floor nor grants it.
func (s *Session) Current() []byte {
	if s.Agreed == nil {
		return s.Offer(nil)
	}
	streams := slices.Clone(s.Agreed)
	for i, stream := range streams {
		switch {
		case stream.isSpeech():
			streams[i] = s.speechStream(stream.Direction, stream.Formats...)
		case stream.isFloorControl():
			streams[i] = s.floorStream(stream.floorParameters().without(floorGranted, floorImplicitRequest))
		}
	}
	return s.send(streams)
}

// Answer accepts one speech stream, and floor control if it is offered, with
// those of the floor parameters that the offer allows. It rejects other streams.
func (s *Session) Answer(offer *Description, floor []string) ([]byte, error) {
	speechAt, floorAt, format, err := s.choose(offer)
	if err != nil {
		return nil, err
	}

	// The session outlives the offer, so it keeps no piece of the offer's text.
	if format != s.Speech {
		s.Speech = Format{strings.Clone(format.ID), strings.Clone(format.Encoding), strings.Clone(format.Parameters)}
	}
	streams := make([]Stream, len(offer.streams))
	s.Floor = nil
	for i, offered := range offer.streams {
		switch i {
		case speechAt:
			// The format goes back whole. Parameters such as octet-align must be the
			// same both ways (RFC 4867 section 8.3.1), and we transcode nothing.
			streams[i] = s.speechStream(offered.Direction.mirrored(), s.Speech)
		case floorAt:
			s.Floor = FloorParameters(floor).within(offered.floorParameters())
			streams[i] = s.floorStream(s.Floor)
		default:
			streams[i] = offered.rejected()
		}
	}
	s.Agreed, s.Framing = streams, s.Speech.framing()
	s.PayloadType, _ = format.payloadType()
	return s.send(streams), nil
}

// Check returns the error that Answer would, and changes nothing. With no
// Address, as for an offer that is only passed on, it checks the codec alone.
func (s Session) Check(offer *Description) error {
	_, _, _, err := s.choose(offer)
	return err
}

// choose picks the streams of an offer that we accept.
func (s *Session) choose(offer *Description) (speechAt, floorAt int, format Format, err error) {
	speechAt, format = offer.findSpeech(func(f Format) bool { return f.isOneOf(s.Codecs) })
	floorAt = slices.IndexFunc(offer.streams, Stream.isFloorControl)
	if speechAt < 0 {
		err = fmt.Errorf("%w: the offer needs RTP/AVP audio with %s", ErrNoCodec, strings.Join(s.Codecs, " or "))
	} else if s.Address.IsValid() {
		err = s.locatePeer(offer, speechAt, floorAt)
	}
	return speechAt, floorAt, format, err
}

// AgreedAsSent reports whether our last description is, unchanged, the one in force.
func (s *Session) AgreedAsSent() bool {
	return len(s.Sent) > 0 && slices.EqualFunc(s.Agreed, s.Sent, Stream.equal)
}

// Accept takes in the answer to our last offer. It finds the streams by their
// kind, since some peers drop or move an m= line instead of rejecting it.
func (s *Session) Accept(answer *Description) error {
	i := slices.IndexFunc(s.Sent, Stream.isSpeech)
	if i < 0 {
		return errors.New("sdp: an answer without an offer")
	}
	offered := s.Sent[i].Formats
	taken := func(f Format) bool { return slices.ContainsFunc(offered, f.answers) }
	// A format that names its encoding is surer than one that only has our number.
	speechAt, format := answer.findSpeech(func(f Format) bool { return f.Encoding != "" && taken(f) })
	if speechAt < 0 {
		speechAt, format = answer.findSpeech(taken)
	}
	if speechAt < 0 {
		return fmt.Errorf("%w: the answer takes none that was offered", ErrNoCodec)
	}
	ourFloorAt, floorAt := slices.IndexFunc(s.Sent, Stream.isFloorControl), -1
	if ourFloorAt >= 0 {
		floorAt = slices.IndexFunc(answer.streams, Stream.isFloorControl)
	}
	if err := s.locatePeer(answer, speechAt, floorAt); err != nil {
		return err
	}

	s.Agreed, s.Floor = slices.Clone(s.Sent), nil
	s.Speech, s.Framing = offered[slices.IndexFunc(offered, format.answers)], strings.Clone(format.framing())
	s.PayloadType, _ = format.payloadType()
	switch {
	case floorAt >= 0:
		s.Floor = answer.streams[floorAt].floorParameters().within(s.Sent[ourFloorAt].floorParameters())
	case ourFloorAt >= 0:
		s.Agreed[ourFloorAt] = s.Sent[ourFloorAt].rejected()
	}
	return nil
}

// Queueing reports whether floor requests may be queued.
func (s *Session) Queueing() bool {
	_, agreed := s.Floor.Get(floorQueueing)
	return agreed
}

// Granted reports whether the last answer granted the floor.
func (s *Session) Granted() bool {
	_, agreed := s.Floor.Get(floorGranted)
	return agreed
}

// ImplicitRequest reports whether our side of the last exchange had an implicit
// floor request, and whether both had.
func (s *Session) ImplicitRequest() (ours, agreed bool) {
	if i := slices.IndexFunc(s.Agreed, Stream.isFloorControl); i >= 0 {
		ours = strings.Contains(s.Agreed[i].Formats[0].Parameters, floorImplicitRequest)
	}
	_, agreed = s.Floor.Get(floorImplicitRequest)
	return ours, agreed
}

// locatePeer sets both of the peer's addresses, or neither. floorAt may be -1.
func (s *Session) locatePeer(peer *Description, speechAt, floorAt int) error {
	var floor netip.AddrPort
	var namedFloor NamedPort
	speech, err := peer.streams[speechAt].destination(s.Address)
	if err == nil && floorAt >= 0 {
		floor, err = peer.streams[floorAt].destination(s.Address)
		namedFloor = peer.streams[floorAt].named()
	}
	if err == nil {
		direction := peer.streams[speechAt].Direction
		s.PeerSpeech, s.PeerFloor, s.PeerMuted = speech, floor, direction == SendOnly || direction == Inactive
		s.NamedSpeech, s.NamedFloor = peer.streams[speechAt].named(), namedFloor
	}
	return err
}

func (s *Session) speechStream(direction Direction, formats ...Format) Stream {
	return Stream{Media: "audio", Protocol: "RTP/AVP", Host: s.Address.String(), Port: s.Port, Formats: formats, Direction: direction}
}

func (s *Session) floorStream(params FloorParameters) Stream {
	format := Format{ID: floorFormat, Parameters: strings.Join(params, ";")}
	return Stream{Media: "application", Protocol: "udp", Host: s.Address.String(), Port: s.Port + 2, Formats: []Format{format}}
}

// send writes a description, under a new version if it differs from the last.
func (s *Session) send(streams []Stream) []byte {
	if s.ID == 0 {
		s.ID = uint64(rand.Uint32()) + 1
	}
	if !slices.EqualFunc(streams, s.Sent, Stream.equal) {
		s.Sent = streams
		s.Version++
	}
	network, address := "IN IP6 ", s.Address.String()
	if s.Address.Is4() {
		network = "IN IP4 "
	}
	const usualSize = 384
	text := append(make([]byte, 0, usualSize), "v=0\r\no=- "...)
	text = append(strconv.AppendUint(text, s.ID, 10), ' ')
	text = append(strconv.AppendUint(text, s.Version, 10), ' ')
	text = appendAll(text, network, address, "\r\ns=-\r\nc=", network, address, "\r\nt=0 0\r\n")
	for _, stream := range streams {
		text = stream.appendTo(text)
	}
	return text
}
