package mcptt

import (
	"errors"
	"testing"
)

func TestParseWholeBody(t *testing.T) {
	for _, c := range []struct {
		contentType, content string
		want                 Body
	}{
		{"", "", Body{}},
		{"application/sdp", "\r\n", Body{}},
		{"Application/SDP", cleanOffer, Body{SDP: []byte(cleanOffer)}},
		{"application/vnd.3gpp.mcptt-info+xml ; charset=UTF-8", cleanInfo, Body{Info: cleanValues}},
		{"application/vnd.3gpp.mcptt-info+xml", "<mcpttinfo/>", Body{Info: Info{}}},
	} {
		body, err := ParseBody(c.contentType, []byte(c.content))
		succeeds(t, err)
		equal(t, body, c.want)
	}
}

func TestUnsupportedType(t *testing.T) {
	for _, contentType := range []string{"text/plain", ""} {
		_, err := ParseBody(contentType, []byte("hello"))
		equal(t, errors.Is(err, ErrUnsupportedType), true)
	}
}

func TestOnePartGoesBare(t *testing.T) {
	for want, body := range map[[2]string]Body{
		{"", ""}:                        {},
		{"application/sdp", cleanOffer}: {SDP: []byte(cleanOffer)},
		{"application/vnd.3gpp.mcptt-info+xml", crlf(cleanInfo)}: {Info: cleanValues},
	} {
		contentType, content := body.Marshal(false)
		equal(t, [2]string{contentType, string(content)}, want)
	}
}

// FuzzParseBody holds that whatever is read can be written and read again.
func FuzzParseBody(f *testing.F) {
	for _, form := range multipartForms {
		f.Add(form.contentType, []byte(form.content))
	}
	f.Fuzz(func(t *testing.T, contentType string, content []byte) {
		body, err := ParseBody(contentType, content)
		if err != nil || body.SDP == nil && body.Info == nil || len(content) > maxInfoBytes/8 {
			return
		}
		again, err := ParseBody(body.Marshal(false))
		succeeds(t, err)
		equal(t, again, body)
	})
}
