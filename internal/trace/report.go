package trace

import "github.com/mcptt-iwf/iwfd/internal/spectext"

// Report is the result of [Run].
type Report struct {
	Revision string `json:"revision"`
	Clauses  int    `json:"clauses"` // in the documents
	Steps    struct {
		Cited     int `json:"cited"`
		NeedNoRow int `json:"need_no_row"`
		Uncited   int `json:"uncited"`
	} `json:"steps"`
	Rows struct {
		Checked   int `json:"checked"`
		Unchecked int `json:"unchecked"` // they cite no clause of the documents
		Assumed   int `json:"assumed"`
	} `json:"rows"`
	AbsentClauses []string  `json:"absent_clauses"` // cited, and not in the documents
	Findings      []Finding `json:"findings"`
	Compared      bool      `json:"compared"` // with an older text
	Changes       []Change  `json:"changes"`
}

// Clean reports whether there is nothing to look into.
func (r *Report) Clean() bool { return len(r.Findings) == 0 && len(r.Changes) == 0 }

// FindingKind is a way in which the tables and the text disagree.
type FindingKind string

// An Uncited finding is placed in the document, and the others in the revision.
const (
	Uncited       FindingKind = "uncited"
	NoSuchStep    FindingKind = "no-such-step"
	Malformed     FindingKind = "malformed"
	NeedlessEntry FindingKind = "needless-entry"
)

// Finding is one disagreement.
type Finding struct {
	Kind    FindingKind `json:"kind"`
	File    string      `json:"file"`
	Line    int         `json:"line"`
	Step    string      `json:"step"`
	Message string      `json:"message"`
}

// ChangeKind is what happened to a step.
type ChangeKind string

// A step that is Reworded may have a new number too.
const (
	Added      ChangeKind = "added"
	Removed    ChangeKind = "removed"
	Reworded   ChangeKind = "reworded"
	Moved      ChangeKind = "moved"      // the same words, below another step
	Renumbered ChangeKind = "renumbered" // the same words, below the same step
)

// Change is a step, the text around a list, or a clause's number that differs from the older text.
type Change struct {
	Kind ChangeKind `json:"kind"`
	Old  *Quote     `json:"old,omitempty"`
	New  *Quote     `json:"new,omitempty"`
	Rows []Row      `json:"rows"` // to revisit
}

// Quote is a step as one text has it.
type Quote struct {
	spectext.Place
	Step string `json:"step"`
	Text string `json:"text"`
}

// Row is a row of a table, or an entry among the steps that need none.
type Row struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Clause string `json:"clause"`
}
