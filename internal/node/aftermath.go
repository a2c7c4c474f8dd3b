package node

import (
	"slices"
	"time"

	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

// maxAnswers keeps a record small under a flood. A peer should have one MESSAGE
// open at a time (RFC 3428 8).
const maxAnswers = 4

// aftermath is what SIP has still to finish at a place when the tables are done
// with it. It is kept only so that it is stored.
type aftermath struct {
	// parting are calls that the peer would stay in if a crash lost their BYE.
	parting []*sipua.Call
	// answers are to requests outside any call. If a crash lost one, the repeat of
	// an old cancel could end a new emergency.
	answers []sipua.AnswerState
}

func (p party) keepParting(call *sipua.Call) {
	if call == nil || !call.Parting() {
		return
	}
	p.changeAftermath(func(a *aftermath) {
		if !slices.Contains(a.parting, call) {
			a.parting = append(a.parting, call)
		}
	})
	call.WhenGone(func() {
		p.changeAftermath(func(a *aftermath) {
			a.parting = slices.DeleteFunc(a.parting, func(other *sipua.Call) bool { return other == call })
		})
	})
}

func (p party) keepAnswer(answer *sipua.AnswerState) {
	if answer == nil {
		return
	}
	p.changeAftermath(func(a *aftermath) {
		if len(a.answers) == 0 {
			p.expireAnswersAt(answer.Until)
		}
		a.answers = append(a.answers[max(0, len(a.answers)+1-maxAnswers):], *answer)
	})
}

func (p party) expireAnswersAt(deadline time.Time) {
	time.AfterFunc(time.Until(deadline), func() {
		p.Post(func() {
			p.changeAftermath(func(a *aftermath) {
				a.answers = slices.DeleteFunc(a.answers, func(answer sipua.AnswerState) bool { return !answer.Until.After(deadline) })
				if len(a.answers) > 0 {
					p.expireAnswersAt(a.answers[len(a.answers)-1].Until)
				}
			})
		})
	})
}

func (p party) changeAftermath(change func(*aftermath)) {
	o, part := p.shard().owner(p.at.owner()), p.at.part()
	if o.aftermath == nil {
		o.aftermath = map[string]*aftermath{}
	}
	if o.aftermath[part] == nil {
		o.aftermath[part] = &aftermath{}
	}
	a := o.aftermath[part]
	if change(a); len(a.parting)+len(a.answers) == 0 {
		delete(o.aftermath, part)
		p.shard().forgetIfIdle(p.at.owner())
	}
	p.touch()
}
