package mcptt

import (
	"strconv"
	"strings"
	"testing"
)

func TestOffersThatShareASlotStayApart(t *testing.T) {
	for range 2 {
		for port := 1; port <= 2*rememberedSDPs; port++ {
			equal(t, parse(t, edit(cleanOffer, "5000", strconv.Itoa(port))).streams[0].Port, port)
		}
	}
}

func TestOnlyASmallOfferIsRemembered(t *testing.T) {
	large := cleanOffer + strings.Repeat("a=x\r\n", maxRememberedBytes)
	for offer, remembered := range map[string]bool{cleanOffer: true, large: false} {
		first, second := parse(t, offer), parse(t, offer)
		equal(t, first == second, remembered)
	}
}

func BenchmarkParseSDP(b *testing.B) {
	text := []byte(cleanOffer)
	b.Run("seen", func(b *testing.B) {
		for b.Loop() {
			_, _ = ParseSDP(text)
		}
	})
	b.Run("new", func(b *testing.B) {
		for b.Loop() {
			_, _ = parseSDP(string(text))
		}
	})
}
