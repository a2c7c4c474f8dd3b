package mcptt

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const maxXMLDepth = 32

// xmlScanner walks a peer's document without building a tree.
type xmlScanner struct {
	decoder *xml.Decoder
	depth   int
}

func newXMLScanner(document []byte) *xmlScanner {
	text, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), document)
	if err != nil {
		text = document // the decoder names what is wrong with it
	}
	hadBOM := !bytes.Equal(text, document)

	// A sender written in C may count its string's terminator into the body.
	decoder := xml.NewDecoder(bytes.NewReader(bytes.TrimRight(text, "\x00")))
	decoder.CharsetReader = func(charset string, input io.Reader) (io.Reader, error) {
		if hadBOM { // which outranks the declaration (RFC 7303 section 3.2)
			return input, nil
		}
		return decodeCharset(charset, input)
	}
	return &xmlScanner{decoder: decoder}
}

func decodeCharset(charset string, input io.Reader) (io.Reader, error) {
	switch strings.ToLower(charset) {
	case "iso-8859-1", "latin1":
		return charmap.ISO8859_1.NewDecoder().Reader(input), nil
	case "windows-1252":
		return charmap.Windows1252.NewDecoder().Reader(input), nil
	case "us-ascii", "utf8":
		return input, nil
	case "utf-16": // a stale label: the declaration was readable as single bytes
		return input, nil
	}
	return nil, errors.New("only UTF-8, UTF-16, ISO-8859-1 and windows-1252 are supported")
}

// content reads to the end of the open element, or of the document if none is
// open, and returns the text trimmed. It hands each child to visit, which must
// in turn read that child to its end.
func (s *xmlScanner) content(visit func(xml.StartElement) error) (string, error) {
	if s.depth > maxXMLDepth {
		return "", fmt.Errorf("nested deeper than the limit of %d levels", maxXMLDepth)
	}
	var text []byte
	for {
		token, err := s.decoder.Token()
		if errors.Is(err, io.EOF) { // inside an element, the end is a syntax error instead
			return "", nil
		}
		if err != nil {
			return "", err
		}
		switch token := token.(type) {
		case xml.Directive:
			return "", errors.New("a DTD or an entity declaration is not allowed")
		case xml.CharData:
			text = append(text, token...)
		case xml.StartElement:
			s.depth++
			if err := visit(token); err != nil {
				return "", err
			}
		case xml.EndElement:
			s.depth--
			return string(bytes.TrimSpace(text)), nil
		}
	}
}

// skip reads past the element that has just opened, within the same limits.
func (s *xmlScanner) skip(xml.StartElement) error {
	_, err := s.content(s.skip)
	return err
}

func escapeXML(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder never fails
	return b.String()
}
