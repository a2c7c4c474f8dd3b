// Package spectext reads the clauses of a specification, and their nested
// steps, from plain text and from Word documents.
package spectext

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
)

// maxBytes limits a file, and each part of a .docx once it is unpacked.
const maxBytes = 128 << 20

var errTooLarge = fmt.Errorf("larger than the limit of %d MiB", maxBytes>>20)

// Document is what one file says.
type Document struct {
	Clauses []*Clause // with every tracked change accepted
	Before  []*Clause // with every tracked change rejected; Clauses, if there is none
	Tracked bool
}

// Place is a line of a text file, or a paragraph of a Word document, from 1.
type Place struct {
	File string `json:"file"`
	Line int    `json:"line"`
}

func (p Place) String() string { return fmt.Sprintf("%s:%d", p.File, p.Line) }

// Clause is the text between one numbered heading and the next. NOTEs are left out.
type Clause struct {
	Place
	Number string
	Title  string
	// Parts are its lists of steps, and then any text that follows the last.
	Parts []*Step
}

// Step is a numbered step. The parts of a clause are Steps too, with no Path:
// a list has the text that leads up to it, and the closing text has List 0.
type Step struct {
	Place
	List   int    // which of the clause's lists, from 1
	Path   string // its label after those above it: 3.a.i
	Label  string // a label that its list repeats gains a prime: 3, 3'
	Text   string
	Parent *Step
	Steps  []*Step
}

// All yields the parts and their steps in the order of the text.
func (c *Clause) All() iter.Seq[*Step] {
	return func(yield func(*Step) bool) { walk(c.Parts, yield) }
}

// All yields the step and all that are below it.
func (s *Step) All() iter.Seq[*Step] {
	return func(yield func(*Step) bool) { walk([]*Step{s}, yield) }
}

func walk(steps []*Step, yield func(*Step) bool) bool {
	for _, s := range steps {
		if !yield(s) || !walk(s.Steps, yield) {
			return false
		}
	}
	return true
}

// ReadFile reads a document. Its content tells its format; its name does not.
func ReadFile(name string) (*Document, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, maxBytes+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxBytes {
		return nil, fmt.Errorf("%s: %w", name, errTooLarge)
	}
	return Parse(name, data)
}

// Parse is [ReadFile] for a file's content. A document with no clause is an error.
func Parse(name string, data []byte) (*Document, error) {
	after, before, tracked, err := readLines(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	doc := &Document{Tracked: tracked}
	if doc.Clauses, err = outline(name, after); err != nil {
		return nil, err
	}
	doc.Before = doc.Clauses
	if tracked {
		if doc.Before, err = outline(name, before); err != nil {
			return nil, fmt.Errorf("%w (with the tracked changes rejected)", err)
		}
	}
	if len(doc.Clauses) == 0 && len(doc.Before) == 0 {
		return nil, fmt.Errorf(`%s: found no clause; one starts with a heading such as "6.2.1 Title", outside any table`, name)
	}
	return doc, nil
}

func readLines(data []byte) (after, before []line, tracked bool, err error) {
	starts := func(magic string) bool { return bytes.HasPrefix(data, []byte(magic)) }
	switch {
	case starts("PK\x03\x04"), starts("PK\x05\x06"):
		return readDocx(data)
	case starts("\xD0\xCF\x11\xE0"):
		err = errors.New("this is an old Word .doc, or has a password; save it as .docx, with none")
	case starts("%PDF-"):
		err = errors.New("this is a PDF; give the .docx that it was made from, or its text")
	case starts(`{\rtf`):
		err = errors.New("this is RTF; save it as .docx")
	default:
		after, err = readText(data)
	}
	return after, nil, false, err
}
