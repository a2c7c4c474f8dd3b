package config

import "testing"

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
