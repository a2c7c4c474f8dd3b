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

// xmlTokens is a document, piece by piece. After the last comes [io.EOF].
type xmlTokens interface {
	next() (xmlToken, error)
}

// xmlToken is valid until the next is read.
type xmlToken struct {
	kind  xmlKind
	text  string
	start xml.StartElement
}

type xmlKind int

const (
	xmlText xmlKind = iota
	xmlStart
	xmlEnd
)

// decodedTokens reads any XML, and names what is wrong with the rest.
type decodedTokens struct{ decoder *xml.Decoder }

func newDecodedTokens(document []byte) decodedTokens {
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
	return decodedTokens{decoder}
}

func (d decodedTokens) next() (xmlToken, error) {
	token, err := d.decoder.Token()
	switch token := token.(type) {
	case xml.Directive:
		return xmlToken{}, errors.New("a DTD or an entity declaration is not allowed")
	case xml.CharData:
		return xmlToken{kind: xmlText, text: string(token)}, nil
	case xml.StartElement:
		return xmlToken{kind: xmlStart, start: token}, nil
	case xml.EndElement:
		return xmlToken{kind: xmlEnd}, nil
	}
	return xmlToken{kind: xmlText}, err // a comment is no text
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

// xmlScanner walks a peer's document without building a tree.
type xmlScanner struct {
	tokens xmlTokens
	depth  int
}

// content reads to the end of the open element, or of the document if none is
// open, and returns a copy of the text, trimmed. It hands each child to visit,
// which must in turn read that child to its end.
func (s *xmlScanner) content(visit func(xml.StartElement) error) (string, error) {
	if s.depth > maxXMLDepth {
		return "", fmt.Errorf("nested deeper than the limit of %d levels", maxXMLDepth)
	}
	text := make([]byte, 0, 128)
	for {
		token, err := s.tokens.next()
		if errors.Is(err, io.EOF) { // inside an element, the end is a syntax error instead
			return "", nil
		}
		if err != nil {
			return "", err
		}
		switch token.kind {
		case xmlText:
			text = append(text, token.text...)
		case xmlStart:
			s.depth++
			if err := visit(token.start); err != nil {
				return "", err
			}
		case xmlEnd:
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
	if span(text, needsNoEscape) == len(text) {
		return text
	}
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder never fails
	return b.String()
}

func needsNoEscape(c byte) bool {
	return ' ' <= c && c <= '~' && c != '<' && c != '>' && c != '&' && c != '"' && c != '\''
}
