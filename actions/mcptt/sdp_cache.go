package mcptt

import (
	"hash/maphash"
	"sync/atomic"
)

const (
	rememberedSDPs     = 256
	maxRememberedBytes = 2 << 10
)

// recentSDP spares the parsing of a re-INVITE's offer, which seldom differs from
// the call's last. A text has one slot, and takes it from whichever was there.
var recentSDP = sdpCache{seed: maphash.MakeSeed()}

type sdpCache struct {
	seed  maphash.Seed
	slots [rememberedSDPs]atomic.Pointer[Description]
}

func (c *sdpCache) parse(text []byte) (*Description, error) {
	slot := &c.slots[maphash.Bytes(c.seed, text)%rememberedSDPs]
	if d := slot.Load(); d != nil && d.text == string(text) {
		return d, nil
	}
	d, err := parseSDP(string(text))
	if err == nil && len(text) <= maxRememberedBytes {
		slot.Store(d)
	}
	return d, err
}
