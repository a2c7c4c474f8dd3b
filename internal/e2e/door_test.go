package e2e

import (
	"bytes"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/internal/config"
	"github.com/mcptt-iwf/iwfd/internal/daemon"
	"github.com/mcptt-iwf/iwfd/internal/feed"
	"github.com/mcptt-iwf/iwfd/internal/siptest"
)

// status makes a request with a Host and an Origin of its own.
func (in *instance) status(method, path, body, host, origin string) int {
	in.t.Helper()
	request, err := http.NewRequestWithContext(in.t.Context(), method, in.url+path, strings.NewReader(body))
	must(in.t, err)
	if request.Host = host; origin != "" {
		request.Header.Set("Origin", origin)
	}
	response, err := in.client.Do(request)
	must(in.t, err)
	defer response.Body.Close()
	return response.StatusCode
}

func TestForeignHostOrOriginGets403(t *testing.T) {
	t.Parallel()
	core := siptest.UDP(t, "")
	r := newRig(start(t, settings{directory: controlledBy(addressOf(core)), api: "hosts: [iwf.example.org, 192.0.2.7]"}), core)
	for _, c := range [][2]string{
		{"localhost:8080", ""}, {"127.0.0.1", ""}, {"[::1]:1", ""}, {"IWF.example.org.", ""}, {"192.0.2.7:80", ""},
		{"localhost:8080", "http://localhost:8080"}, {"iwf.example.org", "https://iwf.example.org"}, {"", r.url},
	} {
		equal(t, fmt.Sprint(c), r.status("GET", "/v1/tables", "", c[0], c[1]), 200)
	}
	event := `{"event": "radio.emergency", "user": "` + radioUser + `", "group": "` + fire + `"}`
	for _, c := range [][2]string{
		{"other.example", ""}, {"other.example:8080", "http://other.example:8080"}, {"localhost.other.example", ""}, {"192.0.2.8", ""},
		{"", "http://other.example"}, {"", "null"}, {"localhost:8080", "http://localhost:3000"}, {"localhost", "http://localhost.other.example"},
	} {
		equal(t, fmt.Sprint(c), r.status("POST", "/v1/events", event, c[0], c[1]), 403)
		equal(t, fmt.Sprint(c), r.status("GET", "/v1/stream", "", c[0], c[1]), 403)
	}
	r.await("")
}

func TestAPIOverTLS(t *testing.T) {
	t.Parallel()
	ca := siptest.NewAuthority(t)
	cert, key := ca.Files("127.0.0.1", "iwf.example.org")
	s := settings{token: "secret", api: fmt.Sprintf("tls: {cert_file: %q, key_file: %q}", cert, key)}
	d, err := daemon.StartNode(t.Context(), s.options(t, nil, "udp"))
	must(t, err)
	defer d.Close()
	in := &instance{t: t, url: "https://" + d.API.String(), client: &http.Client{Transport: &http.Transport{TLSClientConfig: ca.Config()}}}
	in.ask(401, "GET", "/v1/tables", "")
	in.token = "secret"
	in.ask(200, "GET", "/v1/tables", "")
	equal(t, "the certificate's name", in.status("GET", "/healthz", "", "iwf.example.org", "https://iwf.example.org"), 200)
	equal(t, "a page without TLS", in.status("GET", "/healthz", "", "iwf.example.org", "http://iwf.example.org"), 403)
	in.url = "http://" + d.API.String()
	equal(t, "plain HTTP", in.status("GET", "/healthz", "", "", ""), 400)
}

func TestACallOverTLSOutlivesARestart(t *testing.T) {
	t.Parallel()
	ca := siptest.NewAuthority(t)
	cert, key := ca.Files("127.0.0.1")
	core := siptest.TLS(t, "", ca.Config("core.example.org"))
	options := settings{
		directory: controlledBy(addressOf(core) + ", tls_name: core.example.org"),
		sip:       fmt.Sprintf("tls: {cert_file: %q, key_file: %q, ca_file: %q, require_client_certificate: true}", cert, key, ca.File),
	}.options(t, nil, "tls")
	run := func() (*rig, *daemon.Daemon) {
		d, err := daemon.StartNode(t.Context(), options)
		must(t, err)
		return newRig(connect(t, "http://"+d.API.String(), "", fmt.Sprint(d.Endpoints())), core), d
	}
	r, d := run()
	r.contact = strings.Replace(r.contact, core.URI(), "sips:"+core.Addr, 1)
	r.granted("call")
	r.await("call=up")
	call := r.call
	options.Config.SIP.Listen[0] = config.Address(d.Endpoints()[0])
	must(t, d.Close())

	r, d = run()
	defer d.Close()
	upgrade := r.granted("emergency")
	equal(t, "the dialog", []string{upgrade.Get("Call-ID"), upgrade.URI}, []string{call.Invite.Get("Call-ID"), "sips:" + core.Addr})
	r.await("MES=set MEG2 MEGC3 call=up")

	// A reload that cannot read the key changes nothing.
	must(t, os.Remove(key))
	contains(t, r.ask(422, "POST", "/v1/reload", "").Detail, "sip.tls", key)
	r.call = call
	r.send("BYE")
}

