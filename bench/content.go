//go:build linux

package main

import (
	"fmt"
	"strings"
)

// What the load says is written without the product's code, and is the same
// for SIPp and for the agent.

const featureTags = `;+g.3gpp.mcptt;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"`

const payloadType = 97

// session is SDP as full as a handset's. It serves as an offer and as an answer.
func session(speechPort, floorPort int) string {
	return crlf(fmt.Sprintf(`v=0
o=bench 7 7 IN IP4 127.0.0.1
s=-
c=IN IP4 127.0.0.1
t=0 0
m=audio %d RTP/AVP %d 101
i=speech
b=AS:41
a=rtpmap:%[2]d AMR-WB/16000/1
a=fmtp:%[2]d mode-change-capability=2;mode-change-period=1;max-red=220
a=rtpmap:101 telephone-event/16000
a=fmtp:101 0-15
a=rtcp:%[1]d IN IP4 127.0.0.1
a=sendrecv
a=ptime:20
a=maxptime:120
m=application %[3]d udp MCPTT
a=fmtp:MCPTT mc_queueing;mc_priority=3
`, speechPort, payloadType, floorPort))
}

// urgency is what a request says about the emergency.
type urgency struct{ priority, indicators string }

var (
	ordinary  = urgency{"mcpttp.0", ""}
	emergency = urgency{"mcpttp.15", indicator("emergency-ind", true) + indicator("alert-ind", false)}
	allClear  = urgency{"mcpttp.0", indicator("emergency-ind", false) + indicator("alert-ind", false)}
)

func indicator(name string, value bool) string {
	return fmt.Sprintf("<%s type=\"Normal\"><mcpttBoolean>%t</mcpttBoolean></%[1]s>\r\n", name, value)
}

func identity(name, uri string) string {
	return "<" + name + ` type="Normal"><mcpttURI>` + uri + "</mcpttURI></" + name + ">\r\n"
}

// parties says who a request is between.
type parties struct {
	identities string // elements of mcptt-info
	focus      string // the Contact's parameter, if the sender is the controlling function
}

func toRadioUser(id string) parties {
	return parties{identity("mcptt-request-uri", id) + identity("mcptt-calling-user-id", member(0)) + identity("mcptt-calling-group-id", group), ";isfocus"}
}

func fromMember(id string) parties {
	return parties{identities: identity("mcptt-request-uri", group) + identity("mcptt-calling-user-id", id)}
}

// content is the part of a message that its method decides. Each header line ends in CRLF.
type content struct{ headers, body string }

const infoType = "Content-Type: application/vnd.3gpp.mcptt-info+xml\r\n"

func (p parties) info(u urgency) string {
	return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<mcpttinfo xmlns=\"urn:3gpp:ns:mcpttInfo:1.0\">\r\n<mcptt-Params>\r\n" +
		"<session-type>chat</session-type>\r\n" + p.identities + u.indicators + "</mcptt-Params>\r\n</mcpttinfo>\r\n"
}

func (p parties) invite(from, sdp string, u urgency) content {
	return content{
		"Contact: <sip:load@" + from + ">" + featureTags + p.focus + "\r\nResource-Priority: " + u.priority +
			"\r\nSupported: timer\r\nSession-Expires: 1800\r\nContent-Type: multipart/mixed;boundary=next\r\n" + p.accept(),
		"--next\r\nContent-Type: application/sdp\r\n\r\n" + sdp + "\r\n--next\r\n" + infoType + "\r\n" + p.info(u) + "--next--\r\n",
	}
}

func (p parties) message(u urgency) content { return content{infoType + p.accept(), p.info(u)} }

// accept is what a controlling function demands of a member's request.
func (p parties) accept() string {
	if p.focus != "" {
		return ""
	}
	return "Accept-Contact: *" + featureTags + ";require;explicit\r\n"
}

func crlf(text string) string { return strings.ReplaceAll(text, "\n", "\r\n") }
