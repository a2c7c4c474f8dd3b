package sipua

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// Session intervals in seconds (RFC 4028 4).
const (
	defaultInterval = 1800
	minInterval     = 90
)

// The refreshers, named by their role in one transaction.
const (
	uac = "uac"
	uas = "uas"
)

// SessionTimer is the state of RFC 4028 in a dialog.
type SessionTimer struct {
	Interval  uint32    `json:"interval,omitempty"`   // in seconds; 0 if the session does not expire
	Minimum   uint32    `json:"minimum,omitempty"`    // the largest Min-SE seen
	WeRefresh bool      `json:"we_refresh,omitempty"` // otherwise the peer does
	Deadline  time.Time `json:"deadline,omitzero"`
}

// refresherOf returns the refresher that a message names, or "".
func refresherOf(m *sipmsg.Message) string {
	_, params := sipmsg.CutParams(m.Get("Session-Expires"))
	if refresher := strings.ToLower(params.Get("refresher")); refresher == uac || refresher == uas {
		return refresher
	}
	return ""
}

// refresher returns the role of whoever refreshes now, or "" if nobody does.
func (s *SessionTimer) refresher(ourRole, peerRole string) string {
	switch {
	case s.Interval == 0:
		return ""
	case s.WeRefresh:
		return ourRole
	default:
		return peerRole
	}
}

func setSessionExpires(m *sipmsg.Message, interval uint32, refresher string) {
	value := fmt.Sprint(interval)
	if refresher != "" {
		value += ";refresher=" + refresher
	}
	m.Set("Session-Expires", value)
}

func (s *SessionTimer) raiseMinimum(m *sipmsg.Message) {
	minimum, _ := readSeconds(m, "Min-SE")
	s.Minimum = max(s.Minimum, minimum)
}

// propose completes an INVITE or UPDATE of ours (RFC 4028 7.1, 7.4).
func (s *SessionTimer) propose(request *sipmsg.Message) {
	wanted, _ := readSeconds(request, "Session-Expires")
	interval := max(cmp.Or(wanted, s.Interval, defaultInterval), s.Minimum)
	setSessionExpires(request, interval, cmp.Or(refresherOf(request), s.refresher(uac, uas)))
	if s.Minimum > 0 {
		request.Set("Min-SE", fmt.Sprint(s.Minimum))
	}
}

// adopt follows the peer's 2xx. One without Session-Expires turns the timer off
// (RFC 4028 7.2).
func (s *SessionTimer) adopt(response *sipmsg.Message) {
	interval, ok := readSeconds(response, "Session-Expires")
	if !ok {
		*s = SessionTimer{Minimum: s.Minimum}
		return
	}
	s.restart(max(interval, minInterval), refresherOf(response) != uas)
}

// grant completes a 2xx of ours (RFC 4028 9).
func (s *SessionTimer) grant(request, response *sipmsg.Message) {
	s.raiseMinimum(request)
	interval, ok := readSeconds(request, "Session-Expires")
	if !ok {
		interval = max(cmp.Or(s.Interval, defaultInterval), s.Minimum)
	}
	supported := request.Has("Supported", "timer") || request.Has("Require", "timer")
	refresher := cmp.Or(refresherOf(request), uas)
	if supported {
		refresher = cmp.Or(refresherOf(request), refresherOf(response), s.refresher(uas, uac), uas)
	}
	setSessionExpires(response, interval, refresher)
	if supported || refresher == uac {
		addToken(response, "Require", "timer")
	}
	s.restart(interval, refresher == uas)
}

func (s *SessionTimer) restart(interval uint32, weRefresh bool) {
	s.Interval, s.WeRefresh = interval, weRefresh
	s.Deadline = time.Now().Add(time.Duration(interval) * time.Second)
}

// armSessionTimer sets the call's timers from its dialog alone (RFC 4028 10). A
// refresh comes when half the time left has gone, so one that fails is tried a
// few times more.
func (c *Call) armSessionTimer() {
	c.refreshTimer.stop()
	c.expiryTimer.stop()
	s := c.dialog.Timer
	if s.Interval == 0 {
		return
	}
	left := time.Until(s.Deadline)
	if !s.WeRefresh {
		// The BYE should pass the proxies before they forget the session.
		left -= min(32*time.Second, time.Duration(s.Interval)*time.Second/3)
	} else if left/2 > transactionTimeout {
		c.refreshTimer.start(c.owner, left/2, c.refreshSession)
	}
	c.expiryTimer.start(c.owner, left, c.lose)
}

// refreshSession prefers UPDATE, which needs no offer (RFC 4028 7.4).
func (c *Call) refreshSession() {
	method, build := invite, c.refreshDraft
	if c.dialog.PeerAllowsUpdate {
		method, build = update, nil
	}
	c.Send(method, build, func(o Outcome) {
		switch {
		case c.over():
		case o.Result == Success && method == invite:
			c.listener.Refreshed(o.Response)
		case o.Result == Success:
		case method == update && (o.status() == 405 || o.status() == 501):
			c.dialog.PeerAllowsUpdate = false
			c.refreshSession()
		default:
			c.armSessionTimer()
		}
	})
}

// refreshDraft spares the listener a call that ended while the refresh waited.
func (c *Call) refreshDraft() *sipmsg.Message {
	if c.over() {
		return nil
	}
	return c.listener.Refresh()
}
