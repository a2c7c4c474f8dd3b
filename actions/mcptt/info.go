package mcptt

import (
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
	"strings"
)

const (
	infoNamespace = "urn:3gpp:ns:mcpttInfo:1.0"
	maxInfoBytes  = 64 << 10
)

// ErrEncrypted marks a value that is present but cannot be read. To take it as
// absent could turn an emergency into an ordinary call.
var ErrEncrypted = errors.New("the value is encrypted, which is not supported")

// Kind is the type of an element's value.
type Kind int

// The kinds of value.
const (
	Flag     Kind = iota // "true" or "false"
	Identity             // a URI
	Text
)

// wrappers names the child in which a wrapped element holds each kind of value.
var wrappers = []string{Flag: "mcpttBoolean", Identity: "mcpttURI", Text: "mcpttString"}

// Element describes a child of <mcptt-Params> (TS 24.379 annex F.1).
type Element struct {
	Name      string
	Kind      Kind
	Wrapped   bool // the value stands in a child such as <mcpttBoolean>
	Extension bool // the element stands in <anyExt>
}

var elements = []Element{
	{Name: "session-type", Kind: Text},
	{Name: "mcptt-request-uri", Kind: Identity, Wrapped: true},
	{Name: "mcptt-calling-user-id", Kind: Identity, Wrapped: true},
	{Name: "mcptt-called-party-id", Kind: Identity, Wrapped: true},
	{Name: "mcptt-calling-group-id", Kind: Identity, Wrapped: true},
	{Name: "required", Kind: Flag, Wrapped: true},
	{Name: "emergency-ind", Kind: Flag, Wrapped: true},
	{Name: "alert-ind", Kind: Flag, Wrapped: true},
	{Name: "imminentperil-ind", Kind: Flag, Wrapped: true},
	{Name: "broadcast-ind", Kind: Flag},
	{Name: "mc-org", Kind: Text},
	{Name: "originated-by", Kind: Identity, Wrapped: true},
	{Name: "mcptt-client-id", Kind: Text, Wrapped: true},
	{Name: "alert-ind-rcvd", Kind: Flag, Wrapped: true},
	{Name: "emergency-ind-rcvd", Kind: Flag, Wrapped: true, Extension: true},
}

// Elements returns the elements that are read and written, in the schema's order.
func Elements() []Element { return slices.Clone(elements) }

// Info is an mcptt-info document: the value of each element that is present,
// by the element's name. A flag is "true" or "false".
type Info map[string]string

// ParseInfo reads a document. It passes over elements that are not among
// [Elements].
func ParseInfo(document []byte) (Info, error) {
	if len(document) > maxInfoBytes {
		return nil, fmt.Errorf("mcptt-info: larger than the limit of %d KiB", maxInfoBytes>>10)
	}
	if info, err := readInfo(newPlainTokens(string(document))); err == nil {
		return info, nil
	}
	return readInfo(newDecodedTokens(document))
}

func readInfo(tokens xmlTokens) (Info, error) {
	r := infoReader{xmlScanner: xmlScanner{tokens: tokens}, info: Info{}}
	if err := r.readDocument(); err != nil {
		return nil, fmt.Errorf("mcptt-info: %w", err)
	}
	return r.info, nil
}

type infoReader struct {
	xmlScanner
	rootNamespace string
	info          Info
}

func (r *infoReader) readDocument() error {
	var found bool
	_, err := r.content(func(root xml.StartElement) error {
		if found {
			return fmt.Errorf("<%s> follows the root element", root.Name.Local)
		}
		if !strings.EqualFold(root.Name.Local, "mcpttinfo") {
			return fmt.Errorf("the root element is <%s>, not <mcpttinfo>", root.Name.Local)
		}
		found, r.rootNamespace = true, root.Name.Space
		return r.readElements(false)
	})
	if err == nil && !found {
		return errors.New("there is no <mcpttinfo> element")
	}
	return err
}

// localName is "" for a name of another vocabulary. Peers leave
// the namespace out, or misspell it at the root.
func (r *infoReader) localName(name xml.Name) string {
	if name.Space == "" || name.Space == infoNamespace || name.Space == r.rootNamespace {
		return name.Local
	}
	return ""
}

