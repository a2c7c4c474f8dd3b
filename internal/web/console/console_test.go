package console_test

import (
	"fmt"
	"html"
	"net"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp/kb"
)

const (
	litState  = `g.state[aria-current="true"]`
	firstUser = "#users .entry:first-child"
)

func TestANewcomerPlaysAnEmergencyByKeyboard(t *testing.T) {
	s := newSite(t, nil)
	b := browse(t, s.origin(), "", "409 (Conflict)")
	b.sees("#groups", "fire.*police")
	b.sees("#users", "7001.*7002.*7003")
	b.look("quiet")

	b.press("#users a", "7002")
	b.sees(litState, "MEG1")
	b.press("button", "^Cancel emergency$")
	b.sees(".outcome", "refused, no row takes radio.cancel-emergency")
	b.reach(kb.Tab, "input[type=checkbox]", "")
	b.keys(" ")
	b.press("button", "^Emergency$")
	b.sees(".alarm", `^Emergencyfireraised by 7002since .*TNG2 (10:00|9:\d\d) left`)
	b.sees(".alarm", `^Alertfireraised by 7002`)
	b.sees(litState, "MEG2")
	b.until(`document.title == "(2) Emergency: fire · iwfd" && document.activeElement.textContent == "Emergency"`)
	b.sees(".arrow.left", "200 OK")
	b.look("user")

	b.reach(kb.Tab, ".ladder", "")
	b.reach(kb.ArrowUp, ".transition", "MEG MEG1 → MEG4")
	b.keys(kb.Enter)
	b.sees("#sheet", `Clause106\.2\.8\.1\.1.*meg\.yaml.*- clause: 106\.2\.8\.1\.1\n  event: request\.emergency\n  from: \[MEG1, MEG3\]\n  to: MEG4\s*$`)
	b.look("row")
	b.keys(kb.Escape + kb.Home)
	b.reach(kb.ArrowDown, ".arrow.right", "INVITE .*emergency-ind=true")
	b.keys(kb.Enter)
	b.sees("#sheet pre", `^INVITE sip:.*Resource-Priority: mcpttp\.15.*emergency-ind`)
	b.keys(kb.Escape)
	b.press(".chip", "MEGC MEGC3")
	b.sees(litState, "MEGC3")
	b.press(`g.edge[data-to="MEGC2"] g.row`, "request.emergency")
	b.sees("#sheet pre", "to: MEGC2")
	b.keys(kb.Escape)

	b.press("nav a", "Live")
	b.sees(firstUser, "7002.*User in emergency")
	b.sees("#users .entry", "^7003.*Emergencyin fireraised by 7002")
	b.look("live")

	b.press(firstUser+" a", "7002")
	b.reach(kb.Tab, "input[type=checkbox]", "")
	b.keys(" ")
	b.press("button", "^Cancel emergency$")
	b.sees(litState, "MEG1")
	b.seesNo(".alarm")
	b.press("button", "^Hangup$")
	b.sees(".chip", "call idle")
}

func TestAGroupShowsWhoIsTalking(t *testing.T) {
	// No voice follows the press, so the floor would be taken back in 4 s.
	s := newSite(t, edited(t, "controlling/floor-arbiter.yaml", "T1: {after: 4s", "T1: {after: 1h"))
	b := browse(t, s.origin(), "#/group?group="+fire)
	b.sees(litState, `^\s*inactive`)
	s.radio("radio.call", "7001", fire)
	b.sees(".transition", "7001 leg .* → joined")
	s.radio("radio.emergency", "7002", fire)
	b.sees(litState, `^\s*active`)
	b.sees(".signs li", "^Talking7002")
	b.sees(".arrow.left", "7001 Floor Taken 7002")
	b.look("group")

	b.press("a", "Open 7001")
	b.sees(".signs li", "^Talking7002in fire")
	s.radio("radio.ptt-release", "7002", fire)
	b.seesNo(`.badge[data-shows="talking"]`)
}

func TestItAsksForTheToken(t *testing.T) {
	s := newSite(t, map[string]string{"iwfd.yaml": "api: {token_file: token}" + crew, "token": "a-token-of-some-length\n"})
	b := browse(t, s.origin(), "", "401 (Unauthorized)")
	b.sees("#token", "asks for its token")
	b.keys(kb.Escape + kb.Escape + "wrong" + kb.Enter)
	b.sees("#token", "refused that token")
	b.seesNo(".entry")
	b.look("token")
	b.keys("a-token-of-some-length" + kb.Enter)
	b.press("#users a", "7001")
	b.press("button", "^Alert$")
	b.sees(".arrow", "MESSAGE") // so the stream has the token too
	b.seesNo("#token")
}

func TestItSaysWhenTheDaemonIsLostAndRecovers(t *testing.T) {
	s := newSite(t, nil)
	b := browse(t, s.origin(), "#/group?group="+fire, "net::ERR_", "500 (Internal") // the second for a request that the stop cuts short
	s.radio("radio.emergency", "7003", fire)
	b.sees(".alarm", "raised by 7003")
	b.sees(".arrow", "ACK")
	const times = `[...document.querySelectorAll(".alarm time")].map((e) => Date.parse(e.dateTime)).join()`
	before := evaluate[string](b, times)

	s.stop()
	b.sees("#lost", "does not answer.*may be wrong")
	b.look("lost")
	s.start()
	b.seesNo("#lost")
	b.sees(".ladder", "The daemon has restarted")
	b.sees(".alarm", "raised by 7003")
	if after := evaluate[string](b, times); after != before {
		t.Errorf("the emergency's start and deadline were %s, and after the restart are %s", before, after)
	}
	s.radio("radio.cancel-emergency", "7003", fire)
	b.seesNo(".alarm")
}

