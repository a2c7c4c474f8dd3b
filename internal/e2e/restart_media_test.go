package e2e

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/mcptt-iwf/iwfd/internal/siptest"
)

// The call is in process, so one test has the floor's server and two participants.
func TestVoiceFlowsAgainAfterAKillAndTheFloorIsNeverStored(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		network := &siptest.Network{}
		h := &host{}
		in := h.run(t, network, settings{directory: controls("", prearranged)})
		chief, crew := radio{in, radioUser, fire}, radio{in, otherRadioUser, fire}
		chiefs, crews := chief.attach(network.ListenPacket), crew.attach(network.ListenPacket)
		talk := func(talker radio, from, to voice, words string) {
			t.Helper()
			talker.press("ptt-press")
			talker.told("floor-granted")
			from.says(words)
			to.listens(words)
		}
		chief.press("call")
		crew.await("call=up")
		time.Sleep(time.Minute)

		writes := h.settledWrites()
		talk(chief, chiefs, crews, "one two")
		chief.press("ptt-release")
		time.Sleep(time.Minute)
		talk(crew, crews, chiefs, "three")
		equal(t, "the writes for the floor", h.settledWrites()-writes, 0)

		// A write in mid-speech leaves the floor out as well.
		for _, event := range []string{"alert", "cancel-alert"} {
			crew.press(event)
			time.Sleep(10 * time.Millisecond)
		}
		for key, record := range h.Records() {
			for _, machine := range h.Options.Tables.Role(strings.Fields(key)[0]).Machines {
				equal(t, key+" has "+machine.Name, machine.Volatile && strings.Contains(record, `"`+machine.Name+`":"`), false)
			}
			equal(t, key+" has timers", strings.Contains(record, `"timers"`), false)
		}

		h.restart(time.Second)
		crews.says("cut off")
		chiefs.quiet()
		talk(chief, chiefs, crews, "back again")
	})
}