// readElements tolerates any order, a missing <mcptt-Params>, and an extension
// outside <anyExt>.
func (r *infoReader) readElements(inAnyExt bool) error {
	_, err := r.content(func(child xml.StartElement) error {
		name := r.localName(child.Name)
		if isAnyExt := sameName(name, "anyExt"); isAnyExt || sameName(name, "mcptt-Params") {
			return r.readElements(inAnyExt || isAnyExt)
		}
		if child.Name.Local == "EncryptedData" && !inAnyExt { // it may stand for any element
			return ErrEncrypted
		}
		i := slices.IndexFunc(elements, func(e Element) bool { return sameName(name, e.Name) })
		if i < 0 || inAnyExt && !elements[i].Extension {
			return r.skip(child)
		}
		value, err := r.readValue(child)
		if err == nil && elements[i].Kind == Flag {
			value, err = canonicalFlag(value)
		}
		if err != nil {
			return fmt.Errorf("<%s>: %w", elements[i].Name, err)
		}
		if value != "" { // an empty element is absent; of two with a value, the last counts
			r.info[elements[i].Name] = value
		}
		return nil
	})
	return err
}

// readValue tolerates a value that is bare, or in the wrapper of another kind.
func (r *infoReader) readValue(element xml.StartElement) (string, error) {
	for _, attr := range element.Attr {
		if sameName(r.localName(attr.Name), "type") && strings.EqualFold(strings.TrimSpace(attr.Value), "Encrypted") {
			return "", ErrEncrypted
		}
	}
	var wrapped, unknown string
	bare, err := r.content(func(child xml.StartElement) (err error) {
		switch name := r.localName(child.Name); {
		case slices.ContainsFunc(wrappers, func(w string) bool { return sameName(name, w) }):
			wrapped, err = r.readValue(child)
			return err
		case child.Name.Local == "EncryptedData":
			return ErrEncrypted
		case !sameName(name, "anyExt"):
			unknown = child.Name.Local
		}
		return r.skip(child)
	})
	switch {
	case err != nil:
		return "", err
	case wrapped != "":
		return wrapped, nil
	case bare == "" && unknown != "":
		return "", fmt.Errorf("cannot read a value from <%s>", unknown)
	}
	return bare, nil
}

// canonicalFlag reads an xs:boolean, and tolerates capitals.
func canonicalFlag(value string) (string, error) {
	switch strings.ToLower(value) {
	case "":
		return "", nil
	case "true", "1":
		return "true", nil
	case "false", "0":
		return "false", nil
	}
	return "", fmt.Errorf("%.40q is not true, false, 1 or 0", value)
}

// Marshal writes the document in the schema's order. With bare, flags go
// without their wrapper, which the schema forbids and some servers need.
func (i Info) Marshal(bare bool) []byte {
	const (
		opening = `<?xml version="1.0" encoding="UTF-8"?>` + "\r\n" + `<mcpttinfo xmlns="` + infoNamespace + `">` + "\r\n<mcptt-Params>\r\n"
		closing = "</mcptt-Params>\r\n</mcpttinfo>\r\n"

		usualElement = 112 // bytes
	)
	b := append(make([]byte, 0, len(opening)+len(i)*usualElement+len(closing)), opening...)
	var extensions []byte
	for _, e := range elements {
		switch value := i[e.Name]; {
		case value == "":
		case e.Extension:
			extensions = e.appendTo(extensions, value, bare)
		default:
			b = e.appendTo(b, value, bare)
		}
	}
	if extensions != nil {
		b = appendAll(b, "<anyExt>\r\n", string(extensions), "</anyExt>\r\n")
	}
	return append(b, closing...)
}

func (e Element) appendTo(b []byte, value string, bare bool) []byte {
	if !e.Wrapped || bare && e.Kind == Flag {
		return appendAll(b, "<", e.Name, ">", escapeXML(value), "</", e.Name, ">\r\n")
	}
	wrapper := wrappers[e.Kind]
	return appendAll(b, "<", e.Name, ` type="Normal"><`, wrapper, ">", escapeXML(value), "</", wrapper, "></", e.Name, ">\r\n")
}
