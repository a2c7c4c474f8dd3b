// Package yamldoc reads YAML that people edit: strictly, with a position for
// every fault, and with all faults reported together.
//
// Reading never stops at a fault. An accessor that meets the wrong thing
// records it and returns a zero value, so callers need no error handling until
// they ask [Faults.Err].
package yamldoc

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
	"gopkg.in/yaml.v3"
)

// Limits on one file. Nodes are counted with every alias expanded.
const (
	maxBytes = 16 << 20
	maxDepth = 32
	maxNodes = 2_000_000
)

// Parse reads one document. If the file is empty or is not YAML, the node that
// it returns is absent; ok tells the two apart.
func Parse(file string, data []byte, faults *Faults) (root Node, ok bool) {
	root = Node{doc: &document{file: file, faults: faults}}
	if len(data) > maxBytes {
		*faults = append(*faults, tooLarge(file))
		return root, false
	}
	text, ok := root.doc.decode(data)
	if !ok {
		return root, false
	}
	// yaml.v3 takes seconds to build millions of nodes, only to have them counted.
	if strings.Count(text, "\n")+strings.Count(text, ",") > maxNodes {
		root.Fault("the file has more than the limit of %d lines and commas", maxNodes)
		return root, false
	}
	root.doc.lines = strings.Split(text, "\n")

	var first, second yaml.Node
	decoder := yaml.NewDecoder(strings.NewReader(text))
	err := decoder.Decode(&first)
	for err == nil { // a marker with nothing after it does no harm
		if err = decoder.Decode(&second); err == nil && second.Content[0].Tag != "!!null" {
			break
		}
	}
	switch {
	case err == nil:
		faults.Add(Position{file, second.Line, 1}, "a second document starts here; a file holds one")
		return root, false
	case !errors.Is(err, io.EOF):
		root.doc.syntaxFault(err)
		return root, false
	case len(first.Content) == 0:
		return root, true
	}
	budget := maxNodes
	if !root.withinLimits(first.Content[0], 1, &budget) {
		return root, false
	}
	return root.child(first.Content[0]), true
}

type document struct {
	file   string
	lines  []string
	bangs  []place // where each "!" stands, in order
	faults *Faults
}

// place is a line and a column in one number that sorts as they do.
type place int64

func placeOf(at Position) place { return place(at.Line)<<32 | place(at.Column) }

// Text returns a file's content as UTF-8 with LF line ends, whichever
// byte-order mark and line ends it was saved with.
func Text(data []byte) string {
	if decoded, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data); err == nil {
		data = decoded
	}
	data = bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
	return strings.ReplaceAll(string(data), "\r", "\n")
}

func (d *document) decode(data []byte) (string, bool) {
	text := Text(data)
	at := Position{d.file, 1, 1}
	for i, r := range text {
		switch {
		case r == utf8.RuneError && !strings.HasPrefix(text[i:], string(utf8.RuneError)):
			d.faults.Add(at, "byte 0x%02X is not UTF-8; the file may be in a Windows code page: save it as UTF-8", text[i])
			return "", false
		case r == 0:
			d.faults.Add(at, "a zero byte; the file may be UTF-16 without a byte-order mark: save it as UTF-8")
			return "", false
		case r == '\n':
			at.Line, at.Column = at.Line+1, 1
		case r < ' ' && r != '\t' || r == 0x7f:
			d.faults.Add(at, "the control character %U is not allowed", r)
			return "", false
		case r == '!':
			d.bangs = append(d.bangs, placeOf(at))
			at.Column++
		default:
			at.Column++
		}
	}
	return text, true
}

const (
	bangAdvice = `YAML reads a leading "!" as a tag: write "not", or quote the value`
	tooDeep    = "nested deeper than the limit of %d levels"
)

var (
	syntaxError   = regexp.MustCompile(`^yaml: (?:line (\d+): )?(.*)`)
	unknownAnchor = regexp.MustCompile(`^unknown anchor '(.*)'`)
	indentingTab  = regexp.MustCompile(`^[ -]*\t`)
)

// plainCauses match a line up to the character that is at fault.
var plainCauses = []struct {
	pattern *regexp.Regexp
	advice  string
}{
	{indentingTab, "a tab is used to indent; YAML needs spaces"},
	{regexp.MustCompile(`^[^#]*?: +!`), bangAdvice},
	{regexp.MustCompile(`^(?:[ -]*|[^#"']*?:)\x{A0}`), "a no-break space, as pasted from a document; YAML needs a plain one"},
	{regexp.MustCompile("^`"), "a Markdown code fence; remove the line"},
}

// syntaxFault reports yaml.v3's error, or its cause where that is plain to see.
// The line that the library gives is often one off.
func (d *document) syntaxFault(err error) {
	line, message := 1, err.Error()
	if m := syntaxError.FindStringSubmatch(message); m != nil {
		line, _ = strconv.Atoi(m[1])
		line, message = max(line, 1), m[2]
	}
	at := Position{d.file, line, 1}
	if strings.HasPrefix(message, "exceeded max depth") {
		d.faults.Add(at, tooDeep, maxDepth)
		return
	}
	if m := unknownAnchor.FindStringSubmatch(message); m != nil { // for which it gives no line
		if alias, found := d.find(regexp.MustCompile(`^[^#]*\*`+regexp.QuoteMeta(m[1])), 1, len(d.lines)); found {
			at.Line, at.Column = alias.Line, alias.Column-utf8.RuneCountInString(m[1])
		}
	}
	if strings.Contains(message, "tab character") { // for which it gives the line of the value before
		if tab, found := d.find(indentingTab, at.Line, len(d.lines)); found {
			at = tab
		}
	}
	for _, cause := range plainCauses {
		if culprit, found := d.find(cause.pattern, max(at.Line-1, 1), at.Line+1); found {
			d.faults.Add(culprit, "%s", cause.advice)
			return
		}
	}
	d.faults.Add(at, "not valid YAML: %s", message)
}

// find returns where the first match within a range of lines ends.
func (d *document) find(pattern *regexp.Regexp, first, last int) (Position, bool) {
	for line := first; line <= min(last, len(d.lines)); line++ {
		if match := pattern.FindString(d.lines[line-1]); match != "" {
			return Position{d.file, line, utf8.RuneCountInString(match)}, true
		}
	}
	return Position{}, false
}

// withinLimits also ends an alias that contains itself, by its depth.
func (n Node) withinLimits(node *yaml.Node, depth int, budget *int) bool {
	at := Position{n.doc.file, node.Line, node.Column}
	if *budget--; *budget < 0 {
		n.doc.faults.Add(at, "with its aliases expanded, the file has more than the limit of %d values", maxNodes)
		return false
	}
	if depth > maxDepth {
		n.doc.faults.Add(at, tooDeep, maxDepth)
		return false
	}
	if node.Alias != nil {
		node = node.Alias
	}
	for _, child := range node.Content {
		if !n.withinLimits(child, depth+1, budget) {
			return false
		}
	}
	return true
}
