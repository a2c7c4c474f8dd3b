package mcptt

import (
	"slices"
	"strconv"
	"strings"
)

const (
	firstDynamicPayloadType = 96
	amrParameters           = "mode-change-capability=2;max-red=0"
)

// speechFormats says how each codec is offered. Those with an ID have a static
// payload type (RFC 3551 section 6).
var speechFormats = []Format{
	{Encoding: "AMR-WB/16000/1", Parameters: amrParameters},
	{Encoding: "AMR/8000/1", Parameters: amrParameters},
	{Encoding: "EVS/16000/1"},
	{Encoding: "opus/48000/2"},
	{ID: "0", Encoding: "PCMU/8000"},
	{ID: "3", Encoding: "GSM/8000"},
	{ID: "8", Encoding: "PCMA/8000"},
	{ID: "9", Encoding: "G722/8000"},
	{ID: "18", Encoding: "G729/8000"},
}

// Codecs returns the encoding names that a [Session] can offer.
func Codecs() []string {
	names := make([]string, len(speechFormats))
	for i, format := range speechFormats {
		names[i] = format.codec()
	}
	return names
}

func formatsToOffer(codecs []string) []Format {
	var formats []Format
	for i := range codecs {
		for _, format := range speechFormats {
			if !format.isOneOf(codecs[i : i+1]) {
				continue
			}
			if format.ID == "" {
				format.ID = strconv.Itoa(firstDynamicPayloadType + i)
			}
			formats = append(formats, format)
		}
	}
	return formats
}

// PayloadTypes returns, by encoding name, the number under which each of these codecs is offered.
func PayloadTypes(codecs []string) map[string]uint8 {
	types := map[string]uint8{}
	for _, format := range formatsToOffer(codecs) {
		types[format.codec()], _ = format.payloadType()
	}
	return types
}

// Codec returns the agreed codec, as [Codecs] spells it, and our payload type for it.
func (s *Session) Codec() (name string, payloadType uint8) {
	payloadType, _ = s.Speech.payloadType()
	for _, format := range speechFormats {
		if strings.EqualFold(format.codec(), s.Speech.codec()) {
			name = format.codec()
		}
	}
	return name, payloadType
}

// staticEncoding stands in for the a=rtpmap that a static payload type may omit.
func staticEncoding(id string) string {
	for _, format := range speechFormats {
		if format.ID == id {
			return format.Encoding
		}
	}
	return ""
}

func (f Format) codec() string {
	name, _, _ := strings.Cut(f.Encoding, "/")
	return name
}

// framingParameters change the layout of an AMR payload, unless they are 0 (RFC 4867 section 8.1).
var framingParameters = []string{"crc=", "interleaving=", "octet-align=", "robust-sorting="}

// framing is the same for two formats of a codec if their payloads are laid out alike.
func (f Format) framing() string {
	text := strings.ToLower(strings.ReplaceAll(f.Parameters, " ", ""))
	found := make([]string, 0, 4)
	for _, name := range framingParameters {
		for from := 0; strings.Contains(text[from:], name); {
			start := from + strings.Index(text[from:], name)
			from = start + len(name)
			digits := span(text[from:], isDigit)
			if digits > 0 && text[from] != '0' && (start == 0 || !isWord(text[start-1])) {
				found = append(found, text[start:from+digits])
			}
		}
	}
	slices.Sort(found)
	return strings.Join(found, ";")
}

func (f Format) isOneOf(codecs []string) bool {
	return slices.ContainsFunc(codecs, func(name string) bool { return strings.EqualFold(name, f.codec()) })
}

func (f Format) payloadType() (uint8, bool) {
	n, err := strconv.ParseUint(f.ID, 10, 7)
	return uint8(n), err == nil
}

// answers reports whether f takes up an offered format. An answer may give the
// codec another number (RFC 3264 section 6.1); some give the number alone.
func (f Format) answers(offered Format) bool {
	if f.Encoding == "" {
		return f.ID == offered.ID
	}
	return strings.EqualFold(f.codec(), offered.codec())
}
