package mcptt

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"strings"
	"testing"
)

const (
	wrappedEmergency = `<emergency-ind type="Normal"><mcpttBoolean>true</mcpttBoolean></emergency-ind>`
	wrappedAlert     = `<alert-ind type="Normal"><mcpttBoolean>false</mcpttBoolean></alert-ind>`
	declaration      = `<?xml version="1.0" encoding="UTF-8"?>` + "\n"

	cleanInfo = declaration + `<mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0">
<mcptt-Params>
<session-type>chat</session-type>
<mcptt-request-uri type="Normal"><mcpttURI>sip:fire@example.org</mcpttURI></mcptt-request-uri>
` + wrappedEmergency + "\n" + wrappedAlert + `
<mc-org>Feuerwehr Köln</mc-org>
</mcptt-Params>
</mcpttinfo>
`
)

var cleanValues = Info{
	"session-type":      "chat",
	"mcptt-request-uri": "sip:fire@example.org",
	"emergency-ind":     "true",
	"alert-ind":         "false",
	"mc-org":            "Feuerwehr Köln",
}

func withEmergency(element string) string { return edit(cleanInfo, wrappedEmergency, element) }
func withLast(elements string) string     { return edit(cleanInfo, "</mc-org>", "</mc-org>"+elements) }

var infoForms = map[string]string{
	"clean":               cleanInfo,
	"no type":             edit(cleanInfo, ` type="Normal"`, ""),
	"bare flag":           withEmergency("<emergency-ind>true</emergency-ind>"),
	"bare identity":       edit(cleanInfo, "<mcpttURI>", "", "</mcpttURI>", ""),
	"another wrapper":     edit(cleanInfo, "mcpttURI", "mcpttString"),
	"digits":              edit(cleanInfo, "true", "1", "false", "0"),
	"capitals":            edit(cleanInfo, "true", "True", "false", "FALSE"),
	"white space":         edit(cleanInfo, "true", "\n\ttrue ", "<mcpttURI>", "\n <mcpttURI> "),
	"CDATA and a comment": edit(cleanInfo, "true", "<![CDATA[tr]]><!-- -->ue"),
	"out of order":        edit(withEmergency(""), "<session-type>", wrappedEmergency+"<session-type>"),
	"no namespace":        edit(cleanInfo, ` xmlns="urn:3gpp:ns:mcpttInfo:1.0"`, ""),
	"misspelt namespace":  edit(cleanInfo, "mcpttInfo", "mcpttinfo"),
	"prefixed":            edit(cleanInfo, declaration, "", "<", "<m:", "<m:/", "</m:", "xmlns", "xmlns:m"),
	"no declaration":      edit(cleanInfo, declaration, ""),
	"no mcptt-Params":     edit(cleanInfo, "<mcptt-Params>", "", "</mcptt-Params>", ""),
	"unknown element":     withLast("<other><alert-ind>true</alert-ind></other>"),
	"anyExt":              withLast("<anyExt><alert-ind>true</alert-ind></anyExt>"),
	"foreign namesake":    withLast(`<alert-ind xmlns="urn:example">true</alert-ind>`),
	"the last counts":     edit(cleanInfo, wrappedAlert, "<alert-ind>true</alert-ind>"+wrappedAlert),
	"empty is absent":     withLast("<alert-ind/><required> </required><imminentperil-ind><mcpttBoolean/></imminentperil-ind>"),
	"encrypted, not read": withLast(`<mcptt-access-token type="Encrypted"><EncryptedData/></mcptt-access-token>`),
}

var badInfos = map[string]struct{ document, cause string }{
	"empty":           {"", "no <mcpttinfo>"},
	"wrong root":      {"<presence/>", "the root element is <presence>"},
	"two roots":       {cleanInfo + "<mcpttinfo/>", "follows the root"},
	"cut short":       {edit(cleanInfo, "</mcpttinfo>", ""), "unexpected EOF"},
	"no boolean":      {edit(cleanInfo, "true", "yes"), `<emergency-ind>: "yes" is not true`},
	"unknown wrapper": {edit(cleanInfo, "mcpttBoolean", "flag"), "<emergency-ind>: cannot read a value from <flag>"},
	"too large":       {withLast(strings.Repeat(" ", maxInfoBytes)), "limit of 64 KiB"},
}

