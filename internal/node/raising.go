package node

import (
	"cmp"
	"slices"
	"time"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/config"
)

// raising says who brought a machine to show an alarm, and when. Whether the
// alarm is in force is for the state alone to say.
type raising struct {
	part    string
	Machine string `json:"machine"`
	By      string `json:"by,omitempty"` // empty if no message said
	Since   int64  `json:"since"`        // Unix milliseconds
}

// raisings are one owner's, sorted by part and machine. Most owners have one or
// two, for which a map would take several times the memory.
type raisings []raising

func (list raisings) find(part, machine string) (int, bool) {
	return slices.BinarySearchFunc(list, raising{part: part, Machine: machine}, func(a, b raising) int {
		return cmp.Or(cmp.Compare(a.part, b.part), cmp.Compare(a.Machine, b.Machine))
	})
}

func (list raisings) of(part string) raisings {
	first, _ := list.find(part, "")
	end := first
	for end < len(list) && list[end].part == part {
		end++
	}
	return list[first:end]
}

func (list *raisings) set(r raising) {
	list.remove(r.part, r.Machine)
	i, _ := list.find(r.part, r.Machine)
	*list = slices.Insert(*list, i, r)
}

func (list *raisings) remove(part, machine string) {
	if i, found := list.find(part, machine); found {
		*list = slices.Delete(*list, i, i+1)
	}
}

// noteRaising follows a change of state. A pending cancel that is refused changes nothing.
func (t *turn) noteRaising(f engine.Firing) {
	machine, part := f.Row.Table, t.at.part()
	if machine.Per == t.role.Owner {
		part = ""
	}
	switch from, to := machine.State(f.From), machine.State(f.To); {
	case from.Shows == to.Shows:
	case actions.IsAlarm(to.Shows):
		t.owner.raisings.set(raising{part, machine.Name, t.raiser(from, to), time.Now().UnixMilli()})
	default:
		t.owner.raisings.remove(part, machine.Name)
	}
}

func (t *turn) raiser(from, to *engine.State) string {
	if to.Own || t.at.role != actions.RoleIWF {
		return t.at.user
	}
	if named := t.Received.CallingUser(); t.Received.Method != "" && named != "" && len(named) <= config.MaxID {
		return named
	}
	if from.Own {
		return t.at.user
	}
	return ""
}
