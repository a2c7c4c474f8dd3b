package yamldoc

import (
	"errors"
	"testing"
)

func TestFaultsAreSortedAndDistinct(t *testing.T) {
	var faults Faults
	equal(t, faults.Err(), nil)
	for _, at := range []Position{{"b", 1, 1}, {"a", 10, 1}, {"a", 9, 5}, {"a", 9, 2}, {"a", 10, 1}, {File: "a"}} {
		faults.Add(at, "%d%% wrong", 100)
	}
	got, _ := errors.AsType[Faults](faults.Err())
	equal(t, got.Error(), "a: 100% wrong\na:9:2: 100% wrong\na:9:5: 100% wrong\na:10:1: 100% wrong\nb:1:1: 100% wrong")
}

func TestUnknown(t *testing.T) {
	for want, valid := range map[string][]string{
		`; there is none to choose from`:          nil,
		`; did you mean "tcp"?`:                   {"tcp"},
		`; did you mean "udp"? (one of tcp, udp)`: {"tcp", "udp"},
		`; did you mean "udp"?`:                   {"ws", "wss", "tls", "tcp", "udp", "sctp", "quic"},
	} {
		equal(t, Unknown("transport", "UDPP", valid), `unknown transport "UDPP"`+want)
	}
}
