package mcptt

import (
	"encoding/json"
	"errors"
	"net/netip"
	"strings"
	"testing"
)

var ourFloor = []string{"mc_queueing", "mc_priority=7", "mc_implicit_request"}

var ourAnswer = crlf(`v=0
o=- 42 1 IN IP4 192.0.2.1
s=-
c=IN IP4 192.0.2.1
t=0 0
m=audio 20000 RTP/AVP 99
i=speech
a=rtpmap:99 AMR-WB/16000/1
a=fmtp:99 octet-align=1
a=ptime:20
a=maxptime:240
a=sendrecv
m=application 20002 udp MCPTT
a=fmtp:MCPTT mc_queueing;mc_priority=5;mc_implicit_request
`)

var ourOffer = edit(ourAnswer, "99", "96", "octet-align=1", "mode-change-capability=2;max-red=0", "priority=5", "priority=7")

func newSession() *Session {
	return &Session{Address: netip.MustParseAddr("192.0.2.1"), Port: 20000, Codecs: []string{"AMR-WB"}, ID: 42}
}

func answer(t *testing.T, s *Session, offer string) string {
	t.Helper()
	text, err := s.Answer(parse(t, offer), ourFloor)
	succeeds(t, err)
	return string(text)
}

func mediaLines(text string) (lines []string) {
	for line := range strings.Lines(text) {
		if strings.HasPrefix(line, "m=") {
			lines = append(lines, strings.TrimSpace(line))
		}
	}
	return lines
}

func TestAnswer(t *testing.T) {
	for name, offer := range offerForms {
		t.Run(name, func(t *testing.T) {
			s := newSession()
			equal(t, answer(t, s, offer), ourAnswer)
			equal(t, s.PeerSpeech.String(), "192.0.2.9:5000")
			equal(t, s.PeerFloor.String(), "192.0.2.9:5004")
			equal(t, s.PayloadType, 99)
			equal(t, s.Floor, FloorParameters{"mc_queueing", "mc_priority=5", "mc_implicit_request"})
		})
	}
}

func TestLayoutOutlivesTheFirstExchange(t *testing.T) {
	const others = "m=image 6000 udptl t38\r\nm=audio 6002 RTP/AVP 8\r\n"
	for offer, want := range map[string][]string{
		edit(cleanOffer, floorSection, ""): {"m=audio 20000 RTP/AVP 99"},
		edit(cleanOffer, "5004", "0"):      {"m=audio 20000 RTP/AVP 99", "m=application 0 udp MCPTT"},
		edit(cleanOffer, floorSection, "", "m=audio", floorSection+others+"m=audio"): {
			"m=application 20002 udp MCPTT", "m=image 0 udptl t38", "m=audio 0 RTP/AVP 8", "m=audio 20000 RTP/AVP 99",
		},
	} {
		s := newSession()
		equal(t, mediaLines(answer(t, s, offer)), want)
		equal(t, mediaLines(string(s.Offer(ourFloor))), want)
		equal(t, mediaLines(string(s.Current())), want)
	}
}

func TestDirectionIsMirrored(t *testing.T) {
	for offered, want := range map[string]string{"sendonly": "recvonly", "recvonly": "sendonly", "inactive": "inactive"} {
		for _, after := range []string{"t=0 0\r\n", "i=speech\r\n"} {
			got := answer(t, newSession(), edit(cleanOffer, after, after+"a="+offered+"\r\n"))
			equal(t, got, edit(ourAnswer, "sendrecv", want))
		}
	}
}

func TestHeldByAddress(t *testing.T) {
	s := newSession()
	answer(t, s, edit(cleanOffer, "c=IN IP4 192.0.2.9", "c=IN IP4 0.0.0.0"))
	equal(t, s.PeerSpeech.IsValid(), false)
}

