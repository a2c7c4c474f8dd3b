package spectext

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/internal/spectext/docxtest"
)

var p, r, tracked, mark = docxtest.P, docxtest.R, docxtest.Tracked, docxtest.Mark

func docx(body ...string) []byte { return docxtest.Parts{Body: strings.Join(body, "")}.Bytes() }

func TestWordReadsAsItsTextDoes(t *testing.T) {
	var body []string
	for line := range strings.Lines(lockText(t)) {
		var runs []string
		for _, char := range strings.TrimSuffix(line, "\n") { // Word may end a run anywhere
			switch char {
			case '-':
				runs = append(runs, "<w:r><w:noBreakHyphen/></w:r>")
			case ' ':
				runs = append(runs, r("\u00A0"), `<w:proofErr w:type="spellStart"/>`)
			default:
				runs = append(runs, r(string(char)))
			}
		}
		body = append(body, p(runs...))
	}
	doc := mustParse(t, docx(body...))
	if wantClauses(t, doc.Clauses, lockClauses); doc.Tracked {
		t.Error("it has no tracked changes")
	}
}

func TestOnlyTheRunningTextCounts(t *testing.T) {
	cell := func(text string) string { return "<w:tc>" + p(r(text)) + "</w:tc>" }
	wantClauses(t, mustParse(t, docx(
		"<w:tbl><w:tr>", cell("4.1.0"), cell("7.9\tClauses affected"), cell("1) Adds frost."), "</w:tr></w:tbl>",
		p(`<w:pPr><w:pStyle w:val="TOC2"/></w:pPr>`, r("7.8\tWeirs\t3")),
		"<w:sdt><w:sdtContent>", p(r("7.1\tGates")), "</w:sdtContent></w:sdt>",
		p(`<w:pPr><w:tabs><w:tab w:pos="9"/></w:tabs></w:pPr>`, r("1)\topens gate "),
			"<w:r><w:instrText> REF gate </w:instrText></w:r><w:hyperlink>", r("two;"), "</w:hyperlink>",
			"<w:r><w:rPr><w:vanish/></w:rPr><w:t>hidden</w:t></w:r>",
			"<w:r><w:pict><w:txbxContent>", p(r("9)\ta caption")), "</w:txbxContent></w:pict></w:r>",
			"<w:r><w:br/></w:r>", r("2)\twaits.")),
	)).Clauses, "\n7.1 Gates\n/1\n/1 1 opens gate two;\n/1 2 waits.")
}

var trackedBody = strings.Join([]string{
	p(r("7.1\tGates")),
	p(mark("moveFrom"), tracked("moveFrom", "1)\trings;")),
	p(tracked("del", "2"), tracked("ins", "1"), r(")\topens the "), tracked("del", "low"), tracked("ins", "upp"), r("er gate;")),
	p(mark("ins"), tracked("ins", "2)\tlooks out;")),
	p(mark("del"), r("3)\twaves"), tracked("del", ";")), // joined to the next
	p(tracked("del", "4)\t"), tracked("ins", " and "), r("shouts;"), "<w:ins>", tracked("del", " twice"), "</w:ins>"),
	p(mark("ins"), tracked("del", "5"), tracked("ins", "4"), r(")\tlogs"), tracked("ins", ";")), // split from the next
	p(tracked("ins", "5)\t"), r(" the time;")),
	p(mark("moveTo"), tracked("moveTo", "6)\trings;")),
	"<w:tbl><w:tr><w:trPr><w:del/></w:trPr><w:tc>", p(r("Tolls")), "</w:tc></w:tr></w:tbl>",
}, "")

func TestTrackedChangesGiveTwoTexts(t *testing.T) {
	doc := mustParse(t, docx(trackedBody))
	wantClauses(t, doc.Before, `
7.1 Gates
/1
/1 1 rings;
/1 2 opens the lower gate;
/1 3 waves;
/1 4 shouts;
/1 5 logs the time;
/0 Tolls`)
	wantClauses(t, doc.Clauses, `
7.1 Gates
/1
/1 1 opens the upper gate;
/1 2 looks out;
/1 3 waves and shouts;
/1 4 logs;
/1 5 the time;
/1 6 rings;`)
	if old, now := doc.Before[0].Parts[0].Steps[1].Line, doc.Clauses[0].Parts[0].Steps[0].Line; old != 3 || now != 3 || !doc.Tracked {
		t.Errorf("the third paragraph is %d before and %d after; tracked is %t", old, now, doc.Tracked)
	}
}

func listLevel(level, start int, format, text string) string {
	return fmt.Sprintf(`<w:lvl w:ilvl="%d"><w:start w:val="%d"/><w:numFmt w:val=%q/><w:lvlText w:val=%q/></w:lvl>`, level, start, format, text)
}

func inList(id, level int, more ...string) string {
	return fmt.Sprintf(`<w:pPr><w:numPr><w:ilvl w:val="%d"/><w:numId w:val="%d"/></w:numPr>%s</w:pPr>`, level, id, strings.Join(more, ""))
}

