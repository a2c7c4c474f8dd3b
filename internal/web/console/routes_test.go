package console_test

import (
	"fmt"
	"io"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/mcptt-iwf/iwfd/internal/feed"
	"github.com/mcptt-iwf/iwfd/internal/node"
)

func (s *site) get(path, token string) (status int, header http.Header, body string) {
	s.t.Helper()
	request, err := http.NewRequestWithContext(s.t.Context(), http.MethodGet, s.origin()+path, nil)
	must(s.t, err)
	request.Header.Set("Authorization", "Bearer "+token)
	response, err := http.DefaultClient.Do(request)
	must(s.t, err)
	defer response.Body.Close()
	data, err := io.ReadAll(response.Body)
	must(s.t, err)
	return response.StatusCode, response.Header, string(data)
}

func TestTheRoutesNeedTheTokenAndNameWhatIsWrong(t *testing.T) {
	const token = "a-token-of-some-length"
	s := newSite(t, map[string]string{"iwfd.yaml": "api: {token_file: token}" + crew, "token": token})
	for _, c := range []struct {
		path   string
		status int
		want   string
	}{
		{"/v1/overview?search=+FIRE", 200, `"total":1,"entries":[{"id":"sip:fire@example.org"`},
		{"/v1/overview?search=sip:9@lmr.example.org", 200, `"total":1,"entries":[{"id":"sip:9@lmr.example.org"`},
		{"/v1/overview?users_from=500", 200, `"users":{"from":0,"size":20,"total":2`},
		{"/v1/overview?users_from=-1", 400, `users_from is a number of entries`},
		{"/v1/user?user=sip:7002@lmr.example.org", 200, `"group":"sip:fire@example.org","radio":true`},
		{"/v1/user?user=sip:nobody@example.org", 404, `is not a radio user`},
		{"/v1/group?group=sip:none@example.org", 404, `there is no group`},
		{"/v1/group?group=" + fire + "&user=sip:9@lmr.example.org", 404, `is not served here as a user of`},
		{"/v1/revision", 200, `{"name":"radio.emergency","help":"The user presses the emergency button.","with_alert":true`},
		{"/v1/diff?from=./site", 400, `unknown built-in revision`},
	} {
		if status, _, body := s.get(c.path, token); status != c.status || !strings.Contains(body, c.want) {
			t.Errorf("%s: got %d %.300s, want %d with %s", c.path, status, body, c.status, c.want)
		}
		if status, _, _ := s.get(c.path, "wrong"); status != http.StatusUnauthorized {
			t.Errorf("%s without the token: got %d", c.path, status)
		}
	}
	status, header, _ := s.get("/", "")
	if policy := header.Get("Content-Security-Policy"); status != http.StatusOK || !strings.HasPrefix(policy, "default-src 'none'") {
		t.Errorf("the page has the status %d and the policy %q", status, policy)
	}
}

// play sends a radio event, and waits until a user's machine has come to a state.
func (s *site) play(event, number, awaited, machine, state string) {
	s.t.Helper()
	reader := s.Feed.Follow(feed.Filter{User: "sip:" + awaited + "@lmr.example.org", Kinds: []string{"transition"}}, 0)
	s.radio(event, number, fire)
	for !slices.ContainsFunc(reader.Read(), func(e feed.Event) bool { return e.Transition.Table == machine && e.Transition.To == state }) {
		<-reader.Ready()
	}
}

// raised returns the first of a user's signs that shows something.
func (s *site) raised(number, shows string) node.Sign {
	s.t.Helper()
	view, err := s.Overview(s.t.Context(), node.Search{Text: number})
	must(s.t, err)
	signs := view.Users.Entries[0].Signs
	i := slices.IndexFunc(signs, func(sign node.Sign) bool { return sign.Shows == shows })
	if i < 0 {
		s.t.Fatalf("%s shows no %s: %+v", number, shows, signs)
	}
	return signs[i]
}

func TestTheRaiserIsWhoeverRaisedItFirst(t *testing.T) {
	s := newSite(t, map[string]string{"iwfd.yaml": strings.Replace(crew, "type: chat", "type: chat, affiliation: explicit", 1)})
	s.play("radio.affiliate", "7001", "7001", "affiliation", "affiliated")
	s.play("radio.emergency", "7001", "7001", "MEG", "MEG2")
	first := s.raised("7001", "emergency")

	// A 200 tells one who joins late of the emergency, and not whose it is.
	s.play("radio.call", "7002", "7002", "MEG", "MEG2")
	if late := s.raised("7002", "emergency"); first.By != "sip:7001@lmr.example.org" || late.By != "" {
		t.Errorf("the raiser sees %q as the raiser, and the latecomer %q", first.By, late.By)
	}

	s.play("radio.emergency", "7002", "7002", "MEGC", "MEGC3")
	s.stop()
	s.start()
	view, err := s.Overview(t.Context(), node.Search{})
	must(t, err)
	var alarms []string
	for _, sign := range view.Alarms {
		alarms = append(alarms, sign.Shows+" "+sign.By)
	}
	if want := []string{"user-emergency sip:7002@lmr.example.org", "emergency sip:7001@lmr.example.org"}; !slices.Equal(alarms, want) {
		t.Errorf("got the alarms %q, want %q", alarms, want)
	}
	if again := s.raised("7001", "emergency"); again.By != first.By || !again.Since.Equal(first.Since) {
		t.Errorf("it was %+v, and after a restart is %+v", first, again)
	}
}

// BenchmarkOverview has every one of 10,000 users in alert, which is the most to sort.
func BenchmarkOverview(b *testing.B) {
	s := newSite(b, crowd())
	var senders sync.WaitGroup
	for first := range 50 {
		senders.Go(func() {
			for user := first; user < 10_000; user += 50 {
				s.radio("radio.alert", fmt.Sprintf("%05d", user), fmt.Sprintf("sip:crew%03d@example.org", user/10))
			}
		})
	}
	senders.Wait()
	for range 5 { // an alert, its answer, the news of it, and the answers to that
		must(b, s.Flush(b.Context()))
	}
	var view node.Overview
	for b.Loop() {
		var err error
		view, err = s.Overview(b.Context(), node.Search{})
		must(b, err)
	}
	b.ReportMetric(float64(view.AlarmCount), "alarms")
}
