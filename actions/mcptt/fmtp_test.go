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

func TestMisspeltParameters(t *testing.T) {
	for written, want := range map[string]string{
		"mc_queuing": "mc_queueing", "MC-Queing": "mc_queueing", "mc_priorty=5": "mc_priority=5", "mc_grnated": "mc_granted",
		"mcimplicitrequest": "mc_implicit_request", "mc_implict_requst": "mc_implicit_request",
		"mc_ungranted": "mc_ungranted", "mc_queue_size=2": "mc_queue_size=2", "mc_floor_ssrc=1": "mc_floor_ssrc=1",
	} {
		equal(t, parseFloorParameters(written), FloorParameters{want})
	}
}
