package config

import "testing"

func TestAddressSpellings(t *testing.T) {
	for text, want := range map[string]string{
		"udp://192.0.2.1":            "udp://192.0.2.1:5060",
		"TCP://Core.Example.org:070": "tcp://core.example.org:70",
		"udp://[2001:DB8:0::1]":      "udp://[2001:db8::1]:5060",
		"udp://0.0.0.0:0":            "udp://0.0.0.0:0",
	} {
		equal(t, parse(t, "sip:\n  listen: "+text).SIP.Listen[0].String(), want)
	}
}

func TestLoopbackNeedsNoToken(t *testing.T) {
	for _, listen := range []string{"127.0.0.2:80", "[::1]:0", "localhost:8080"} {
		equal(t, parse(t, "api: {listen: '"+listen+"'}").API.Listen, listen)
	}
}

func TestAddressFaults(t *testing.T) {
	const sip, api, media = "sip:\n  listen: ", "api:\n  listen: ", "media:\n  "
	checkFaults(t, map[string]string{
		sip + "192.0.2.1:5060":          `2:11: "192.0.2.1:5060" is not an address such as udp://`,
		sip + "tls://192.0.2.1":         "2:11: tls:// needs sip.tls",
		sip + "upd://192.0.2.1":         `2:11: unknown transport "upd"; did you mean "udp"?`,
		sip + "udp://192.0.2.1:65536":   `2:11: "65536" is not a port`,
		sip + "udp://192.0.2.256":       `2:11: "192.0.2.256" is neither`,
		sip + "udp://2001:db8::1":       `2:11: "2001:db8::1" is not a host and a port`,
		sip + "[udp://a, udp://a:5060]": "2:21: udp://a:5060 is listed twice",
		api + "8080":                    `2:11: "8080" is not a host and a port`,
		api + ":8080":                   "2:11: :8080 can be reached from other hosts, so token_file is required",
		api + "192.0.2.1:80":            "2:11: 192.0.2.1:80 can be reached",
		api + "localhost.example:80":    "2:11: localhost.example:80 can be reached",
		media + "address: localhost":    `2:12: "localhost" is not an IP address`,
		media + "address: 0.0.0.0":      "2:12: peers cannot send media to 0.0.0.0",
		media + "ports: 20000":          `2:10: "20000" is not a rising range`,
		media + "ports: 3000-2000":      `2:10: "3000-2000" is not a rising range`,
		media + "ports: 0-70000":        `2:10: "0-70000" is not a rising range`,
		media + "ports: 2001-2003":      `2:10: "2001-2003" is too small`,
	})
}
