package actions_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/engine"
)

const (
	user  = "sip:7001@lmr.example.org"
	group = "sip:fire@example.org"

	sdpType = "Content-Type: application/sdp"
	offer   = "v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\n" +
		"m=audio 4000 RTP/AVP 99\r\na=rtpmap:99 AMR-WB/16000\r\n"
)

// invite reads an INVITE with this body and these header lines.
func invite(body string, headers ...string) *actions.Message {
	m := &sipmsg.Message{Method: "INVITE", Body: []byte(body)}
	for _, header := range headers {
		name, value, _ := strings.Cut(header, ": ")
		m.Add(name, value)
	}
	return actions.Read(m)
}

func withInfo(params string, headers ...string) *actions.Message {
	return invite("<mcpttinfo><mcptt-Params>"+params+"</mcptt-Params></mcpttinfo>",
		append(headers, "Content-Type: application/vnd.3gpp.mcptt-info+xml")...)
}

func situation(received *actions.Message) *actions.Situation {
	site := &actions.Site{Identity: "sip:iwf@example.org", Codecs: []string{"AMR-WB"}, Priorities: map[string]string{"emergency": "mcpttq.9"}}
	return &actions.Situation{Site: site, User: user, Group: group, Settings: actions.GroupSettings{Type: "prearranged"}, Received: received}
}

// load makes a role of one procedure, which declares these facts and does this on an INVITE.
func load(facts, action string) (*engine.Role, error) {
	files := fstest.MapFS{
		engine.Manifest: {Data: []byte("title: t\nsource: s\nroles: {iwf: [p.yaml]}\n")},
		"p.yaml":        {Data: []byte("procedure: p\ntitle: t\nfacts: {" + facts + "}\nrows: [{clause: '1', event: sip.invite, do: [" + action + "]}]\n")},
	}
	revision, err := engine.Load(engine.Folder{Name: "test", FS: files}, actions.Vocabulary())
	if err != nil {
		return nil, err
	}
	return revision.Role(actions.RoleIWF), nil
}

func equal[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
