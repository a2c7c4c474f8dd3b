package engine

import (
	"slices"
	"strconv"
	"strings"
)

// Args are the arguments of an effect, in the order in which they were written.
// They are shared between steps and must not be changed.
type Args []Arg

// Arg is one argument. It has Values or, if it is a mapping, Fields.
type Arg struct {
	Name   string
	Values []string
	Fields Args

	list bool // a second setting adds to the first and does not replace it
}

// Get returns the argument with this name, or the zero Arg.
func (a Args) Get(name string) Arg {
	if i := a.index(name); i >= 0 {
		return a[i]
	}
	return Arg{}
}

// Text returns an argument's value, or "" if it was not given.
func (a Args) Text(name string) string { return a.Get(name).Text() }

// Text returns the argument's first value, or "" if it has none.
func (a Arg) Text() string {
	if len(a.Values) == 0 {
		return ""
	}
	return a.Values[0]
}

func (a Args) index(name string) int {
	return slices.IndexFunc(a, func(arg Arg) bool { return arg.Name == name })
}

// With returns a followed by later: lists grow, mappings merge, and a single
// value is replaced.
func (a Args) With(later Args) Args {
	if len(a) == 0 {
		return later
	}
	if len(later) == 0 {
		return a
	}
	return append(make(Args, 0, len(a)+len(later)), a...).merge(later)
}

// merge is With in place. It leaves the Values and Fields that a had as they were.
func (a Args) merge(later Args) Args {
	for _, arg := range later {
		i := a.index(arg.Name)
		if i < 0 {
			a = append(a, arg)
			continue
		}
		if arg.list {
			arg.Values = slices.Concat(a[i].Values, arg.Values)
		}
		arg.Fields = a[i].Fields.With(arg.Fields)
		a[i] = arg
	}
	return a
}

// String writes the arguments as a YAML flow mapping.
func (a Args) String() string {
	entries := make([]string, len(a))
	for i, arg := range a {
		entries[i] = arg.Name + ": " + arg.String()
	}
	return "{" + strings.Join(entries, ", ") + "}"
}

// String writes the argument's value as YAML.
func (a Arg) String() string {
	if a.Fields != nil {
		return a.Fields.String()
	}
	values := make([]string, len(a.Values))
	for i, value := range a.Values {
		values[i] = value
		if value == "" || strings.ContainsAny(value, `:#,[]{}"'*&!%@`) {
			values[i] = strconv.Quote(value)
		}
	}
	if len(values) == 1 {
		return values[0]
	}
	return "[" + strings.Join(values, ", ") + "]"
}
