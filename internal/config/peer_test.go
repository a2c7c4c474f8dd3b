package config

import (
	"path/filepath"
	"testing"
)

const corePeer = "peers: {core: {address: udp://192.0.2.1}}\n"

func TestPeers(t *testing.T) {
	c := parse(t, `
peers:
  a: {address: udp://192.0.2.1}
  b: {address: "tcp://192.0.2.1:5070", booleans: bare}
`)
	equal(t, c.Peers, map[string]*Peer{
		"a": {Name: "a", Address: Address{"udp", "192.0.2.1:5060"}},
		"b": {Name: "b", Address: Address{"tcp", "192.0.2.1:5070"}, BareBooleans: true},
	})
}

func TestPeerFaults(t *testing.T) {
	checkFaults(t, map[string]string{
		"peers:\n  a:\nusers: {id: sip:u@x, peer: a}":                      `2:5: "address" is missing`,
		"peers:\n  a: {address: udp://x:0}":                                "2:16: nothing can be sent to udp://x:0",
		"peers:\n  a: {address: udp://0.0.0.0}":                            "2:16: nothing can be sent",
		"peers:\n  a: {address: udp://x, booleans: bear}":                  `2:35: unknown form of booleans "bear"; did you mean "bare"?`,
		"peers:\n  a: {address: udp://x}\n  b: {address: tcp://X:5060}":    `3:16: duplicate peer address "x:5060"; the first is on line 2`,
		"users:\n- id: sip:u@x\n  peer:":                                   `3:8: "peer" has no value`,
		corePeer + "users: [{id: sip:u@x, peer: cor}]":                     `2:29: unknown peer "cor"; did you mean "core"?`,
		corePeer + "groups: [{id: sip:g@x, type: chat, controller: Core}]": `2:48: unknown peer "Core"`,
	})
}

func TestTLS(t *testing.T) {
	c := parse(t, `
sip: {listen: "tls://192.0.2.2", tls: {cert_file: c, key_file: k, ca_file: a, require_client_certificate: true}}
api: {hosts: [IWF.example.org., "[2001:DB8::1]"]}
peers: {a: {address: "tls://192.0.2.1", tls_name: Core.example.org}}
`)
	equal(t, c.SIP.TLS, TLS{filepath.Join("site", "c"), filepath.Join("site", "k"), filepath.Join("site", "a"), true})
	equal(t, c.API.Hosts, []string{"iwf.example.org", "2001:db8::1"})
	equal(t, c.Peers["a"], &Peer{Name: "a", Address: Address{"tls", "192.0.2.1:5061"}, TLSName: "core.example.org"})

	checkFaults(t, map[string]string{
		"peers:\n  a: {address: tls://x}":                      "2:16: sip.listen needs a tls:// address too",
		"sip:\n  tls: {cert_file: c}":                          `2:8: "key_file" is missing`,
		"api:\n  hosts: [https://x]":                           `2:11: "https://x" is more than a host`,
		"api:\n  tls: {cert_file: c, key_file: k, ca_file: a}": `2:36: unknown key "ca_file"`,
	})
}
