package mcptt

import (
	"strings"
	"testing"
)

const floorSection = "m=application 5004 udp MCPTT\r\na=fmtp:MCPTT mc_queueing;mc_priority=5;mc_granted;mc_implicit_request\r\n"

var cleanOffer = crlf(`v=0
o=peer 1 1 IN IP4 192.0.2.9
s=-
c=IN IP4 192.0.2.9
t=0 0
m=audio 5000 RTP/AVP 0 99
i=speech
a=rtpmap:99 AMR-WB/16000/1
a=fmtp:99 octet-align=1
`) + floorSection

var offerForms = map[string]string{
	"clean":               cleanOffer,
	"LF only":             edit(cleanOffer, "\r", ""),
	"no last line end":    strings.TrimSpace(cleanOffer),
	"blanks":              edit(cleanOffer, "\r\n", " \r\n\r\n", "5000 ", "5000  ", "fmtp:", "fmtp: "),
	"UDP MCPTT":           edit(cleanOffer, "udp", "UDP"),
	"udp mcptt":           edit(cleanOffer, "udp MCPTT", "udp mcptt"),
	"colons":              edit(cleanOffer, ";", ":"),
	"spaced parameters":   edit(cleanOffer, ";", " ; ", "=5", " = 5"),
	"trailing separator":  edit(cleanOffer, "_request", "_request;"),
	"mc_queuing":          edit(cleanOffer, "mc_queueing", "mc_queuing"),
	"unknown parameter":   edit(cleanOffer, "mc_granted", "mc_granted;mc_colour=9"),
	"no t= or s=":         edit(cleanOffer, "t=0 0\r\n", "", "s=-\r\n", ""),
	"c= after t=":         edit(cleanOffer, "t=0 0\r\n", "", "s=-", "t=0 0"),
	"a line a parameter":  edit(cleanOffer, ";", "\r\na=fmtp:MCPTT "),
	"no i=speech":         edit(cleanOffer, "i=speech\r\n", ""),
	"late i=speech":       edit(cleanOffer, "i=speech\r\n", "", "align=1\r\n", "align=1\r\ni=speech\r\n"),
	"empty s=":            edit(cleanOffer, "s=-", "s= "),
	"odd bandwidth":       edit(cleanOffer, "t=0 0\r\n", "t=0 0\r\nb=XY:38\r\n"),
	"c= for each stream":  edit(cleanOffer, "c=IN IP4 192.0.2.9", "c=IN IP4 192.0.2.1", "a=fmtp", "c=IN IP4 192.0.2.9\r\na=fmtp"),
	"explicit a=sendrecv": edit(cleanOffer, "i=speech", "a=sendrecv"),
	"a C string's ending": cleanOffer + "\x00",
}

func parse(t *testing.T, text string) *Description {
	t.Helper()
	d, err := ParseSDP([]byte(text))
	succeeds(t, err)
	return d
}

func TestParseSDPRefuses(t *testing.T) {
	for cause, text := range map[string]string{
		"no m= line":           "v=0\r\n",
		"form x=value":         "hello",
		"needs a media type":   edit(cleanOffer, " 0 99", ""),
		"port":                 edit(cleanOffer, "5000", "70000"),
		"needs a network type": edit(cleanOffer, "c=IN IP4", "c="),
		"control character":    edit(cleanOffer, "align=1", "align=1\ra=inactive"),
		"limit of 16 m= lines": cleanOffer + strings.Repeat(floorSection, 15),
		"limit of 64 KiB":      cleanOffer + strings.Repeat("a=x\r\n", 1<<14),
	} {
		_, err := ParseSDP([]byte(text))
		fails(t, err, cause)
	}
}

func TestHasSpeech(t *testing.T) {
	for name, c := range map[string]struct {
		offer, codec string
		want         bool
	}{
		"any case":            {cleanOffer, "amr-wb", true},
		"static payload type": {cleanOffer, "PCMU", true},
		"not a prefix":        {cleanOffer, "AMR", false},
		"rejected":            {edit(cleanOffer, "5000", "0"), "AMR-WB", false},
		"secured":             {edit(cleanOffer, "RTP/AVP", "RTP/SAVP"), "AMR-WB", false},
		"video":               {edit(cleanOffer, "audio", "video"), "AMR-WB", false},
		"mapped, not listed":  {edit(cleanOffer, " 0 99", " 0"), "AMR-WB", false},
		"no payload type":     {edit(cleanOffer, "99", "128"), "AMR-WB", false},
	} {
		if got := parse(t, c.offer).HasSpeech([]string{c.codec}); got != c.want {
			t.Errorf("%s: got %t", name, got)
		}
	}
}

func TestFloorParameter(t *testing.T) {
	for _, c := range []struct {
		offer, name, value string
		ok                 bool
	}{
		{cleanOffer, "mc_priority", "5", true},
		{cleanOffer, "mc_queueing", "", true},
		{cleanOffer, "mc_ssrc", "", false},
		{edit(cleanOffer, "5004", "0"), "mc_queueing", "", false},
		{edit(cleanOffer, floorSection, ""), "mc_queueing", "", false},
	} {
		if value, ok := parse(t, c.offer).FloorParameter(c.name); value != c.value || ok != c.ok {
			t.Errorf("%s: got %q, %t in\n%s", c.name, value, ok, c.offer)
		}
	}
}

// FuzzAnswer holds that an answer is readable, and has a stream for each offered.
func FuzzAnswer(f *testing.F) {
	for _, offer := range offerForms {
		f.Add([]byte(offer))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		offer, err := ParseSDP(text)
		if err != nil || len(text) > maxSDPBytes/2 {
			return
		}
		s := newSession()
		answer, err := s.Answer(offer, ourFloor)
		if err != nil {
			equal(t, s, newSession())
			return
		}
		for _, ours := range [][]byte{answer, s.Current(), s.Offer(ourFloor)} {
			d := parse(t, string(ours))
			equal(t, len(d.streams), len(offer.streams))
			equal(t, d.HasSpeech(s.Codecs), true)
		}
		succeeds(t, s.Accept(offer))
	})
}
