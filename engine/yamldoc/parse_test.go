package yamldoc

import (
	"encoding/binary"
	"fmt"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
)

func equal[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

// faultsOf parses a file named f, hands its root to read, and returns the
// faults as they are printed.
func faultsOf(text string, read func(root Node)) string {
	var faults Faults
	if root, ok := Parse("f", []byte(text), &faults); ok {
		read(root)
	}
	if err := faults.Err(); err != nil {
		return err.Error()
	}
	return ""
}

func inUTF16(order binary.AppendByteOrder, text string) string {
	var encoded []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		encoded = order.AppendUint16(encoded, unit)
	}
	return string(encoded)
}

func TestHoweverTheFileWasSaved(t *testing.T) {
	const clean = "# note\ncity: Köln\n"
	for name, text := range map[string]string{
		"clean":           clean,
		"byte-order mark": "\ufeff" + clean,
		"CRLF":            strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":              strings.ReplaceAll(clean, "\n", "\r"),
		"UTF-16LE":        inUTF16(binary.LittleEndian, "\ufeff"+clean),
		"UTF-16BE":        inUTF16(binary.BigEndian, "\ufeff"+clean),
		"markers":         "---\ncity: Köln\n...\n",
		"a last marker":   clean + "---\n",
	} {
		t.Run(name, func(t *testing.T) {
			equal(t, faultsOf(text, func(root Node) {
				city := root.Fields("city").Need("city")
				equal(t, city.Text(), "Köln")
				equal(t, city.Position(), Position{"f", 2, 7})
			}), "")
		})
	}
}

func TestEmptyFile(t *testing.T) {
	for _, text := range []string{"", "\n", "# note", "---\n"} {
		equal(t, faultsOf(text, func(root Node) { equal(t, root.Present(), false) }), "")
	}
}

// expanding returns a few lines that stand for ten to the power of levels values.
func expanding(levels int) string {
	text := "- &a0 x\n"
	for i := range levels {
		text += fmt.Sprintf("- &a%d [%s]\n", i+1, strings.Repeat(fmt.Sprintf("*a%d,", i), 10))
	}
	return text
}

func TestUnreadableFile(t *testing.T) {
	for name, c := range map[string]struct{ text, want string }{
		"code page":        {"a: 1\nb: K\xf6ln", "f:2:5: byte 0xF6 is not UTF-8"},
		"UTF-16, no mark":  {inUTF16(binary.LittleEndian, "a: 1"), "f:1:2: a zero byte"},
		"control":          {"a: 1\nb: 2\nc: \x1a", "f:3:4: the control character U+001A"},
		"tab":              {"a:\n\tb: 1", "f:2:1: a tab is used to indent"},
		"tab after a gap":  {"a:\n  b: 1\n\n\n\tc: 2", "f:5:1: a tab is used to indent"},
		"tab after a key":  {"a:\n  b: 1\n\tc: 2", "f:3:1: a tab is used to indent"},
		"bang":             {"a: 1\nwhen: !x && y", "f:2:7: " + bangAdvice},
		"no-break space":   {"a:\u00a01\nb: 2", "f:1:3: a no-break space"},
		"code fence":       {"```yaml\na: 1\n```", "f:1:1: a Markdown code fence"},
		"syntax":           {"a: 1\nb: c: d", "f:2:1: not valid YAML: mapping values are not allowed"},
		"unknown alias":    {"a: 1\nb: 2\nc: *x", "f:3:4: not valid YAML: unknown anchor 'x'"},
		"second document":  {"a: 1\n---\nb: 2", "f:2:1: a second document"},
		"after an empty":   {"a: 1\n---\n---\nb: 2", "f:3:1: a second document"},
		"deep":             {strings.Repeat("[", 33) + strings.Repeat("]", 33), "f:1:33: nested deeper than the limit"},
		"very deep":        {strings.Repeat("[", 20_000), "f:1:1: nested deeper than the limit"},
		"long":             {strings.Repeat(",", maxNodes+1), "f: the file has more than the limit of 2000000 lines and commas"},
		"alias in itself":  {"&a [*a]", "nested deeper than the limit"},
		"aliases multiply": {expanding(9), "more than the limit of 2000000 values"},
		"large":            {strings.Repeat("#", maxBytes+1), "f: the file is larger than the limit of 16 MiB"},
	} {
		got := faultsOf(c.text, func(Node) { t.Errorf("%s: the file was read", name) })
		if !strings.Contains(got, c.want) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}