func TestItSearchesTenThousandUsers(t *testing.T) {
	s := newSite(t, crowd())
	b := browse(t, s.origin(), "")
	b.sees("#users header", "10,000.*1 to 20")
	s.radio("radio.imminent-peril", "05000", "sip:crew500@example.org")
	s.radio("radio.emergency", "09876", "sip:crew987@example.org")
	b.sees(firstUser, "^09876")
	b.sees("#groups", "^Groups 1,000.*crew987.*Emergency.*crew500.*Imminent peril.*crew000")
	b.until(`document.querySelectorAll(".entry").length == 40`)
	b.look("many")

	b.press("#users button", "Next")
	b.sees("#users header", "21 to 40")
	b.reach(kb.Tab, "input[type=search]", "")
	b.keys("0432")
	b.sees("#users", "^Radio users 1100432.*04320.*04329")
	b.sees("#groups", "No group matches")
	b.sees(".alarm", "crew987") // whatever the search
}

func TestAPeersTextStaysText(t *testing.T) {
	const hostile = `<img src=x onerror=document.title='taken'>`
	peer, err := net.ListenPacket("udp", "127.0.0.1:0")
	must(t, err)
	defer peer.Close()
	must(t, peer.SetDeadline(time.Now().Add(3*patience)))
	s := newSite(t, map[string]string{"iwfd.yaml": fmt.Sprintf(`
peers: {core: {address: "udp://%s"}}
users: [{id: "sip:7001@lmr.example.org"}]
groups: [{id: "%s", type: chat, controller: core}]`, peer.LocalAddr(), fire)})
	b := browse(t, s.origin(), "#/group?group="+fire)

	body := fmt.Sprintf(`<mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0"><mcptt-Params>
<mcptt-request-uri>sip:7001@lmr.example.org</mcptt-request-uri><mcptt-calling-user-id>%s</mcptt-calling-user-id>
<mcptt-calling-group-id>%s</mcptt-calling-group-id><emergency-ind>true</emergency-ind></mcptt-Params></mcpttinfo>`, html.EscapeString(hostile), fire)
	request := strings.Join([]string{
		"MESSAGE sip:iwf@example.org SIP/2.0", fmt.Sprintf("Via: SIP/2.0/UDP %s;branch=z9hG4bK1", peer.LocalAddr()),
		"From: <sip:core@example.org>;tag=1", "To: <sip:iwf@example.org>", "Call-ID: 1", "CSeq: 1 MESSAGE", "Max-Forwards: 70",
		"Subject: </pre>" + hostile, "Content-Type: application/vnd.3gpp.mcptt-info+xml", fmt.Sprint("Content-Length: ", len(body)), "", body,
	}, "\r\n")
	daemon, err := net.ResolveUDPAddr("udp", s.Endpoints()[0].HostPort)
	must(t, err)
	_, err = peer.WriteTo([]byte(request), daemon)
	must(t, err)

	b.sees(".alarm", "^Emergencyfireraised by img src=x onerror=") // an ID loses its angle brackets
	b.reach(kb.Tab, ".ladder", "")
	b.reach(kb.ArrowUp, ".arrow", "MESSAGE")
	b.keys(kb.Enter)
	b.sees("#sheet pre", regexp.QuoteMeta("Subject: </pre>"+hostile))
	b.keys(kb.Escape)

	s.radio("radio.call", "7001", fire)
	var invite string
	for buffer := make([]byte, 1<<16); !strings.HasPrefix(invite, "INVITE"); {
		n, _, err := peer.ReadFrom(buffer)
		must(t, err)
		invite = string(buffer[:n])
	}
	copied := regexp.MustCompile(`(?m)^(Via|From|To|Call-ID|CSeq):.*\n`).FindAllString(invite, -1)
	_, err = peer.WriteTo([]byte("SIP/2.0 403 "+hostile+"\r\n"+strings.Join(copied, "")+"Content-Length: 0\r\n\r\n"), daemon)
	must(t, err)
	b.sees(".arrow", "403 "+regexp.QuoteMeta(hostile))
	b.until(`document.images.length == 1`) // the logo
	b.look("hostile")
}

func TestTheTablesPageHasTheFaultsAndTheDiff(t *testing.T) {
	const meg = "iwf/meg.yaml"
	s := newSite(t, edited(t, meg, "after: 5s", "after: 7s"))
	b := browse(t, s.origin(), "#/tables")
	hash := s.Tables().Hash
	b.sees("dl", "Our site's tables.*"+hash)
	b.sees("#diff", `A is tr24883.*1 difference.*emergency_receipt.*5s.*7s`)

	s.write(edited(t, meg, "to: MEG4", "to: MGE4"))
	s.Reload(t.Context())
	b.sees("main", `Refused at .*, with 1 fault.*site/iwf/meg\.yaml:\d+:9 unknown state "MGE4"`)
	b.sees("dl", hash)
	b.reach(kb.Tab, "select", "")
	b.keys(kb.ArrowDown)
	b.sees("#diff", `A is ts24379-r19.* \d+ differences`)
	b.look("tables")

	b.keys(kb.ArrowUp)
	s.write(edited(t, meg, "", ""))
	s.Reload(t.Context())
	b.sees("#diff", "Behaviour is the same")
	b.seesNo(".faults")
}
