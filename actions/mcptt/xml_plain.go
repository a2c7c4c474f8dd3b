package mcptt

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"unicode/utf8"
)

// errNotPlain says nothing against a document: it is for encoding/xml to read.
var errNotPlain = errors.New("not plain XML")

// plainTokens reads the XML that nearly every peer writes, several times faster
// than encoding/xml: UTF-8, with no reference, comment or CDATA, and with
// prefixes and namespaces only in the attributes of the root.
type plainTokens struct {
	rest      string
	namespace string
	open      []string   // the names of the open elements
	empty     bool       // the last tag was like <this/>, and its end is due
	attrs     []xml.Attr // of the last tag
}

func newPlainTokens(document string) *plainTokens {
	return &plainTokens{rest: withoutDeclaration(document), open: make([]string, 0, 4)}
}

// withoutDeclaration leaves in place one that it does not know.
func withoutDeclaration(document string) string {
	rest, found := strings.CutPrefix(document, `<?xml version="1.0"`)
	for _, optional := range []string{` encoding="UTF-8"`, ` encoding="utf-8"`, ` standalone="yes"`, ` standalone="no"`, " "} {
		rest = strings.TrimPrefix(rest, optional)
	}
	if rest, closed := strings.CutPrefix(rest, "?>"); found && closed {
		return rest
	}
	return document
}

func (p *plainTokens) next() (xmlToken, error) {
	switch {
	case p.empty:
		p.empty = false
		return p.end(), nil
	case p.rest == "" && len(p.open) == 0:
		return xmlToken{}, io.EOF
	case p.take("</"):
		if len(p.open) == 0 || !p.take(p.open[len(p.open)-1]) || !p.take(">") {
			return xmlToken{}, errNotPlain
		}
		return p.end(), nil
	case p.take("<"):
		return p.startTag()
	}
	if strings.HasPrefix(p.rest, "\r\n") {
		p.rest = p.rest[1:] // XML 1.0 section 2.11
	}
	text := p.takeText('<')
	if text == "" || strings.Contains(text, "]]>") {
		return xmlToken{}, errNotPlain
	}
	return xmlToken{kind: xmlText, text: text}, nil
}

func (p *plainTokens) end() xmlToken {
	p.open = p.open[:len(p.open)-1]
	return xmlToken{kind: xmlEnd}
}

func (p *plainTokens) startTag() (xmlToken, error) {
	name := p.takeName()
	if name == "" {
		return xmlToken{}, errNotPlain
	}
	p.attrs = p.attrs[:0]
	for p.takeBlanks(); !p.take(">"); p.takeBlanks() {
		if p.empty = p.take("/>"); p.empty {
			break
		}
		if !p.takeAttribute() {
			return xmlToken{}, errNotPlain
		}
	}
	p.open = append(p.open, name)
	return xmlToken{kind: xmlStart, start: xml.StartElement{Name: xml.Name{Space: p.namespace, Local: name}, Attr: p.attrs}}, nil
}

func (p *plainTokens) takeAttribute() bool {
	name, atRoot := p.takeName(), len(p.open) == 0
	prefixed := atRoot && p.take(":") // such as xsi:schemaLocation, which nothing reads
	if name == "" || prefixed && p.takeName() == "" || !p.take(`="`) {
		return false
	}
	switch value := p.takeText('"'); {
	case prefixed:
	case name != "xmlns":
		p.attrs = append(p.attrs, xml.Attr{Name: xml.Name{Local: name}, Value: value})
	case atRoot:
		p.namespace = value
	default:
		return false
	}
	return p.take(`"`)
}

func (p *plainTokens) take(prefix string) (found bool) {
	p.rest, found = strings.CutPrefix(p.rest, prefix)
	return found
}

func (p *plainTokens) takeBytes(n int) (taken string) {
	taken, p.rest = p.rest[:n], p.rest[n:]
	return taken
}

func (p *plainTokens) takeBlanks() {
	p.takeBytes(span(p.rest, func(c byte) bool { return c == ' ' || c == '\t' || c == '\r' || c == '\n' }))
}

func (p *plainTokens) takeName() string {
	if p.rest == "" || !isLetter(p.rest[0]) {
		return ""
	}
	return p.takeBytes(span(p.rest, isWordOrHyphen))
}

// takeText stops at end, or at a character that does not simply stand for itself.
func (p *plainTokens) takeText(end rune) string {
	for i, r := range p.rest {
		if r == end || r == '<' || r == '&' || r < ' ' && r != '\n' && r != '\t' || r >= utf8.RuneError {
			return p.takeBytes(i)
		}
	}
	return p.takeBytes(len(p.rest))
}
