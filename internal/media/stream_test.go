package media

import (
	"bytes"
	"net/netip"
	"strings"
	"testing"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/mcptt"
)

func TestVoiceReachesEachListenerUnderItsOwnHeader(t *testing.T) {
	withPool(t, 8, func(r rig) {
		talker, stamped, plain, muted, otherCodec, gone, late := r.call(96), r.call(0), r.call(99), r.call(0), r.call(0), r.call(96), r.call(97)
		stamped.Connect(Peer{Speech: stamped.far.address, Codec: "AMR-WB", PayloadType: 98, SSRC: 2})
		muted.Connect(Peer{Speech: muted.far.address, Codec: "AMR-WB", Muted: true})
		otherCodec.Connect(Peer{Speech: otherCodec.far.address, Codec: "PCMU"})
		say := func(words string) { talker.far.send(talker.Port(), speech(96, 1, words)) }

		say("too soon")
		talker.Forward([]*Stream{stamped.Stream, plain.Stream, muted.Stream, otherCodec.Stream, gone.Stream})
		gone.Close()
		say("one")
		talker.ForwardAlso(late.Stream)
		say("two")
		plain.far.send(plain.Port(), speech(99, 3, "out of turn"))
		talker.StopForwarding()
		talker.ForwardAlso(late.Stream)
		say("too late")

		equal(r.t, "with its own SSRC", stamped.far.received(), [][]byte{speech(98, 2, "one"), speech(98, 2, "two")})
		equal(r.t, "with the talker's", plain.far.received(), [][]byte{speech(99, 1, "one"), speech(99, 1, "two")})
		equal(r.t, "who came late", late.far.received(), [][]byte{speech(97, 1, "two")})
		for _, deaf := range []call{talker, muted, otherCodec, gone} {
			equal(r.t, "who should hear nothing", deaf.far.received(), nil)
		}
		equal(r.t, "the counters", r.Counters(), Counters{Streams: 6, VoiceIn: 5, VoiceOut: 5, WrongCodec: 2})
	})
}

func TestVoiceIsReportedAtIntervals(t *testing.T) {
	withPool(t, 1, func(r rig) {
		c := r.call(96)
		c.far.send(c.Port(), speech(96, 1, ""))
		c.Forward(nil)
		for range 40 {
			c.far.send(c.Port(), speech(96, 1, ""))
			time.Sleep(VoiceInterval / 10)
		}
		equal(r.t, "the reports", drain(c.voice), []bool{false, true, true, true, true})
	})
}

func TestBadPacketsAreCountedAndDropped(t *testing.T) {
	withPool(t, 3, func(r rig) {
		c, listener := r.call(96), r.call(96)
		c.Forward([]*Stream{listener.Stream})
		report := []byte("\x80\xc9\x00\x01\x00\x00\x00\x01")
		stranger := r.client("192.0.2.66:0")
		for offset, good := range [][]byte{speech(96, 1, "hello"), report, floorRelease} {
			stranger.send(c.Port()+offset, good)
			c.far.send(c.Port()+offset, good[:3])
			c.far.send(c.Port()+offset, append([]byte{0}, good[1:]...))
		}
		c.far.send(c.Port(), speech(96, 1, strings.Repeat("long", voiceBuffer)))
		c.far.send(c.Port(), speech(101, 1, "a key"))
		c.far.send(c.Port()+1, report)
		equal(r.t, "the voice", listener.far.received(), nil)
		equal(r.t, "what the handler heard", len(c.floor)+len(c.voice), 0)
		equal(r.t, "the counters", r.Counters(), Counters{Streams: 2, Foreign: 3, Malformed: 7, WrongCodec: 1, Reports: 1})

		r.client("192.0.2.1:0").send(c.Port(), speech(96, 1, "from another port of the host"))
		equal(r.t, "packets heard", len(listener.far.received()), 1)
	})
}

func TestVoiceCannotBeSentRoundInACircle(t *testing.T) {
	withPool(t, 2, func(r rig) {
		talker, listener, local := r.call(96), r.call(96), r.client("127.0.0.1:0")
		talker.Connect(Peer{Speech: local.address})
		listener.Connect(Peer{Speech: netip.AddrPortFrom(loopback, uint16(talker.Port()))})
		talker.Forward([]*Stream{listener.Stream})
		local.send(talker.Port(), speech(0, 1, "echo"))
		equal(r.t, "the counters", r.Counters(), Counters{Streams: 2, VoiceIn: 1, VoiceOut: 1, Foreign: 1})
	})
}

func TestFloorMessagesWaitForTheAnswerThatTheyOvertake(t *testing.T) {
	withPool(t, 1, func(r rig) {
		c := r.unanswered()
		r.client("192.0.2.66:0").send(c.Port()+2, floorRelease)
		for range maxEarly {
			c.far.send(c.Port()+2, floorRelease)
		}
		equal(r.t, "messages before the answer", len(c.floor), 0)
		c.Connect(c.peerWith(96))
		equal(r.t, "messages after it", len(c.floor), maxEarly-1)
	})
}

func TestAFloodOfFloorMessagesIsCut(t *testing.T) {
	withPool(t, 1, func(r rig) {
		c := r.call(96)
		for range 3 {
			c.far.send(c.Port()+2, bytes.Repeat(floorRelease, maxFloorRate/2))
		}
		equal(r.t, "messages in one second", len(drain(c.floor)), maxFloorRate)
		equal(r.t, "the excess", r.Counters().Excess, maxFloorRate/2)
		time.Sleep(time.Second)
		c.far.send(c.Port()+2, floorRelease)
		equal(r.t, "in the next", drain(c.floor), []mcptt.FloorType{mcptt.FloorRelease})
	})
}
