package trace

import (
	"fmt"
	"slices"
	"testing"
)

var citations = map[string]string{
	"7.2.1":                          "[7.2.1]",
	"7.2.1 3.a.i.B":                  "[7.2.1 3.a.i.B]",
	"7.2.1/1 3":                      "[7.2.1 3]",
	"7.2.1/2":                        "[7.2.1/2]",
	"7.2.1  5,9":                     "[7.2.1 5 7.2.1 9]",
	"7.x/3 3, 4.c, 7.y/2 5, 2A, 6'":  "[7.x/3 3 7.x/3 4.c 7.y/2 5 7.y/2 2A 7.y/2 6']",
	"7.2.1 1, 9.1, G.1":              "[7.2.1 1 9.1 G.1]",
	"7.2.1 a.1, b.2":                 "[7.2.1 a.1 7.2.1 b.2]",
	"RFC 3261 9.1, 15.1.1":           "[]",
	"RFC 3261 9.1, 7.2.1 4, 5":       "[7.2.1 4 7.2.1 5]",
	"7.2.1 4, TS 24.380 6.2.4, 6.25": "[7.2.1 4]",
}

func TestCitationsAreTakenApart(t *testing.T) {
	for text, want := range citations {
		if c := parseCitation(text); fmt.Sprint(c.refs) != want || len(c.malformed) > 0 {
			t.Errorf("%q cites %v and has %v, want %s", text, c.refs, c.malformed, want)
		}
	}
}

func FuzzCitation(f *testing.F) {
	for text := range citations {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, r := range parseCitation(text).refs {
			if again := parseCitation(r.String()).refs; !slices.Equal(again, []ref{r}) && !documentPattern.MatchString(r.String()) {
				t.Fatalf("%#v, of %q, is read back as %#v", r, text, again)
			}
		}
	})
}

func TestClausesKeepTheirDocument(t *testing.T) {
	got := Clauses("7.x/3 3, TS 24.380 6.2.4, 6.25, 7.2.1 4")
	if want := []string{"7.x", "7.2.1", "TS 24.380 6.2.4", "TS 24.380 6.25"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
