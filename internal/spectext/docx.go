package spectext

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
)

// Word's web edition calls the main part document2.xml.
var mainPart = regexp.MustCompile(`^word/document\d*\.xml$`)

// readDocx reads a Word document twice: with its tracked changes, and without.
func readDocx(data []byte) (after, before []line, tracked bool, err error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, nil, false, fmt.Errorf("this .docx is damaged or cut short: %w", err)
	}
	var document, styles, lists *element
	for _, file := range archive.File {
		switch name := strings.ReplaceAll(file.Name, `\`, "/"); {
		case mainPart.MatchString(name):
			document, err = readPart(file)
		case name == "word/styles.xml":
			styles, err = readPart(file)
		case name == "word/numbering.xml":
			lists, err = readPart(file)
		}
		if err != nil {
			return nil, nil, false, fmt.Errorf("%s: %w", file.Name, err)
		}
	}
	if document == nil {
		return nil, nil, false, notWord(archive)
	}

	sheet := styleSheet(styles.by("style", "styleId"))
	accepted := view{styles: sheet, numbers: newNumbering(lists, sheet)}
	rejected := view{styles: sheet, numbers: newNumbering(lists, sheet), rejects: true}
	if err = accepted.read(document); err == nil && accepted.tracked {
		err = rejected.read(document)
	}
	return accepted.lines, rejected.lines, accepted.tracked, err
}

func readPart(file *zip.File) (*element, error) {
	// archive/zip fails on a part that is longer than it claims.
	if file.UncompressedSize64 > maxBytes {
		return nil, errTooLarge
	}
	in, err := file.Open()
	if err != nil {
		return nil, err
	}
	defer in.Close()
	return parseXML(in)
}

func notWord(archive *zip.Reader) error {
	isWord := func(f *zip.File) bool { return strings.HasPrefix(strings.ToLower(path.Ext(f.Name)), ".doc") }
	if i := slices.IndexFunc(archive.File, isWord); i >= 0 {
		return fmt.Errorf("this is a zip archive; unpack it and name %q", archive.File[i].Name)
	}
	return errors.New("this is a zip archive with no Word document in it; save it as .docx or text")
}

// view is a document with all of its tracked changes accepted, or all rejected.
type view struct {
	rejects bool
	styles  styleSheet
	numbers *numbering

	lines      []line
	tracked    bool
	paragraphs int
	text       strings.Builder // since the last paragraph mark that this view has
}

func (v *view) read(document *element) error {
	if err := v.walk(document.child("body"), false, false); err != nil {
		return fmt.Errorf("paragraph %d: %w", v.paragraphs, err)
	}
	return v.endParagraph(nil, false) // the last mark may be a tracked one
}

// These fields number a paragraph, and the file does not hold their result.
var numberField = regexp.MustCompile(`^\s*(LISTNUM|AUTONUM\w*)`)

// walk also goes through what the view lacks, so that both views count paragraphs alike.
func (v *view) walk(e *element, inTable, gone bool) error {
	if e == nil {
		return nil
	}
	var text string
	switch e.name {
	case "pPr", "rPr", "trPr", "drawing", "pict", "object", "Fallback":
		return nil
	case "p":
		v.paragraphs++
	case "tbl":
		inTable = true
	case "tr":
		gone = v.lacksMark(e.child("trPr")) || gone
	case "ins", "del", "moveTo", "moveFrom":
		gone = v.lacks(e.name) || gone
	case "r":
		gone = gone || e.child("rPr").on("vanish")
	case "t", "delText":
		text = strings.ReplaceAll(string(e.text), "\n", " ")
	case "tab", "ptab":
		text = "\t"
	case "br", "cr":
		text = "\n"
	case "noBreakHyphen":
		text = "-"
	case "instrText", "delInstrText", "fldSimple":
		if m := numberField.FindStringSubmatch(string(e.text) + e.attr("instr")); m != nil && !gone {
			return fmt.Errorf("cannot work out the number of a %s field; convert the numbers to text", m[1])
		}
	case "altChunk", "subDoc":
		return errors.New("another document is embedded here; open the file in Word and save it again")
	}
	if !gone {
		v.text.WriteString(text)
	}
	for _, child := range e.children {
		if err := v.walk(child, inTable, gone); err != nil {
			return err
		}
	}
	// Without its mark, a paragraph runs on into the next.
	if properties := e.child("pPr"); e.name == "p" && !v.lacksMark(properties.child("rPr")) && !gone {
		return v.endParagraph(properties, inTable)
	}
	return nil
}

// lacks reports whether an element of this name is a change that the view leaves out.
func (v *view) lacks(name string) bool {
	added, removed := name == "ins" || name == "moveTo", name == "del" || name == "moveFrom"
	v.tracked = v.tracked || added || removed
	return added && v.rejects || removed && !v.rejects
}

// lacksMark is lacks for the things whose change is noted among their properties.
func (v *view) lacksMark(properties *element) bool {
	return properties != nil && slices.ContainsFunc(properties.children, func(e *element) bool { return v.lacks(e.name) })
}

func (v *view) endParagraph(properties *element, inTable bool) error {
	if change := properties.child("pPrChange"); change != nil {
		if v.tracked = true; v.rejects {
			properties = change.child("pPr")
		}
	}
	text := v.text.String()
	v.text.Reset()

	var label string
	if !v.lacksMark(properties.child("numPr")) {
		var err error
		if label, err = v.numbers.next(properties); err != nil && !inTable {
			return err
		}
	}
	style := v.styles.name(properties)
	if strings.TrimSpace(text) == "" || strings.HasPrefix(style, "toc") {
		return nil
	}
	isHeading := strings.HasPrefix(style, "heading") || style == "h6" // 3GPP's template has H6 for deeper levels
	first := true
	for raw := range strings.Lines(label + "\t" + text) {
		if l := newLine(v.paragraphs, raw); l.text != "" {
			l.opens, l.inTable = first, inTable
			l.heading, l.autoNumbered = first && isHeading, first && label != ""
			v.lines, first = append(v.lines, l), false
		}
	}
	return nil
}
