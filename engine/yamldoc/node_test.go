package yamldoc

import (
	"strings"
	"testing"
	"time"
)

func TestValuesReadAsWritten(t *testing.T) {
	for text, want := range map[string]string{"1.10": "1.10", "007": "007", "no": "no", "True": "true", "'True'": "True", "'!x'": "!x", "!!str 1": "1", "~": ""} {
		equal(t, faultsOf(text, func(root Node) { equal(t, root.Text(), want) }), "")
	}
	equal(t, faultsOf("[TRUE, false, 1m30s, b]", func(root Node) {
		items := root.List()
		equal(t, items[0].Bool(), true)
		equal(t, items[1].Bool(), false)
		equal(t, items[2].Duration(), 90*time.Second)
		equal(t, items[3].OneOf("letter", "a", "b"), "b")
		equal(t, len(items[3].List()), 1)
	}), "")
}

func TestAbsentReadsAsEmpty(t *testing.T) {
	equal(t, faultsOf("a:", func(root Node) {
		fields := root.Fields("a", "b")
		equal(t, []bool{fields.Has("a"), fields.Has("b")}, []bool{true, false})
		for _, n := range []Node{fields.Get("a"), fields.Get("b")} {
			_, ok := n.Scalar()
			equal(t, ok || n.Present() || n.IsMap() || n.Bool(), false)
			equal(t, n.Text()+n.OneOf("letter", "a"), "")
			equal(t, len(n.List())+len(n.Entries())+int(n.Duration()), 0)
			equal(t, n.PositionIn(0), n.Position())
		}
	}), "")
}

func TestOneMistakeIsOneFault(t *testing.T) {
	const single = "f:1:1: expected a single value, not a list or a mapping"
	for _, c := range []struct {
		text string
		read func(Node)
		want string
	}{
		{"[a]", func(n Node) { n.Text() }, single},
		{"[a]", func(n Node) { n.Duration() }, single},
		{"[a]", func(n Node) { n.Bool(); n.Bool() }, single},
		{"!x", func(n Node) { n.Text() }, "f:1:1: " + bangAdvice},
		{"! x", func(n Node) { n.Text() }, "f:1:1: " + bangAdvice},
		{"!!x", func(n Node) { n.Text() }, "f:1:1: " + bangAdvice},
		{"ture", func(n Node) { n.Bool() }, `f:1:1: unknown value "ture"; did you mean "true"? (one of true, false)`},
		{"10", func(n Node) { n.Duration() }, `f:1:1: "10" is not a duration such as 500ms, 30s or 10m`},
		{"-1s", func(n Node) { n.Duration() }, `f:1:1: "-1s" is not a duration such as 500ms, 30s or 10m`},
		{"[a, ~]", func(n Node) { n.List() }, "f:1:5: an empty item in a list"},
		{"a", func(n Node) { n.Fields("a").Need("a") }, "f:1:1: expected a mapping of keys to values"},
		{"a: 1\na: 2", func(n Node) { n.Entries() }, `f:2:1: duplicate key "a"; the first is on line 1`},
		{"nmae: 1", func(n Node) { n.Fields("name") }, `f:1:1: unknown key "nmae"; did you mean "name"?`},
		{"a:", func(n Node) { n.Fields("a").Need("a") }, `f:1:1: "a" is missing`},
		{"", func(n Node) { n.Fields("a").Need("a") }, `f: "a" is missing`},
	} {
		equal(t, faultsOf(c.text, c.read), c.want)
	}
}

func TestMergeKeys(t *testing.T) {
	const text = `
- &x {a: x, b: x}
- &y {b: y, c: y}
- {<<: [*x, *y], a: own}
`
	equal(t, faultsOf(text, func(root Node) {
		var got []string
		for _, entry := range root.List()[2].Entries() {
			got = append(got, entry.Name+"="+entry.Value.Text())
		}
		equal(t, got, []string{"a=own", "b=x", "c=y"})
	}), "")
}

func TestPositionIn(t *testing.T) {
	for text, want := range map[string]string{
		"k: a && Z":                 "f:1:9",
		`k: "a && Z"`:               "f:1:10",
		"k: 'it''s ö Z'":            "f:1:13",
		"k: a &&\n  Z":              "f:2:3",
		"k: >-\n  a &&\n  Z":        "f:3:3",
		"k: | # a && Z\n  a && Z\n": "f:2:8",
	} {
		equal(t, faultsOf(text, func(root Node) {
			value := root.Fields("k").Get("k")
			before, _, _ := strings.Cut(value.Text(), "Z")
			equal(t, value.PositionIn(len([]rune(before))).String(), want)
		}), "")
	}
}
