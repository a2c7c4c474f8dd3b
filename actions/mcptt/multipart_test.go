package mcptt

import (
	"bytes"
	"errors"
	"io"
	"mime"
	"mime/multipart"
	"strings"
	"testing"
)

const (
	mixed     = "multipart/mixed;boundary=b1"
	closing   = "--b1--\r\n"
	otherPart = "--b1\r\nContent-Type: application/resource-lists+xml\r\n\r\n<resource-lists/>\r\n"
	infoPart  = "--b1\r\nContent-Type: application/vnd.3gpp.mcptt-info+xml\r\n\r\n" + cleanInfo + "\r\n"
)

var (
	sdpPart        = "--b1\r\nContent-Type: application/sdp\r\n\r\n" + cleanOffer + "\r\n"
	cleanMultipart = sdpPart + infoPart + closing
)

var multipartForms = map[string]struct{ contentType, content string }{
	"clean":                  {mixed, cleanMultipart},
	"quoted boundary":        {`Multipart/Mixed; Boundary="b1"`, cleanMultipart},
	"odd boundary":           {"multipart/mixed;boundary=--=_a/b--", edit(cleanMultipart, "b1", "--=_a/b--")},
	"related":                {`multipart/related;type="application/sdp";boundary=b1`, cleanMultipart},
	"SDP last":               {mixed, infoPart + sdpPart + closing},
	"a third part":           {mixed, otherPart + cleanMultipart},
	"SDP without line end":   {mixed, edit(cleanMultipart, "\r\n\r\n--b1", "\r\n--b1")},
	"SDP runs into boundary": {mixed, edit(cleanMultipart, "\r\n\r\n--b1", "--b1")},
	"XML runs into boundary": {mixed, edit(cleanMultipart, "\n\r\n--b1--", "--b1--")},
	"no last line end":       {mixed, strings.TrimSpace(cleanMultipart)},
	"no last hyphens":        {mixed, edit(cleanMultipart, "--b1--", "--b1")},
	"LF only":                {mixed, edit(cleanMultipart, "\r", "")},
	"mixed line ends":        {mixed, edit(cleanMultipart, "\r\n--b1\r\n", "\n--b1\n")},
	"preamble and epilogue":  {mixed, "MIME follows\r\n" + cleanMultipart + "the end"},
	"padded delimiter":       {mixed, edit(cleanMultipart, "--b1\r", "--b1 \t\r")},
	"header spellings":       {mixed, edit(cleanMultipart, "Content-Type: ", "Content-ID: <a>\r\ncontent-type :\r\n ")},
	"binary encoding":        {mixed, edit(cleanMultipart, "sdp\r\n", "sdp\r\nContent-Transfer-Encoding: Binary\r\n")},
	"nested":                 {"multipart/mixed;boundary=b", "--b\r\nContent-Type: " + mixed + "\r\n\r\n" + cleanMultipart + "--b--"},
}

func TestParseMultipart(t *testing.T) {
	for name, form := range multipartForms {
		t.Run(name, func(t *testing.T) {
			body, err := ParseBody(form.contentType, []byte(form.content))
			succeeds(t, err)
			equal(t, body.Info, cleanValues)
			equal(t, parse(t, string(body.SDP)).streams, parse(t, cleanOffer).streams)
		})
	}
}

func TestContentThatResemblesADelimiter(t *testing.T) {
	const content = "--b12\r\n<!--b1\r\nnote --b1--\r\nend"
	body, err := ParseBody(mixed, []byte("--b1\r\n\r\n"+content+"\r\n"+closing))
	succeeds(t, err)
	equal(t, body, Body{Other: []Part{{"text/plain", []byte(content)}}})
}

func TestParseMultipartRefuses(t *testing.T) {
	for cause, c := range map[string]struct{ contentType, content string }{
		"names no boundary":        {"multipart/mixed", cleanMultipart},
		`"b2" is not in the body`:  {"multipart/mixed;boundary=b2", cleanMultipart},
		"no closing delimiter":     {mixed, sdpPart + infoPart},
		"limit of 16 parts":        {mixed, strings.Repeat(otherPart, 17) + closing},
		`part 1: "v=0" is not`:     {mixed, edit(cleanMultipart, "sdp\r\n\r\n", "sdp\r\n")},
		`encoding "base64" is not`: {mixed, edit(cleanMultipart, "sdp\r\n", "sdp\r\nContent-Transfer-Encoding: base64\r\n")},
		"encrypted":                {mixed, edit(cleanMultipart, "Normal", "Encrypted")},
	} {
		_, err := ParseBody(c.contentType, []byte(c.content))
		fails(t, err, cause)
	}
}

func TestNestingIsBounded(t *testing.T) {
	contentType, content := sdpType, []byte(cleanOffer)
	for range maxParts + 1 {
		contentType, content = joinParts([]Part{{contentType, content}})
	}
	_, err := ParseBody(contentType, content)
	fails(t, err, "limit of 16 parts")
}

func TestStrictReaderTakesOurMultipart(t *testing.T) {
	body := Body{SDP: []byte(cleanOffer), Info: cleanValues}
	_, earlier := body.Marshal(false)
	body.Other = []Part{{"text/plain", earlier}} // so a part holds a boundary of ours
	contentType, content := body.Marshal(false)

	mediaType, params, err := mime.ParseMediaType(contentType)
	succeeds(t, err)
	equal(t, mediaType, "multipart/mixed")
	var parts []Part
	for reader := multipart.NewReader(bytes.NewReader(content), params["boundary"]); ; {
		part, err := reader.NextRawPart()
		if errors.Is(err, io.EOF) {
			break
		}
		succeeds(t, err)
		text, err := io.ReadAll(part)
		succeeds(t, err)
		parts = append(parts, Part{part.Header.Get("Content-Type"), text})
	}
	equal(t, parts, []Part{{sdpType, body.SDP}, {InfoType, []byte(crlf(cleanInfo))}, body.Other[0]})
}
