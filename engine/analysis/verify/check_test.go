package verify_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/engine/analysis/verify"
)

// arrows is a system written as moves such as "a>b", whose states are letters.
// With "=" for ">" the move is owed, and a digit after it is its cause. Its kind
// is the letter that follows a colon, or else "".
type arrows []string

func (arrows) Start() byte { return 'a' }

func (a arrows) Moves(from byte, report func(verify.Move, byte)) {
	for i, arrow := range a {
		move := verify.Move{Label: int32(i), Owed: arrow[1] == '='}
		if len(arrow) > 3 && arrow[3] != ':' {
			move.Causes = 1 << (arrow[3] - '0')
		}
		if arrow[0] == from {
			report(move, arrow[2])
		}
	}
}

// check judges that a state is not a capital, and writes paths as their states.
func (a arrows) check(t *testing.T, mode verify.Mode, limit int) string {
	t.Helper()
	graph, err := verify.Explore(t.Context(), a, limit)
	if err != nil {
		t.Fatal(err)
	}
	property := verify.Property[byte]{Mode: mode, Holds: func(s byte) bool { return s >= 'a' }, Known: 0b011}
	verdict := graph.Check(property, func(label int32) string {
		_, kind, _ := strings.Cut(a[label], ":")
		return kind
	})
	states := func(path verify.Path[byte]) (letters string) {
		for _, label := range path.Labels {
			letters += a[label][:1]
		}
		return letters + string(path.End)
	}
	var found []string
	for _, path := range verdict.Violations {
		found = append(found, states(path))
	}
	for cause := range 3 {
		if path, occurs := verdict.Known[cause]; occurs {
			found = append(found, fmt.Sprintf("%d:%s", cause, states(path)))
		}
	}
	return strings.Join(found, " ")
}

func TestCheck(t *testing.T) {
	for _, c := range []struct {
		name        string
		mode        verify.Mode
		moves, want string
	}{
		{"it holds", verify.Always, "a>b b>a", ""},
		{"the shortest path", verify.Always, "a>b b>c c>X a>d d>X", "adX"},
		{"one path for each kind of last move", verify.Always, "a>X:p a>b b>X:p b>X:q", "aX abX"},
		{"consequences are left out", verify.Always, "a>X:p X>Y:q", "aX"},

		{"in passing, it need not hold", verify.AtRest, "a>X X=b", ""},
		{"at rest, it must", verify.AtRest, "a>X X=Y Y>a", "aXY"},

		{"an owed way out", verify.Reachable, "a>X X=Y Y=X Y=a", ""},
		{"luck is no way out", verify.Reachable, "a>X X>a", "aX"},
		{"nor is a circle", verify.Reachable, "a>X X=Y Y=X", "aX"},
		{"one answer of two is a dead end", verify.Reachable, "a>X X=a X=Y", "aXY"},

		{"a cause excuses what it leads to", verify.Always, "a>X0 X>Y", "0:aX"},
		{"but not another way there", verify.Always, "a>X0 a>b b>X", "abX 0:aX"},
		{"nor what happens after it has passed", verify.Always, "a>X0 X>b b>Y", "aXbY 0:aX"},
		{"nor another property", verify.Always, "a>X2", "aX"},
		{"it lasts until the next rest", verify.AtRest, "a>b0 b=X", "0:abX"},
		{"and no longer", verify.AtRest, "a>b0 b=c c>X", "abcX"},
		{"a cause that adds nothing does not occur", verify.AtRest, "a>b0 b=X b=c1 c=X", "0:abX"},
	} {
		if got := arrows(strings.Fields(c.moves)).check(t, c.mode, 100); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestASearchThatIsCutShortInventsNoViolation(t *testing.T) {
	moves := arrows{"a>X", "X=Y", "Y=a"}
	for _, mode := range []verify.Mode{verify.AtRest, verify.Reachable} {
		if got := moves.check(t, mode, 2); got != "" {
			t.Errorf("mode %d: found %q", mode, got)
		}
	}
	if graph, _ := verify.Explore(t.Context(), moves, 2); graph.Complete() || graph.States() != 2 {
		t.Errorf("complete: %v, with %d states", graph.Complete(), graph.States())
	}
}

func TestASearchEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := verify.Explore(ctx, arrows{"a>b"}, 100); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
