package e2e

import (
	"strings"
	"testing"
)

// Each fault is put into an emergency that would otherwise move MEG.
func TestMalformedBodyMovesNothing(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		old, new string
		status   int
		cause    string
	}{
		"XML cut short":       {"</mcptt-Params></mcpttinfo>", "", 400, "mcptt-info"},
		"not a boolean":       {">true<", ">yes<", 400, "emergency-ind"},
		"an encrypted flag":   {`<emergency-ind type="Normal"`, `<emergency-ind type="Encrypted"`, 400, "encrypted"},
		"no boundary":         {";boundary=part", "", 400, "boundary"},
		"multipart cut short": {"--part--", "", 400, "closing delimiter"},
		"not SDP":             {"s=-", "hello", 400, "sdp"},
		"an unknown type":     {"multipart/mixed", "text/plain", 415, "text/plain"},
	} {
		t.Run(name, func(t *testing.T) {
			r := onUDP(t)
			body := r.refuseOffer(c.old, c.new, c.status, c.cause)
			r.peer.Request("MESSAGE", identity, body)
			wantWarning(t, r.peer.ExpectResponse(c.status), c.cause)
			r.await("call=up")
		})
	}
}

// The offer has our codec, and no address to which it could be sent.
func TestOfferWithNoUsableAddressMovesNothing(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ line, cause string }{
		"none":           {"", "c="},
		"not an address": {"c=IN IP4 127.0.0.999\r\n", "c="},
		"another family": {"c=IN IP6 ::1\r\n", "::1"},
	} {
		t.Run(name, func(t *testing.T) { onUDP(t).refuseOffer("c=IN IP4 127.0.0.1\r\n", c.line, 488, c.cause) })
	}
}

// refuseOffer spoils a body, sees it refused in an INVITE and in a re-INVITE, and returns it.
func (r *rig) refuseOffer(old, spoilt string, status int, cause string) string {
	r.t.Helper()
	body := strings.Replace(content(peerSDP, r.fromAlice("emergency-ind=true")), old, spoilt, 1)
	refusal := r.invite(status, r.contact, body)
	wantWarning(r.t, refusal, cause)
	r.call.Ack(refusal)
	r.await("")

	r.ring("")
	wantWarning(r.t, r.reinvite(status, body), cause)
	r.await("call=up")
	return body
}
