package sipua

import "github.com/mcptt-iwf/iwfd/actions/sipmsg"

// Outcome is what became of a request of ours. Each has exactly one.
type Outcome struct {
	Result   Result
	Request  *sipmsg.Message // the last attempt, or the draft if there was none
	Response *sipmsg.Message // the final response, or nil
	Err      error           // why the peer was Unreachable
}

// Result is the kind of an Outcome.
type Result string

// The results.
const (
	Success     Result = "success"     // 2xx
	Redirect    Result = "redirect"    // 3xx
	Failure     Result = "failure"     // 4xx to 6xx
	Timeout     Result = "timeout"     // no final response in 64*T1
	Unreachable Result = "unreachable" // a transport error
	Ended       Result = "ended"       // sent, but the dialog ended first
	Unsent      Result = "unsent"      // the dialog ended while it waited, or too many were waiting
)

// ResultOf is the Result of a final status.
func ResultOf(status int) Result {
	switch {
	case status < 300:
		return Success
	case status < 400:
		return Redirect
	default:
		return Failure
	}
}

// status returns the status of the response, or 0 without one.
func (o Outcome) status() int {
	if o.Response == nil {
		return 0
	}
	return o.Response.Status
}

// Cause says why a call ended.
type Cause string

// The causes.
const (
	CauseBye     Cause = "bye"     // the peer's BYE
	CauseCancel  Cause = "cancel"  // the peer's CANCEL
	CauseHangUp  Cause = "hangup"  // our HangUp
	CauseRefused Cause = "refused" // the first INVITE failed, or we refused it
	CauseLost    Cause = "lost"    // 481, 408, no answer, no ACK, or the session expired
)
