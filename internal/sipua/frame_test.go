package sipua

import (
	"bufio"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

const sample = "INVITE sip:a@b SIP/2.0\r\nv: SIP/2.0/TCP [::1];rport\r\n ;branch=1\r\nf: <sip:c>;tag=1\r\nt: sip:d\r\ni: 1\r\n" +
	"CSeq: 1 INVITE\r\nm: <sips:h:9;transport=x>\r\nRecord-Route: <sip:p;lr>\r\nx: 90\r\nl: 2\r\n\r\n\n\n"

// frames returns the sound messages of a stream.
func frames(stream io.Reader) (messages []*sipmsg.Message) {
	for r := bufio.NewReader(stream); ; {
		f, err := readFrame(r)
		if err != nil || f.last {
			return messages
		}
		if f.fault == nil {
			messages = append(messages, f.Message)
		}
		_, _ = r.Discard(f.skip)
	}
}

func TestFramesDoNotDependOnReads(t *testing.T) {
	want, err := parseDatagram([]byte(sample))
	if err != nil {
		t.Fatal(err)
	}
	got := frames(iotest.OneByteReader(strings.NewReader(sample + strings.ReplaceAll(sample, "\r", "") + sample)))
	if diff := cmp.Diff([]*sipmsg.Message{want, want, want}, got); diff != "" {
		t.Error(diff)
	}
}

// FuzzStream holds that reads may end anywhere, and that a message is the same as a datagram.
func FuzzStream(f *testing.F) {
	f.Add(sample + sample)
	f.Add("SIP/2.0 200\nl: 1\n\nxBYE sip:a SIP/2.0\n\n")
	f.Fuzz(func(t *testing.T, text string) {
		whole := frames(strings.NewReader(text))
		if diff := cmp.Diff(whole, frames(iotest.OneByteReader(strings.NewReader(text)))); diff != "" {
			t.Error(diff)
		}
		m, err := parseDatagram([]byte(text))
		if err != nil || len(whole) == 0 || m == nil || m.Get("Content-Length") == "" || strings.TrimLeft(text, filler) != text {
			return
		}
		if diff := cmp.Diff(m, whole[0]); diff != "" {
			t.Error(diff)
		}
	})
}

// FuzzEnvelope holds that our answer to a sound request leads back to its transaction.
func FuzzEnvelope(f *testing.F) {
	f.Add(sample)
	f.Fuzz(func(t *testing.T, text string) {
		m, err := parseDatagram([]byte(text))
		if m == nil || err != nil || m.Method == "" {
			return
		}
		e, err := readEnvelope(m)
		if err != nil || checkRequest(m, e) != nil {
			return
		}
		r := &Request{Message: m, envelope: e, Source: Endpoint{udp, "192.0.2.1:1"}}
		answer, err := parseDatagram([]byte(r.response(draftResponse(200)).String()))
		if err != nil {
			t.Fatal(err)
		}
		back, err := readEnvelope(answer)
		if err != nil || back.serverKey(back.method) != e.serverKey(m.Method) {
			t.Errorf("the answer has %+v, %v; the request %+v", back, err, e)
		}
	})
}