func TestLimitsOnBodies(t *testing.T) {
	r := onUDP(t)
	// Were the entity fetched or expanded, this would be an emergency.
	file := writeFile(t, t.TempDir()+"/entity", "true")
	body := content(peerSDP, r.fromAlice("emergency-ind=FLAG"))
	for _, c := range []struct{ old, new, flag, cause string }{
		{"<mcpttinfo", `<!DOCTYPE m [<!ENTITY e "true">]><mcpttinfo`, "&e;", "DTD"},
		{"<mcpttinfo", `<!DOCTYPE m [<!ENTITY e SYSTEM "file://` + file + `">]><mcpttinfo`, "&e;", "DTD"},
		{"", "", "&e;", "entity"},
		{"<mcptt-Params>", "<mcptt-Params>" + strings.Repeat("<a>", 10000), "true", "limit of 32 levels"},
		{"<mcptt-Params>", `<mcptt-Params><EncryptedData xmlns="http://www.w3.org/2001/04/xmlenc#"/>`, "true", "encrypted"},
		{"--part--", strings.Repeat("--part\r\n\r\nx\r\n", 15) + "--part--", "true", "limit of 16 parts"},
		{"m=application", strings.Repeat("m=video 0 RTP/AVP 1\r\n", 15) + "m=application", "true", "limit of 16 m= lines"},
	} {
		refusal := r.invite(400, r.contact, strings.Replace(strings.Replace(body, c.old, c.new, 1), "FLAG", c.flag, 1))
		wantWarning(t, refusal, c.cause)
		r.call.Ack(refusal)
	}
	r.await("")
}

// forgery tries to end a line, an event, a quoted string and an element.
const forgery = "\r\n\r\nForged: 1\nevent: forged\n\"><forged/><script>"

func TestAPeersTextStaysText(t *testing.T) {
	t.Parallel()
	inXML := strings.NewReplacer("\r", "&#13;", "\n", "&#10;", "<", "&lt;", " ", "&#32;").Replace(forgery)
	controlling(t, "in XML and headers", chat, func(g *group) {
		m := g.carol
		m.peer.Request("MESSAGE", identity, forMCPTT, content("", m.parties(alert+" mcptt-client-id=a"+inXML)))
		m.peer.ExpectResponse(200)
		equal(g.t, "the client ID", infoOf(g.t, m.hears("MESSAGE", alert+alertReceived))["mcptt-client-id"], "a"+forgery)
		g.messaged(alert, m, g.others(m)...)

		m.peer.Request("MESSAGE", identity, forMCPTT, content("", m.parties("alert-ind=a"+inXML)))
		refusal := m.peer.ExpectResponse(400)
		equal(g.t, "the Warnings", len(refusal.List("Warning")), 1)
		equal(g.t, "a forged header", refusal.Get("Forged"), "")
	})

	t.Run("in the log, the stream and JSON", func(t *testing.T) {
		core := siptest.UDP(t, "")
		options := settings{directory: controlledBy(addressOf(core))}.options(t, nil, "udp")
		var log bytes.Buffer
		options.Log = slog.New(slog.NewTextHandler(&log, &slog.HandlerOptions{Level: slog.LevelDebug}))
		d, err := daemon.StartNode(t.Context(), options)
		must(t, err)
		r := newRig(connect(t, "http://"+d.API.String(), "", fmt.Sprint(d.Endpoints())), core)
		stream := r.rawStream("", "")

		core.SendRaw("SIP/2.0 x" + strings.ReplaceAll(forgery, "\r\n", "") + "\r\n\r\n")
		r.message(strings.Replace(r.fromAlice(alert), alice, "sip:a"+inXML+"@b", 1))
		contains(t, r.notice("alert").Caller, "script")
		for e := stream.next(); e.Notice == nil; e = stream.next() {
			equal(t, "an event's kind is one of ours", strings.Contains(strings.Join(feed.Kinds(), " "), e.Kind()), true)
		}
		contains(t, r.ask(404, "POST", "/v1/events", fmt.Sprintf(`{"event": "radio.call", "user": %q, "group": %q}`, forgery, fire)).Detail, "script")

		must(t, d.Close())
		contains(t, log.String(), "Forged")
		for line := range strings.Lines(log.String()) {
			equal(t, "the line is a record: "+line, strings.HasPrefix(line, "time="), true)
		}
	})
}

func TestAUsersTextStaysText(t *testing.T) {
	r := onUDP(t)
	r.user = "sip:a&b'=@lmr.example.org"
	r.wantParties(r.granted("emergency"))
	r.await("MES=set MEG2 MEGC3 call=up")
	r.post(400, "cancel-alert", fmt.Sprintf(`"originated_by": %q`, "sip:a"+forgery+"@b"))
	r.user = "sip:a" + forgery + "@lmr.example.org"
	r.post(404, "emergency")
}

// Packets are taken only from the host in the peer's SDP, so one that is heard shows that the name was found.
func TestMediaComesFromAHostName(t *testing.T) {
	r := onUDP(t)
	r.call = r.peer.Call(identity, r.contact, content(strings.ReplaceAll(peerSDP, "127.0.0.1", "localhost"), r.fromAlice("")))
	port := regexp.MustCompile(`m=application (\d+)`).FindStringSubmatch(string(r.gets(200).Body))[1]
	floor, err := net.Dial("udp", "127.0.0.1:"+port)
	must(t, err)
	defer floor.Close()
	_, err = floor.Write([]byte("\x85\xcc\x00\x02SSRCMCPT"))
	must(t, err)
	r.event("the Floor Idle", func(e feed.Event) bool { return e.Floor != nil && e.Floor.Summary == "Floor Idle" })
}
