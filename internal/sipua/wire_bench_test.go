package sipua

import (
	"bytes"
	"fmt"
	"net/netip"
	"strconv"
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/config"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
)

const (
	benchConfig = `
peers: {core: {address: "udp://127.0.0.1:5070"}}
users: [{id: "sip:*@lmr.example.org", may: [all]}]
groups: [{id: "sip:rescue@example.org", type: chat, controller: core}]
`
	benchHead = `%[1]s sip:iwf@127.0.0.1:5060 SIP/2.0
Via: SIP/2.0/UDP 127.0.0.1:5070;branch=z9hG4bK-7731-204-%[1]s
From: <sip:rescue@example.org>;tag=7731a204
To: <sip:iwf@example.org>;tag=QH3ZC5MTW2KD7RXB4NFA
Call-ID: 204-7731@127.0.0.1
CSeq: 3 %[1]s
Max-Forwards: 70
%[2]sContent-Length: %[3]d

`
	benchHeaders = `Contact: <sip:rescue@127.0.0.1:5070>;isfocus;+g.3gpp.mcptt;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"
Supported: timer
Session-Expires: 1800
Resource-Priority: mcpttp.15
Content-Type: multipart/mixed;boundary=part
`
	benchBody = `--part
Content-Type: application/sdp

v=0
o=core 1000000000 3 IN IP4 127.0.0.1
s=-
c=IN IP4 127.0.0.1
t=0 0
m=audio 6000 RTP/AVP 97 101
i=speech
b=AS:41
a=rtpmap:97 AMR-WB/16000
a=fmtp:97 octet-align=1;mode-change-capability=2;max-red=0
a=rtpmap:101 telephone-event/16000
a=fmtp:101 0-15
a=rtcp:6001 IN IP4 127.0.0.1
a=ptime:20
a=maxptime:240
a=sendrecv
m=application 6002 udp MCPTT
a=fmtp:MCPTT mc_queueing;mc_priority=7;mc_granted;mc_implicit_request

--part
Content-Type: application/vnd.3gpp.mcptt-info+xml

<?xml version="1.0" encoding="UTF-8"?>
<mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0">
  <mcptt-Params>
    <session-type>chat</session-type>
    <mcptt-request-uri type="Normal"><mcpttURI>sip:7204@lmr.example.org</mcpttURI></mcptt-request-uri>
    <mcptt-calling-user-id type="Normal"><mcpttURI>sip:carol@example.org</mcpttURI></mcptt-calling-user-id>
    <mcptt-calling-group-id type="Normal"><mcpttURI>sip:rescue@example.org</mcpttURI></mcptt-calling-group-id>
    <emergency-ind type="Normal"><mcpttBoolean>true</mcpttBoolean></emergency-ind>
    <alert-ind type="Normal"><mcpttBoolean>false</mcpttBoolean></alert-ind>
  </mcptt-Params>
</mcpttinfo>
--part--
`
)

func benchDatagram(method, headers, body string) []byte {
	body = strings.ReplaceAll(body, "\n", "\r\n")
	return []byte(strings.ReplaceAll(fmt.Sprintf(benchHead, method, headers, len(body)), "\n", "\r\n") + body)
}

// BenchmarkWire is the reading and writing that an emergency re-INVITE, its 200
// and its ACK need. It leaves out the engine, the transaction and the socket.
func BenchmarkWire(b *testing.B) {
	check := func(err error) {
		if err != nil {
			b.Fatal(err)
		}
	}
	c, err := config.Parse("iwfd.yaml", []byte(benchConfig))
	check(err)
	revision, err := revisions.Load("tr24883", "")
	check(err)
	var (
		home   = netip.MustParseAddrPort("127.0.0.1:5060")
		agent  = &Agent{transport: &transport{listeners: []listener{{transport: udp, addr: home}}}}
		role   = revision.Role(actions.RoleIWF)
		site   = &actions.Site{Identity: c.SIP.Identity, Priorities: c.Priorities, Codecs: c.Media.Codecs, MediaAddress: home.Addr()}
		media  = &mcptt.Session{Address: home.Addr(), Port: 10000, Codecs: c.Media.Codecs}
		dialog = Dialog{Contact: "<sip:127.0.0.1:5060>"}

		inviteData, ackData = benchDatagram(invite, benchHeaders, benchBody), benchDatagram(ack, "", "")
	)
	receive := func(data []byte) (arrival, envelope) {
		m, err := parseDatagram(data)
		check(err)
		e, err := readEnvelope(m)
		check(err)
		check(checkRequest(m, e))
		return arrival{Message: m, source: Endpoint{udp, "127.0.0.1:5070"}, socket: home}, e
	}
	situation := func(m *actions.Message, userID, groupID string) *actions.Situation {
		user, _ := c.User(userID)
		group, _ := c.Group(groupID)
		return &actions.Situation{Site: site, User: user.ID, Group: group.ID, May: user.May, Received: m,
			Settings: actions.GroupSettings{Type: group.Type}, Side: actions.SideController, Media: actions.MediaSituation{Session: media}}
	}

	var respond engine.Args
	var answer []byte
	b.ReportAllocs()
	_, sessionID, _ := bytes.Cut(inviteData, []byte("o=core "))
	for i := 0; b.Loop(); i++ {
		strconv.AppendInt(sessionID[:0], int64(1e9+i/5), 10) // every fifth offer is a new call's
		in, e := receive(inviteData)
		r := agent.newRequest(in, e, newID())
		m := actions.Read(in.Message)
		check(m.Err)
		s := situation(m, m.Target(), m.CallingGroup())
		if event := s.Event(role, actions.EventReinvite); respond == nil {
			respond = responseTo(b, role, event)
		}
		draft, err := s.Build(respond, actions.Recipient{Media: media, Request: m})
		check(err)
		response := r.response(draft)
		dialog.introduce(response)
		dialog.refresh(in.Message)
		dialog.Timer.grant(in.Message, response)
		answer = seal(untraced{}, r.path, response)

		in, _ = receive(ackData)
		situation(actions.Read(in.Message), s.User, s.Group).Event(role, actions.EventAck)
	}
	if m, _ := parseDatagram(answer); m.Status != 200 || !hasSpeech(m, site.Codecs) {
		b.Fatalf("the answer is\n%s", answer)
	}
}

func responseTo(b *testing.B, role *engine.Role, event engine.Event) engine.Args {
	b.Helper()
	result, err := role.Step(engine.States{"call": "up"}, event)
	for _, effect := range result.Effects {
		if effect.Action == actions.Respond {
			return effect.Args
		}
	}
	b.Fatalf("the tables give no response: %v", err)
	return nil
}

func hasSpeech(m *sipmsg.Message, codecs []string) bool {
	answer := actions.Read(m).SDP
	return answer != nil && answer.HasSpeech(codecs)
}
