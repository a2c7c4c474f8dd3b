package media

import "sync/atomic"

// Counters are a pool's totals since it was made, and its present use.
type Counters struct {
	Streams int `json:"streams"` // that are open now

	VoiceIn  uint64 `json:"voice_in"`
	VoiceOut uint64 `json:"voice_out"`
	FloorIn  uint64 `json:"floor_in"`
	FloorOut uint64 `json:"floor_out"`
	Reports  uint64 `json:"reports"` // RTCP

	// The rest were dropped.
	Malformed  uint64 `json:"malformed"`
	Foreign    uint64 `json:"foreign"`     // not from the host that the SDP named, or for no call
	WrongCodec uint64 `json:"wrong_codec"` // not in the codec of their own call, or of a listener's
	Excess     uint64 `json:"excess"`      // floor control messages beyond the rate
	Unsent     uint64 `json:"unsent"`      // the system refused them
}

type counters struct {
	voiceIn, voiceOut, floorIn, floorOut, reports  atomic.Uint64
	malformed, foreign, wrongCodec, excess, unsent atomic.Uint64
}

// Counters may be called at any time.
func (p *Pool) Counters() Counters {
	p.mu.Lock()
	defer p.mu.Unlock()
	c := &p.counters
	return Counters{
		Streams: len(p.bound) - len(p.idle),
		VoiceIn: c.voiceIn.Load(), VoiceOut: c.voiceOut.Load(), FloorIn: c.floorIn.Load(), FloorOut: c.floorOut.Load(),
		Reports: c.reports.Load(), Malformed: c.malformed.Load(), Foreign: c.foreign.Load(),
		WrongCodec: c.wrongCodec.Load(), Excess: c.excess.Load(), Unsent: c.unsent.Load(),
	}
}
