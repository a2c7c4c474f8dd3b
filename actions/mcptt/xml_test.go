package mcptt

import (
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf16"
)

func inUTF16(order binary.AppendByteOrder, text string) string {
	var encoded []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		encoded = order.AppendUint16(encoded, unit)
	}
	return string(encoded)
}

var xmlForms = map[string]string{
	"byte-order mark":        "\ufeff" + cleanInfo,
	"mark outranks label":    "\ufeff" + edit(cleanInfo, "UTF-8", "ISO-8859-1"),
	"UTF-16LE":               inUTF16(binary.LittleEndian, edit(cleanInfo, "UTF-8", "UTF-16")),
	"UTF-16BE":               inUTF16(binary.BigEndian, cleanInfo),
	"UTF-16 by label only":   edit(cleanInfo, "UTF-8", "utf-16"),
	"ISO-8859-1":             edit(cleanInfo, "UTF-8", "ISO-8859-1", "ö", "\xf6"),
	"character reference":    edit(cleanInfo, "ö", "&#xF6;"),
	"a line end comes first": "\r\n" + cleanInfo,
	"string terminator":      cleanInfo + "\x00",
}

func TestXMLRefused(t *testing.T) {
	for cause, document := range map[string]string{
		"DTD":                 `<!DOCTYPE mcpttinfo [<!ENTITY yes "true">]><mcpttinfo/>`,
		"entity declaration":  withLast(`<other><!ENTITY yes "true"></other>`),
		"entity &yes;":        edit(cleanInfo, "true", "&yes;"),
		"limit of 32 levels":  withLast(strings.Repeat("<a>", 31) + strings.Repeat("</a>", 31)),
		"invalid UTF-8":       edit(cleanInfo, "ö", "\xf6"),
		`charset "Shift_JIS"`: edit(cleanInfo, "UTF-8", "Shift_JIS"),
	} {
		_, err := ParseInfo([]byte(document))
		fails(t, err, cause)
	}
}