const inHeading = `<w:pPr><w:pStyle w:val="Titre2"/></w:pPr>`

var numbered = docxtest.Parts{
	Styles: `<w:style w:styleId="Titre2"><w:name w:val="heading 2"/><w:basedOn w:val="Base"/></w:style>
		<w:style w:styleId="Base"><w:pPr><w:numPr><w:ilvl w:val="1"/><w:numId w:val="1"/></w:numPr></w:pPr></w:style>`,
	Numbering: `<w:abstractNum w:abstractNumId="0">` + listLevel(0, 7, "decimal", "%1") + listLevel(1, 1, "decimal", "%1.%2") + `</w:abstractNum>
		<w:abstractNum w:abstractNumId="1">` + listLevel(0, 1, "decimal", "%1)") + listLevel(1, 1, "lowerLetter", "%2.") +
		listLevel(2, 1, "lowerRoman", "(%3)") + listLevel(3, 1, "ordinalText", "%4)") + listLevel(4, 1, "decimal", "Rule %5") + `</w:abstractNum>
		<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>
		<w:num w:numId="2"><w:abstractNumId w:val="1"/></w:num>
		<w:num w:numId="3"><w:abstractNumId w:val="1"/><w:lvlOverride w:ilvl="0"><w:startOverride w:val="1"/></w:lvlOverride></w:num>`,
	Body: p(inHeading, r("Gates")) +
		p(inList(2, 0, "<w:rPr><w:ins/></w:rPr>"), tracked("ins", "looks out;")) +
		p(inList(2, 0), r("if full:")) + p(inList(2, 1), r("Drains")) + p(inList(2, 2), r("slowly;")) +
		p(inList(2, 0), r("if empty:")) + p(inList(2, 1), r("fills;")) +
		p(inList(2, 0, "<w:pPrChange>", inList(2, 1), "</w:pPrChange>"), r("rests.")) +
		p(inHeading, r("Frost")) + p(inList(3, 0), r("chains;")) + p(inList(3, 0), r("leaves.")),
}

func TestAutomaticNumbersAreWorkedOut(t *testing.T) {
	const frost = "\n7.2 Frost\n/1\n/1 1 chains;\n/1 2 leaves."
	doc := mustParse(t, numbered.Bytes())
	wantClauses(t, doc.Clauses, `
7.1 Gates
/1
/1 1 looks out;
/1 2 if full:
/1 2.a Drains
/1 2.a.i slowly;
/1 3 if empty:
/1 3.a fills;
/1 4 rests.`+frost)
	wantClauses(t, doc.Before, `
7.1 Gates
/1
/1 1 if full:
/1 1.a Drains
/1 1.a.i slowly;
/1 2 if empty:
/1 2.a fills;
/1 2.b rests.`+frost)
}

func TestNumbersThatCannotBeWorkedOutAreErrors(t *testing.T) {
	for start, want := range map[string]string{
		inList(2, 3): `paragraph 2: cannot write 1 in the automatic numbering "ordinalText"`,
		inList(2, 4): `doc:2: Word numbers "Rule 1 waits." neither as a clause nor as a step`,
		inList(9, 0): "a list (9) that the file does not define",
		"<w:r><w:instrText> LISTNUM </w:instrText></w:r>": "a LISTNUM field",
	} {
		parts := numbered
		parts.Body = p(inHeading, r("Gates")) + p(start, r("waits."))
		wantError(t, parts.Bytes(), want)
	}
}

func TestArchivesThatCannotBeReadAreNamed(t *testing.T) {
	whole := docx(trackedBody)
	wantError(t, whole[:len(whole)/2], "damaged or cut short")
	wantError(t, docx(p(r("Minutes"))), "found no clause")
	wantError(t, docx("<w:p>"), "word/document.xml: XML syntax error")
	wantError(t, docx("<w:altChunk/>"), "another document is embedded")
	wantError(t, docx(strings.Repeat("<w:sdt>", maxDepth)), "200 deep")
	wantError(t, docxtest.Zip(map[string]string{"paper.docx": ""}), `unpack it and name "paper.docx"`)
	wantError(t, docxtest.Zip(map[string]string{"content.xml": ""}), "no Word document in it")

	var huge bytes.Buffer
	archive := zip.NewWriter(&huge)
	if _, err := archive.CreateRaw(&zip.FileHeader{Name: "word/document.xml", UncompressedSize64: maxBytes + 1}); err != nil || archive.Close() != nil {
		t.Fatal("cannot write the archive:", err)
	}
	wantError(t, huge.Bytes(), "word/document.xml: larger than the limit of 128 MiB")
}

// FuzzDocx changes the XML, since a changed archive would only fail its checksum.
func FuzzDocx(f *testing.F) {
	f.Add(trackedBody, "", "")
	f.Add(numbered.Body, numbered.Styles, numbered.Numbering)
	f.Fuzz(func(t *testing.T, body, styles, numbering string) {
		wantSound(t, docxtest.Parts{Body: body, Styles: styles, Numbering: numbering}.Bytes())
	})
}
