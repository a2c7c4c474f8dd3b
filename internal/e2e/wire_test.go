package e2e

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"mime"
	"mime/multipart"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// Bodies are written and read here without the product's code, so that a fault
// in it cannot cancel itself out.

const (
	sdpType  = "application/sdp"
	infoType = "application/vnd.3gpp.mcptt-info+xml"

	icsi    = "urn:urn-7:3gpp-service.ims.icsi.mcptt"
	icsiTag = `+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"`

	infoPending = `Warning: 399 core.example.org "149 SIP INFO request pending"`
)

// peerSDP serves as an offer and as an answer.
var peerSDP = strings.ReplaceAll(fmt.Sprintf(`v=0
o=core 1 1 IN IP4 127.0.0.1
s=-
c=IN IP4 127.0.0.1
t=0 0
m=audio %d RTP/AVP 99
i=speech
a=rtpmap:99 AMR-WB/16000/1
m=application %d udp MCPTT
a=fmtp:MCPTT mc_queueing
`, peerMediaPort, peerMediaPort+2), "\n", "\r\n")

// infoXML writes elements that are given as "name=value name=value".
func infoXML(elements string) string {
	var params strings.Builder
	for element := range strings.FieldsSeq(elements) {
		name, value, _ := strings.Cut(element, "=")
		wrapper := "mcpttURI"
		switch {
		case strings.Contains(name, "-ind"):
			wrapper = "mcpttBoolean"
		case name == "mcptt-client-id":
			wrapper = "mcpttString"
		case name == "session-type":
			fmt.Fprintf(&params, "<%s>%s</%[1]s>", name, value)
			continue
		}
		fmt.Fprintf(&params, `<%s type="Normal"><%s>%s</%[2]s></%[1]s>`, name, wrapper, value)
	}
	return `<mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0"><mcptt-Params>` + params.String() + `</mcptt-Params></mcpttinfo>`
}

// content gives the last lines of a siptest message. Either part may be empty.
func content(sdp, elements string) string {
	switch {
	case sdp == "" && elements == "":
		return ""
	case elements == "":
		return "Content-Type: " + sdpType + "\n\n" + sdp
	case sdp == "":
		return "Content-Type: " + infoType + "\n\n" + infoXML(elements)
	}
	part := func(contentType, text string) string {
		return "--part\r\nContent-Type: " + contentType + "\r\n\r\n" + text + "\r\n"
	}
	return "Content-Type: multipart/mixed;boundary=part\n\n" + part(sdpType, sdp) + part(infoType, infoXML(elements)) + "--part--\r\n"
}

// partOf returns the body, or the part of it, that has this type, or nil.
func partOf(t *testing.T, m *sipmsg.Message, contentType string) []byte {
	t.Helper()
	whole, params, _ := mime.ParseMediaType(m.Get("Content-Type"))
	if whole == contentType {
		return m.Body
	}
	if whole != "multipart/mixed" {
		return nil
	}
	for parts := multipart.NewReader(bytes.NewReader(m.Body), params["boundary"]); ; {
		part, err := parts.NextPart()
		if errors.Is(err, io.EOF) {
			return nil
		}
		must(t, err)
		if part.Header.Get("Content-Type") == contentType {
			data, err := io.ReadAll(part)
			must(t, err)
			return data
		}
	}
}

// infoOf returns the elements of a message's mcptt-info, wrapped or not, if it has one.
func infoOf(t *testing.T, m *sipmsg.Message) map[string]string {
	t.Helper()
	type element struct {
		XMLName xml.Name
		Bare    string `xml:",chardata"`
		Wrapped string `xml:",any"`
	}
	var document struct {
		Params struct {
			Elements []element `xml:",any"`
			AnyExt   struct {
				Elements []element `xml:",any"`
			} `xml:"anyExt"`
		} `xml:"mcptt-Params"`
	}
	if part := partOf(t, m, infoType); part != nil {
		must(t, xml.Unmarshal(part, &document))
	}
	info := map[string]string{}
	for _, element := range slices.Concat(document.Params.Elements, document.Params.AnyExt.Elements) {
		info[element.XMLName.Local] = strings.TrimSpace(element.Bare + element.Wrapped)
	}
	return info
}

// wantFlags checks all of a message's indicators and its originated-by, since
// an absent one is not a false one.
func wantFlags(t *testing.T, m *sipmsg.Message, want string) {
	t.Helper()
	var got []string
	for name, value := range infoOf(t, m) {
		if strings.Contains(name, "-ind") || name == "originated-by" {
			got = append(got, name+"="+value)
		}
	}
	equal(t, "the indicators", slices.Sorted(slices.Values(got)), slices.Sorted(strings.FieldsSeq(want)))
}

func wantFeatureTags(t *testing.T, m *sipmsg.Message) {
	t.Helper()
	_, tags, _ := strings.Cut(m.Get("Contact"), ">")
	contains(t, tags+";", ";+g.3gpp.mcptt;", ";"+icsiTag+";")
}

var mcpttSDP = regexp.MustCompile(`(?s)c=IN IP4 127\.0\.0\.1\r\n.*m=audio [1-9]\d*[02468] RTP/AVP \d+\r\ni=speech\r\n` +
	`.*a=rtpmap:\d+ AMR-WB/16000.*m=application [1-9]\d* udp MCPTT\r\n`)

// wantSDP checks for speech and floor control, and for an implicit floor request or its absence.
func wantSDP(t *testing.T, m *sipmsg.Message, asksForFloor bool) {
	t.Helper()
	sdp := partOf(t, m, sdpType)
	if !mcpttSDP.Match(sdp) {
		t.Errorf("this is not the SDP of an MCPTT call:\n%s", sdp)
	}
	equal(t, "mc_implicit_request", bytes.Contains(sdp, []byte("mc_implicit_request")), asksForFloor)
}

// wantWarning checks for the form of TS 24.379 4.4, with text in the quotes.
func wantWarning(t *testing.T, m *sipmsg.Message, text string) {
	t.Helper()
	if !regexp.MustCompile(`^399 \S+ ".*` + regexp.QuoteMeta(text) + `.*"$`).MatchString(m.Get("Warning")) {
		t.Errorf("got the Warning %q, want one with %q", m.Get("Warning"), text)
	}
}

// sdpWithoutSpeech offers only a codec that no daemon here accepts.
var sdpWithoutSpeech = strings.ReplaceAll(peerSDP, "AMR-WB/16000/1", "opus/48000/2")