func TestParseInfo(t *testing.T) {
	for _, forms := range []map[string]string{infoForms, xmlForms} {
		for name, document := range forms {
			t.Run(name, func(t *testing.T) {
				info, err := ParseInfo([]byte(document))
				succeeds(t, err)
				equal(t, info, cleanValues)
			})
		}
	}
}

func TestParseInfoRefuses(t *testing.T) {
	for name, c := range badInfos {
		t.Run(name, func(t *testing.T) {
			_, err := ParseInfo([]byte(c.document))
			fails(t, err, c.cause)
		})
	}
}

func TestAcknowledgementsAreNotIndicators(t *testing.T) {
	const alert, emergency = "<alert-ind-rcvd>1</alert-ind-rcvd>", "<emergency-ind-rcvd>1</emergency-ind-rcvd>"
	for _, params := range []string{alert + "<anyExt>" + emergency + "</anyExt>", alert + emergency} {
		info, err := ParseInfo([]byte("<mcpttinfo><mcptt-Params>" + params + "</mcptt-Params></mcpttinfo>"))
		succeeds(t, err)
		equal(t, info, Info{"alert-ind-rcvd": "true", "emergency-ind-rcvd": "true"})
	}
}

func TestEncryptedIsNeverAbsent(t *testing.T) {
	for _, element := range []string{
		`<emergency-ind type="Encrypted"/>`,
		`<emergency-ind type="Encrypted"><mcpttBoolean>false</mcpttBoolean></emergency-ind>`,
		`<emergency-ind><EncryptedData xmlns="http://www.w3.org/2001/04/xmlenc#"/></emergency-ind>`,
	} {
		_, err := ParseInfo([]byte(withEmergency(element)))
		equal(t, errors.Is(err, ErrEncrypted), true)
		fails(t, err, "<emergency-ind>")
	}
}

func TestMarshalInfo(t *testing.T) {
	equal(t, string(cleanValues.Marshal(false)), crlf(cleanInfo))
	bare := edit(withEmergency("<emergency-ind>true</emergency-ind>"), wrappedAlert, "<alert-ind>false</alert-ind>")
	equal(t, string(cleanValues.Marshal(true)), crlf(bare))
}

// fullInfo has every element, with values that need escaping.
func fullInfo() Info {
	samples := map[Kind]string{Flag: "true", Identity: "sip:r&d@example.org", Text: `<"A" & 'B'>`}
	info := Info{}
	for _, e := range Elements() {
		info[e.Name] = samples[e.Kind]
	}
	return info
}

func TestMarshalInfoMeetsTheSchema(t *testing.T) {
	schema := os.Getenv("IWFD_MCPTT_XSD")
	if schema == "" {
		t.Skip("set IWFD_MCPTT_XSD to the schema of TS 24.379 annex F.1 to validate with xmllint")
	}
	for _, info := range []Info{{}, cleanValues, fullInfo()} {
		xmllint := exec.CommandContext(t.Context(), "xmllint", "--nonet", "--noout", "--schema", schema, "-")
		xmllint.Stdin = bytes.NewReader(info.Marshal(false))
		if output, err := xmllint.CombinedOutput(); err != nil {
			t.Errorf("xmllint: %v\n%s\n%s", err, output, info.Marshal(false))
		}
	}
}

// FuzzParseInfo holds that whatever is read can be written and read again.
func FuzzParseInfo(f *testing.F) {
	f.Add(fullInfo().Marshal(false), false)
	f.Add(fullInfo().Marshal(true), true)
	for _, forms := range []map[string]string{infoForms, xmlForms} {
		for _, document := range forms {
			f.Add([]byte(document), false)
		}
	}
	f.Fuzz(func(t *testing.T, document []byte, bare bool) {
		info, err := ParseInfo(document)
		if err != nil || len(document) > maxInfoBytes/8 { // escapes could take it over the limit
			return
		}
		again, err := ParseInfo(info.Marshal(bare))
		succeeds(t, err)
		equal(t, again, info)
	})
}

func TestEveryElementIsReadBack(t *testing.T) {
	for _, bare := range []bool{false, true} {
		info, err := ParseInfo(fullInfo().Marshal(bare))
		succeeds(t, err)
		equal(t, info, fullInfo())
	}
}
