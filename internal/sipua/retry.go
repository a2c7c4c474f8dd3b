package sipua

import "time"

const (
	maxRetries    = 8
	maxRetryAfter = 10 // seconds: the most that RFC 3261 14.2 has a peer ask for
)

// retryDelay reports whether, and when, a refused request is tried again.
func (c *Call) retryDelay(o *outgoing, outcome Outcome) (time.Duration, bool) {
	if c.over() || o.retries == maxRetries || !refreshes(o.method) {
		return 0, false
	}
	mayWait := !o.first && !o.relayed
	switch outcome.status() {
	case 422: // RFC 4028 7.3
		asked, _ := readSeconds(o.request, "Session-Expires")
		return 0, c.dialog.Timer.Minimum > asked
	case 491:
		return c.glareDelay(), mayWait
	case 500: // RFC 3261 14.2
		seconds, ok := readSeconds(outcome.Response, "Retry-After")
		return time.Duration(seconds) * time.Second, ok && seconds <= maxRetryAfter && mayWait
	}
	return 0, false
}

// glareDelay lets the side that did not begin the call go first (RFC 3261 14.1).
func (c *Call) glareDelay() time.Duration {
	const unit = 10 * time.Millisecond
	if c.dialog.Caller {
		return time.Duration(210+c.agent.jitter(191)) * unit
	}
	return time.Duration(c.agent.jitter(201)) * unit
}
