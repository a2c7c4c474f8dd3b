package yamldoc

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"gopkg.in/yaml.v3"
)

// Node is a value in a document, with aliases and merge keys resolved. The
// zero Node is absent: it reads as empty and records no fault.
type Node struct {
	doc  *document
	node *yaml.Node
}

func (n Node) child(node *yaml.Node) Node {
	if node.Alias != nil {
		node = node.Alias
	}
	return Node{n.doc, node}
}

// Present reports whether there is a value. A key with nothing after it has none.
func (n Node) Present() bool { return n.node != nil && n.node.Tag != "!!null" }

// IsMap reports whether the value is a mapping.
func (n Node) IsMap() bool { return n.node != nil && n.node.Kind == yaml.MappingNode }

// Position is where the value starts.
func (n Node) Position() Position {
	switch {
	case n.doc == nil:
		return Position{}
	case n.node == nil:
		return Position{File: n.doc.file}
	}
	return Position{n.doc.file, n.node.Line, n.node.Column}
}

// PositionIn is where the character at an offset into a text value stands. It
// follows the text through the source, so it holds for quoted and folded values.
func (n Node) PositionIn(offset int) Position {
	at := n.Position()
	if !n.Present() {
		return at
	}
	line, from := at.Line, at.Column-1
	if n.node.Style&(yaml.LiteralStyle|yaml.FoldedStyle) != 0 {
		line, from = line+1, 0 // the line of the indicator may hold a comment
	}
	value := []rune(n.node.Value)
	wanted := []rune(strings.Join(strings.Fields(string(value[:min(offset+1, len(value))])), ""))
	for ; line <= len(n.doc.lines) && len(wanted) > 0; line, from = line+1, 0 {
		for column, r := range []rune(n.doc.lines[line-1]) {
			if column < from || r != wanted[0] {
				continue
			}
			if wanted = wanted[1:]; len(wanted) == 0 {
				return Position{at.File, line, column + 1}
			}
		}
	}
	return at
}

// Fault records a fault at this value.
func (n Node) Fault(format string, args ...any) {
	if n.doc != nil {
		n.doc.faults.Add(n.Position(), format, args...)
	}
}

// Scalar returns a single value as it was written. If ok is false, the value is
// absent or its fault is recorded, and the caller has nothing to add.
func (n Node) Scalar() (text string, ok bool) {
	switch {
	case !n.Present():
	case n.node.Kind != yaml.ScalarNode:
		n.Fault("expected a single value, not a list or a mapping")
	case n.startsWithBang():
		n.Fault(bangAdvice)
	case n.node.Tag == "!!bool":
		return strings.ToLower(n.node.Value), true
	default:
		return n.node.Value, true
	}
	return "", false
}

// startsWithBang reports a tag other than !!str. It asks the source too, since
// yaml.v3 reads "! x" as "x" and keeps no trace of the "!".
func (n Node) startsWithBang() bool {
	if n.node.Style&yaml.TaggedStyle != 0 {
		return n.node.Tag != "!!str"
	}
	_, found := slices.BinarySearch(n.doc.bangs, placeOf(n.Position()))
	return found
}

// Text returns a single value as it was written, or "" if there is none.
func (n Node) Text() string {
	text, _ := n.Scalar()
	return text
}

// OneOf returns a value that must be among the valid ones, or "" if it is not.
// The kind names it in the fault.
func (n Node) OneOf(kind string, valid ...string) string {
	text, ok := n.Scalar()
	if ok && !slices.Contains(valid, text) {
		n.Fault("%s", Unknown(kind, text, valid))
		return ""
	}
	return text
}

// Bool returns a value that must be true or false.
func (n Node) Bool() bool { return n.OneOf("value", "true", "false") == "true" }

// Duration returns a value that must be a positive duration with its unit.
func (n Node) Duration() time.Duration {
	text, ok := n.Scalar()
	if !ok {
		return 0
	}
	d, err := time.ParseDuration(text)
	if err != nil || d <= 0 {
		n.Fault("%q is not a duration such as 500ms, 30s or 10m", text)
		return 0
	}
	return d
}

// Count returns a value that must be a whole number above zero.
func (n Node) Count() int {
	text, ok := n.Scalar()
	count, err := strconv.Atoi(text)
	if ok && (err != nil || count <= 0) {
		n.Fault("%q is not a whole number above zero", text)
	}
	return max(count, 0)
}

// List returns the items of a list. Any other value is a list of one.
func (n Node) List() []Node {
	if !n.Present() {
		return nil
	}
	if n.node.Kind != yaml.SequenceNode {
		return []Node{n}
	}
	items := make([]Node, 0, len(n.node.Content))
	for _, node := range n.node.Content {
		if item := n.child(node); item.Present() {
			items = append(items, item)
		} else {
			item.Fault("an empty item in a list")
		}
	}
	return items
}

// Entry is a key of a mapping and its value.
type Entry struct {
	Name       string
	Key, Value Node
}

// Entries returns a mapping's entries in order, those of merge keys last.
func (n Node) Entries() []Entry {
	if !n.IsMap() {
		if n.Present() {
			n.Fault("expected a mapping of keys to values")
		}
		return nil
	}
	var entries, merged []Entry
	lines := map[string]int{}
	for pair := range slices.Chunk(n.node.Content, 2) {
		key, value := n.child(pair[0]), n.child(pair[1])
		name := key.Text()
		if line, seen := lines[name]; seen {
			key.Fault("duplicate key %q; the first is on line %d", name, line)
			continue
		}
		lines[name] = key.node.Line
		if key.node.Tag != "!!merge" {
			entries = append(entries, Entry{name, key, value})
			continue
		}
		for _, source := range value.List() {
			merged = append(merged, source.Entries()...)
		}
	}
	for _, entry := range merged {
		if _, overridden := lines[entry.Name]; !overridden {
			lines[entry.Name] = entry.Key.node.Line
			entries = append(entries, entry)
		}
	}
	return entries
}

// Fields is a mapping whose keys are known in advance.
type Fields struct {
	parent Node
	values map[string]Node
}

// Fields reads a mapping that may hold only these keys.
func (n Node) Fields(keys ...string) Fields {
	fields := Fields{n, map[string]Node{}}
	for _, entry := range n.Entries() {
		if !slices.Contains(keys, entry.Name) {
			entry.Key.Fault("%s", Unknown("key", entry.Name, keys))
			continue
		}
		fields.values[entry.Name] = entry.Value
	}
	return fields
}

// Get returns a key's value, which may be absent.
func (f Fields) Get(key string) Node { return f.values[key] }

// Has reports whether a key is written, with or without a value.
func (f Fields) Has(key string) bool {
	_, ok := f.values[key]
	return ok
}

// Need returns a key's value, and records a fault if it is absent.
func (f Fields) Need(key string) Node {
	value := f.values[key]
	if !value.Present() && (f.parent.IsMap() || !f.parent.Present()) {
		f.parent.Fault("%q is missing", key)
	}
	return value
}
