package config

import (
	"errors"
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

// read parses a single value into target and reports whether it did. A value
// that is absent or at fault leaves target as it is.
func read[T any](node yamldoc.Node, target *T, parse func(string) (T, error)) bool {
	text, ok := node.Scalar()
	if !ok {
		return false
	}
	value, err := parse(strings.TrimSpace(text))
	if err != nil {
		node.Fault("%v", err)
		return false
	}
	*target = value
	return true
}

// readList is read for a short list of one or more distinct values.
func readList[T comparable](node yamldoc.Node, target *[]T, parse func(string) (T, error)) {
	if !node.Present() {
		return
	}
	items := node.List()
	if len(items) == 0 {
		node.Fault("the list is empty; leave the key out to get the default")
	}
	*target = nil
	for _, item := range items {
		var value T
		if !read(item, &value, parse) {
			continue
		}
		if slices.Contains(*target, value) {
			item.Fault("%v is listed twice", value)
		}
		*target = append(*target, value)
	}
}

func nonEmpty(text string) (string, error) {
	if text == "" {
		return "", errors.New("the value is empty")
	}
	return text, nil
}

// firstLines holds the line on which each of a set of unique values stands.
type firstLines map[string]int

// claim reports whether the value at node is new, and records a fault if not.
func (l firstLines) claim(node yamldoc.Node, kind, value string) bool {
	if line, taken := l[value]; taken {
		node.Fault("duplicate %s %q; the first is on line %d", kind, value, line)
		return false
	}
	l[value] = node.Position().Line
	return true
}
