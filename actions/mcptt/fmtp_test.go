package mcptt

import (
	"strings"
	"testing"
)

func TestAnswerStaysWithinTheOffer(t *testing.T) {
	for _, c := range []struct{ wanted, offered, want string }{
		{"mc_queueing;mc_granted", "mc_queueing", "mc_queueing"},
		{"mc_queueing", "MC_Queueing:mc_granted:", "mc_queueing"},
		{"mc_priority=10", "mc_priority=9", "mc_priority=9"},
		{"mc_priority=3", "mc_priority=255", "mc_priority=3"},
		{"mc_priority=3", "", ""},
		{"mc_priority=3", "mc_priority", ""},
		{"mc_priority=3", "mc_priority=0", ""},
		{"mc_priority=3", "mc_priority=256", ""},
	} {
		got := parseFloorParameters(c.wanted).within(parseFloorParameters(c.offered))
		equal(t, strings.Join(got, ";"), c.want)
	}
}
