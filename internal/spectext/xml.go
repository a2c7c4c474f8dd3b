package spectext

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"iter"
	"strconv"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Limits on one part of a .docx.
const (
	maxElements = 4_000_000
	maxDepth    = 200
)

// element is XML by local names, which Word's strict and transitional formats
// share. A nil element is one that is absent, and has nothing in it.
type element struct {
	name     string
	attrs    []xml.Attr
	text     []byte
	children []*element
}

func parseXML(in io.Reader) (*element, error) {
	decoder := xml.NewDecoder(transform.NewReader(in, unicode.BOMOverride(transform.Nop)))
	// A part is UTF-8 or UTF-16, and its byte-order mark has told which.
	decoder.CharsetReader = func(_ string, in io.Reader) (io.Reader, error) { return in, nil }
	open := []*element{{}}
	for count := 0; ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) && len(open[0].children) > 0 {
			return open[0].children[0], nil
		} else if err != nil {
			return nil, err
		}
		switch parent := open[len(open)-1]; token := token.(type) {
		case xml.StartElement:
			if count++; count > maxElements || len(open) > maxDepth {
				return nil, fmt.Errorf("beyond the limit of %d elements, %d deep", maxElements, maxDepth)
			}
			e := &element{name: token.Name.Local, attrs: token.Attr}
			parent.children = append(parent.children, e)
			open = append(open, e)
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			parent.text = append(parent.text, token...)
		}
	}
}

// all yields the children with this name.
func (e *element) all(name string) iter.Seq[*element] {
	return func(yield func(*element) bool) {
		if e == nil {
			return
		}
		for _, child := range e.children {
			if child.name == name && !yield(child) {
				return
			}
		}
	}
}

// child returns the first child with this name.
func (e *element) child(name string) *element {
	for child := range e.all(name) {
		return child
	}
	return nil
}

// by returns the children with this name, by one of their attributes.
func (e *element) by(name, attr string) map[string]*element {
	index := map[string]*element{}
	for child := range e.all(name) {
		index[child.attr(attr)] = child
	}
	return index
}

func (e *element) attr(name string) string {
	if e != nil {
		for _, a := range e.attrs {
			if a.Name.Local == name {
				return a.Value
			}
		}
	}
	return ""
}

// value returns a property, which Word writes as <name val="value"/>.
func (e *element) value(name string) string { return e.child(name).attr("val") }

func (e *element) number(name string) (n int, ok bool) {
	n, err := strconv.Atoi(e.value(name))
	return n, err == nil
}

// on reports whether a property that is a switch is set.
func (e *element) on(name string) bool {
	value := e.value(name)
	return e.child(name) != nil && value != "0" && value != "false" && value != "off"
}
