package mcptt

import "testing"

func TestPayloadTypesOffered(t *testing.T) {
	var got []string
	for _, format := range formatsToOffer([]string{"evs", "AMR-WB", "PCMA"}) {
		got = append(got, format.ID+" "+format.Encoding)
	}
	equal(t, got, []string{"96 EVS/16000/1", "97 AMR-WB/16000/1", "8 PCMA/8000"})
}

func TestEveryCodecCanBeAgreed(t *testing.T) {
	for _, codec := range Codecs() {
		caller, callee := newSession(), newSession()
		caller.Codecs, callee.Codecs = Codecs(), []string{codec}
		succeeds(t, caller.Accept(parse(t, answer(t, callee, string(caller.Offer(nil))))))
		equal(t, caller.Speech.codec(), codec)
		equal(t, caller.Speech, callee.Speech)
	}
}

func TestFraming(t *testing.T) {
	for parameters, want := range map[string]string{
		amrParameters:                         "",
		"octet-align=0; crc=0":                "",
		"max-red=0; Octet-Align = 1":          "octet-align=1",
		"octet-align=1;interleaving=30;crc=1": "crc=1;interleaving=30;octet-align=1",
	} {
		equal(t, Format{Parameters: parameters}.framing(), want)
	}
}