func TestHostNameIsLeftToTheCaller(t *testing.T) {
	s := newSession()
	answer(t, s, cleanOffer+"c=IN IP4 media.example.org\r\n")
	equal(t, []string{s.PeerSpeech.String(), s.NamedSpeech.Host}, []string{"192.0.2.9:5000", ""})
	equal(t, s.NamedFloor, NamedPort{"media.example.org", 5004})
	equal(t, s.PeerFloor.IsValid(), false)
	answer(t, s, cleanOffer)
	equal(t, s.NamedFloor, NamedPort{})
}

func TestFailureChangesNothing(t *testing.T) {
	for cause, text := range map[string]string{
		"no speech codec":   edit(cleanOffer, "AMR-WB", "EVS"),
		"has no c= line":    edit(cleanOffer, "c=IN IP4 192.0.2.9\r\n", ""),
		"neither a unicast": cleanOffer + "c=IN IP4 192.0.2.256\r\n",
		"cannot be reached": edit(cleanOffer, "IP4 192.0.2.9", "IP6 2001:db8::9"),
	} {
		s := newSession()
		s.Offer(ourFloor)
		before := *s
		_, err := s.Answer(parse(t, text), ourFloor)
		fails(t, err, cause)
		equal(t, errors.Is(err, ErrNoCodec), cause == "no speech codec")
		fails(t, s.Accept(parse(t, text)), cause)
		equal(t, *s, before)
	}
	fails(t, newSession().Accept(parse(t, cleanOffer)), "without an offer")
}

func TestOffer(t *testing.T) {
	s := newSession()
	equal(t, string(s.Offer(ourFloor)), ourOffer)

	s = newSession()
	s.Address = netip.MustParseAddr("2001:db8::1")
	equal(t, string(s.Offer(ourFloor)), edit(ourOffer, "IP4 192.0.2.1", "IP6 2001:db8::1"))
}

func TestAccept(t *testing.T) {
	s := newSession()
	s.Offer([]string{"mc_priority=3", "mc_granted"})
	succeeds(t, s.Accept(parse(t, cleanOffer)))
	equal(t, s.Floor, FloorParameters{"mc_priority=3", "mc_granted"})
	equal(t, s.PeerFloor.String(), "192.0.2.9:5004")

	// Each side receives under the number that it gave (RFC 3264 section 5.1).
	equal(t, s.PayloadType, 99)
	equal(t, s.Speech.ID, "96")
}

func TestAcceptTerseAnswer(t *testing.T) {
	s := newSession()
	s.Offer(ourFloor)
	succeeds(t, s.Accept(parse(t, edit(cleanOffer, floorSection, "", " 0 99", " 96"))))
	equal(t, s.PeerFloor.IsValid(), false)
	equal(t, mediaLines(string(s.Offer(ourFloor))), []string{"m=audio 20000 RTP/AVP 96", "m=application 0 udp MCPTT"})
}

func TestVersionRisesExactlyWhenTheTextChanges(t *testing.T) {
	s := newSession()
	equal(t, answer(t, s, cleanOffer), ourAnswer)
	equal(t, answer(t, s, cleanOffer), ourAnswer)

	refresh := edit(ourAnswer, ";mc_implicit_request", "")
	equal(t, string(s.Current()), edit(refresh, "42 1", "42 2"))
	equal(t, string(s.Current()), edit(refresh, "42 1", "42 2"))

	upgrade := s.Offer([]string{"mc_queueing", "mc_priority=9", "mc_granted"})
	equal(t, string(upgrade), edit(refresh, "42 1", "42 3", "priority=5", "priority=9"))

	// The upgrade gets no answer, so what was agreed still holds.
	equal(t, string(s.Current()), edit(refresh, "42 1", "42 4"))
}

func TestSessionSurvivesJSON(t *testing.T) {
	s := newSession()
	s.ID = 0
	answer(t, s, cleanOffer+"m=video 6000 RTP/AVP 31\r\n")
	refresh := s.Current()

	stored, err := json.Marshal(s)
	succeeds(t, err)
	restored := new(Session)
	succeeds(t, json.Unmarshal(stored, restored))
	equal(t, restored, s)
	equal(t, restored.Current(), refresh)
}
