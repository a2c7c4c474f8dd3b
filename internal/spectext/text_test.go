package spectext

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// show writes clauses one part or step a line.
func show(clauses []*Clause) string {
	var b strings.Builder
	for _, c := range clauses {
		fmt.Fprintf(&b, "\n%s %s", c.Number, c.Title)
		for s := range c.All() {
			fmt.Fprintf(&b, "\n%s", strings.Join(strings.Fields(fmt.Sprintf("/%d %s %s", s.List, s.Path, s.Text)), " "))
		}
	}
	return b.String()
}

func wantClauses(t *testing.T, clauses []*Clause, want string) {
	t.Helper()
	if diff := cmp.Diff(want, show(clauses)); diff != "" {
		t.Errorf("clauses (-want +got):\n%s", diff)
	}
}

func mustParse(t *testing.T, data []byte) *Document {
	t.Helper()
	doc, err := Parse("doc", data)
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

func wantError(t *testing.T, data []byte, want string) {
	t.Helper()
	if _, err := Parse("doc", data); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("error %v, want %q", err, want)
	}
}

func lockText(tb testing.TB) string {
	tb.Helper()
	data, err := os.ReadFile("testdata/lock.txt")
	if err != nil {
		tb.Fatal(err)
	}
	return string(data)
}

const lockClauses = `
7.2.1 Passing a barge upstream
/1 Words used here:
/1 1 "level" means within 2 cm, as the café's gauge shows it.
/2 When a barge sounds its horn, the keeper:
/2 1 if the chamber is full:
/2 1.a opens the lower paddles, and while it drains:
/2 1.a.i watches the sill:
/2 1.a.i.B rings the bell if a hull touches it;
/2 1.a.ii keeps the upper gates shut; and
/2 1.b waits for a level;
/2 2 waves the barge in;
/2 4 if the barge is heavy:
/2 4.i doubles the ropes; and
/2 4.ii opens the paddles half-way, as in step 1) a) of subclause 7.2.x. The toll is then doubled; and
/2 5 opens the upper gates.
/0 Nothing is logged at night.
7.2.x Closing for frost
/1
/1 1 chains the gates.`

func TestTextReadsAlikeHoweverItIsSaved(t *testing.T) {
	text := lockText(t)
	encode := func(e encoding.Encoding, text string) string {
		encoded, err := e.NewEncoder().String(text)
		if err != nil {
			t.Fatal(err)
		}
		return encoded
	}
	joinLabels := func(with string) string {
		return regexp.MustCompile(`(?m)^(\w+\)|7\.2\.1)\n`).ReplaceAllString(text, "${1}"+with)
	}
	for name, saved := range map[string]string{
		"as it is":        text,
		"BOM and CRLF":    "\uFEFF" + strings.ReplaceAll(text, "\n", "\r\n"),
		"CR":              strings.ReplaceAll(text, "\n", "\r"),
		"UTF-16LE":        encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), text),
		"UTF-16BE":        encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM), text),
		"Windows-1252":    encode(charmap.Windows1252, joinLabels("\u00A0")),
		"one stray byte":  strings.Replace(text, "é", "\xE9", 1),
		"tabs":            joinLabels("\t"),
		"indented":        strings.ReplaceAll(joinLabels("  "), "\n", " \n    "),
		"double-spaced":   strings.ReplaceAll(text, "\n", "\n\n"),
		"no-break spaces": strings.NewReplacer(" ", "\u00A0", "-", "\u2011").Replace(text),
		"wrapped": strings.NewReplacer("step 1)", "step\n1)", "subclause 7", "subclause\n7", ". The toll", ".\nThe toll",
			"lower paddles", "lower\npaddles", "is painted", "is\npainted").Replace(text),
	} {
		t.Run(name, func(t *testing.T) { wantClauses(t, mustParse(t, []byte(saved)).Clauses, lockClauses) })
	}
}

func TestStepsKnowTheirLines(t *testing.T) {
	clause := mustParse(t, []byte(lockText(t))).Clauses[0]
	list := clause.Parts[1]
	if got := fmt.Sprint(clause.Place, list.Place, list.Steps[0].Place); got != "doc:11 doc:16 doc:18" {
		t.Errorf("the clause, its second list and that list's first step are at %s", got)
	}
}

