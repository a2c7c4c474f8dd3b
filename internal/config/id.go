package config

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// userChar is one character of a URI's user part (RFC 3261 section 25.1).
const userChar = `(?:[\w.!~*'()&=+$,;?/-]|%[[:xdigit:]]{2})`

// The syntax of canonical IDs, with "*" allowed wherever a pattern may have it.
var (
	sipID = regexp.MustCompile(`^sips?:(?:` + userChar + `+@)?(?:[\w.*-]+|\[[[:xdigit:]:.]+\])(?::\d+)?$`)
	telID = regexp.MustCompile(`^tel:\+?[[:xdigit:]*]+$`)
)

// MaxID is the length in bytes of the longest ID.
const MaxID = 1024

func isID(canonical string) bool {
	return len(canonical) <= MaxID && (sipID.MatchString(canonical) || telID.MatchString(canonical))
}

func isPattern(id string) bool { return strings.Contains(id, "*") }

// parseIDOrPattern returns the canonical form.
func parseIDOrPattern(text string) (string, error) {
	id := mcptt.CanonicalID(text)
	// Two IDs with ";" between them would pass for one with a parameter.
	if !isID(id) || strings.Count(text, "@") > 1 {
		return "", fmt.Errorf("%q is not an MCPTT ID such as sip:alice@example.org or tel:+15550100", text)
	}
	return id, nil
}

func parseID(text string) (string, error) {
	id, err := parseIDOrPattern(text)
	if isPattern(id) {
		return "", fmt.Errorf("%q is a pattern, which only the id of a users entry may be", text)
	}
	return id, err
}

// parseIdentity keeps the URI's parameters, since it is sent and not compared.
func parseIdentity(text string) (string, error) {
	uri := strings.TrimSuffix(strings.TrimPrefix(text, "<"), ">")
	id := mcptt.CanonicalID(uri)
	if _, err := sipmsg.ParseAddress("<" + uri + ">"); err != nil || !sipID.MatchString(id) || isPattern(id) {
		return "", fmt.Errorf("%q is not a SIP URI such as sip:iwf@example.org", text)
	}
	return uri, nil
}

// idPattern lets each "*" stand for any run of the characters of a user part,
// which has no "@".
type idPattern struct {
	ids            *regexp.Regexp
	prefix, suffix string // before the first "*", and after the last
	// simple is set if the only "*" is in the user part, where any plain word makes an ID.
	simple bool
}

func compilePattern(pattern string) (p idPattern, err error) {
	pattern = mcptt.CanonicalID(pattern)
	pieces := strings.Split(pattern, "*")
	p.prefix, p.suffix = pieces[0], pieces[len(pieces)-1]
	p.simple = len(pieces) == 2 && strings.Contains(p.suffix, "@")
	p.ids, err = regexp.Compile("^" + strings.ReplaceAll(regexp.QuoteMeta(pattern), `\*`, userChar+"*") + "$")
	return p, err
}

// matches is asked on every event, so it spares the usual ID the regexps.
func (p idPattern) matches(canonical string) bool {
	rest, opens := strings.CutPrefix(canonical, p.prefix)
	middle, closes := strings.CutSuffix(rest, p.suffix)
	switch {
	case !opens || !closes || len(canonical) > MaxID:
		return false
	case p.simple && isPlainWord(middle):
		return true
	}
	return p.ids.MatchString(canonical) && isID(canonical)
}

func isPlainWord(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') && (r < '0' || r > '9') && !strings.ContainsRune("._+-", r)
	})
}
