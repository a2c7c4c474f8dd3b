package mcptt

import (
	"maps"
	"testing"
)

var plainForms = map[string]string{
	"clean":          cleanInfo,
	"as we write it": string(cleanValues.Marshal(false)),
	"no declaration": infoForms["no declaration"],
	"standalone":     edit(cleanInfo, `"UTF-8"`, `"utf-8" standalone="yes" `),
	"empty elements": withLast(`<alert-ind/><required type="Normal" />`),
	"schema named":   edit(cleanInfo, `1.0">`, `1.0"`+"\r\n\t"+`xmlns:xsi="urn:example" xsi:schemaLocation="a b">`),
}

func TestUsualFormsArePlain(t *testing.T) {
	for name, document := range plainForms {
		t.Run(name, func(t *testing.T) {
			info, err := readInfo(newPlainTokens(document))
			succeeds(t, err)
			equal(t, info, cleanValues)
		})
	}
}

// FuzzPlainXML holds that what is read as plain, encoding/xml reads alike.
func FuzzPlainXML(f *testing.F) {
	for _, forms := range []map[string]string{plainForms, infoForms, xmlForms} {
		for _, document := range forms {
			f.Add(document)
		}
	}
	for _, bad := range badInfos {
		f.Add(bad.document[:min(len(bad.document), 1<<10)])
	}
	for _, text := range []string{"a\r\nb", "a\rb", "a\r\r\nb", "]]>", "a>b", "\uffff", "\x00", "\x7f", "a<x/>\r\n<y/>b", "<a></ab>", "<ab></a>"} {
		f.Add(`<mcpttinfo x="` + text + `"/>`)
		f.Add("<mcpttinfo><mc-org>" + text + "</mc-org></mcpttinfo>")
	}
	f.Fuzz(func(t *testing.T, document string) {
		plain, err := readInfo(newPlainTokens(document))
		if err != nil {
			return
		}
		if decoded, err := readInfo(newDecodedTokens([]byte(document))); err != nil || !maps.Equal(plain, decoded) {
			t.Errorf("%q is read as %q, but by encoding/xml as %q, %v", document, plain, decoded, err)
		}
	})
}

func BenchmarkParseInfo(b *testing.B) {
	for name, text := range map[string]string{"plain": cleanInfo, "with a comment last": cleanInfo + "<!-- -->"} {
		b.Run(name, func(b *testing.B) {
			document := []byte(text)
			for b.Loop() {
				_, _ = ParseInfo(document)
			}
		})
	}
}