func TestLabelsNest(t *testing.T) {
	// A label that ends in a colon announces steps below it, and | is a paragraph.
	for labels, want := range map[string]string{
		"1 h i j":          "1 1.h 1.i 1.j",
		"1 h i ii i j":     "1 1.h 1.h.i 1.h.ii 1.i 1.j",
		"1 h: i 2":         "1 1.h 1.h.i 2",
		"1 h i: i ii":      "1 1.h 1.i 1.i.i 1.i.ii",
		"u: i iv v v":      "u u.i u.iv u.v v",
		"1 a i A I II B b": "1 1.a 1.a.i 1.a.i.A 1.a.i.A.I 1.a.i.A.II 1.a.i.B 1.b",
		"1 1A 2 a a1 b 2a": "1 1A 2 2.a 2.a1 2.b 2a",
		"a: 1 2 b":         "a a.1 a.2 b",
		"1 a: 1 2 b 2":     "1 1.a 1.a.1 1.a.2 1.b 2",
		"1 2 2 2 3":        "1 2 2' 2'' 3",
		"1 2 1":            "1 2 /2:1",
		"1 | 2":            "1 2",
		"1 2 3 | 2 3":      "1 2 3 /2:2 /2:3",
		"1 2 | a b":        "1 2 /2:a /2:b",
		"1: | a b":         "1 1.a 1.b",
		"1 y z aa":         "1 1.y 1.z 1.aa",
	} {
		text := "7.1 Gates\n"
		for label := range strings.FieldsSeq(labels) {
			if label == "|" {
				text += "Then the keeper:\n"
			} else if label, announces := strings.CutSuffix(label, ":"); announces {
				text += label + ") if so:\n"
			} else {
				text += label + ") waits.\n"
			}
		}
		var got []string
		for s := range mustParse(t, []byte(text)).Clauses[0].All() {
			if s.Path != "" {
				got = append(got, strings.TrimPrefix(fmt.Sprintf("/%d:%s", s.List, s.Path), "/1:"))
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s nests as %s, want %s", labels, got, want)
		}
	}
}

func TestAWholeSpecificationHasContentsChaptersAndAnnexes(t *testing.T) {
	wantClauses(t, mustParse(t, []byte(`7.1	Gates	12
7.1	Gates
(1) checks:
-	the hinges; and
-	the beam.
2.5 Metres is the usual draught.
8	Tolls
1. takes a coin;
2. Gives a ticket.
Annex B (normative):
Signals
B.1A
Start of horn change
1)sounds twice.
`)).Clauses, `
7.1 Gates
/1
/1 1 checks: the hinges; and the beam.
/0 2.5 Metres is the usual draught.
8 Tolls
/1
/1 1 takes a coin;
/1 2 Gives a ticket.
B.1A Start of horn change
/1
/1 1 sounds twice.`)
}

func TestWhatCannotBeReadIsNamed(t *testing.T) {
	for data, want := range map[string]string{
		"": "doc: found no clause",
		"1. Introduction\n1) a step;\n2\tReason\n": "doc: found no clause",
		"%PDF-1.7":                             "a PDF",
		"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1":     "old Word .doc",
		`{\rtf1`:                               "RTF",
		"7\x00.\x001\x00":                      "UTF-16 without a byte-order mark",
		"7.1 A\n*** Next change ***\n3) rings": "doc:3: step 3) is in no clause",
		"7.1 A\n1) rings\n7.1 A\n1) waves":     "doc:3: clause 7.1 is also at doc:1",
		"7.1 A\n" + strings.Repeat("1) rings\n", maxSteps+1): "limit of 1000 steps",
		strings.Repeat("\n", maxLines+1):                     "limit of 1000000 lines",
	} {
		wantError(t, []byte(data), want)
	}
}

// wantSound holds what a citation relies on: each step has a name of its own.
func wantSound(t *testing.T, data []byte) {
	t.Helper()
	doc, err := Parse("doc", data)
	if err != nil {
		return
	}
	if len(doc.Clauses)+len(doc.Before) == 0 {
		t.Fatal("no clause, and no error")
	}
	for _, clauses := range [][]*Clause{doc.Clauses, doc.Before} {
		seen := map[string]bool{}
		for _, c := range clauses {
			for s := range c.All() {
				name := fmt.Sprint(c.Number, "/", s.List, " ", s.Path)
				if seen[name] || (s.Path == "") != (s.Parent == nil) || s.Parent != nil && s.List != s.Parent.List {
					t.Fatalf("%s is repeated or misplaced in:%s", name, show(clauses))
				}
				seen[name] = true
			}
		}
	}
}

func FuzzText(f *testing.F) {
	f.Add([]byte(lockText(f)))
	f.Add([]byte("7.1 A\n1) x:\nh) y\ni) z\n- w\nP.\n2) v\n2) u\n1A) t"))
	f.Fuzz(wantSound)
}
