package mcptt

import (
	"net/url"
	"regexp"
	"strings"
)

var (
	visualSeparators = strings.NewReplacer("-", "", ".", "", "(", "", ")", "", " ", "")
	escape           = regexp.MustCompile(`%[[:xdigit:]]{2}`)
	unreserved       = regexp.MustCompile(`^[\w.!~'()-]$`)
)

// CanonicalID returns the form in which two spellings of one MCPTT ID are
// equal. It has no angle brackets and no URI parameters; its scheme and host are
// in lower case; a tel URI has no visual separators. The case of a user part
// matters (RFC 3261 section 19.1.4). The result may be uri itself.
func CanonicalID(uri string) string {
	if isPlainID(uri) {
		return uri
	}
	return rewriteID(uri)
}

// isPlainID holds for most IDs that are canonical, and for no other.
func isPlainID(uri string) bool {
	rest, isSIP := strings.CutPrefix(uri, "sip:")
	user, host, _ := strings.Cut(rest, "@")
	return isSIP && host != "" &&
		span(user, func(c byte) bool { return isWordOrHyphen(c) || c == '.' || c == '+' }) == len(user) &&
		span(host, func(c byte) bool { return isLower(c) || isDigit(c) || c == '.' || c == '-' || c == ':' }) == len(host)
}

func rewriteID(uri string) string {
	if open := strings.LastIndexByte(uri, '<'); open >= 0 {
		uri, _, _ = strings.Cut(uri[open+1:], ">")
	}
	scheme, rest, found := strings.Cut(strings.TrimSpace(uri), ":")
	if !found {
		return scheme
	}
	scheme = strings.ToLower(scheme)
	if scheme == "tel" {
		return "tel:" + strings.TrimSpace(visualSeparators.Replace(lowerWithoutParameters(rest)))
	}
	// A user part may hold ";" and "?", so parameters start only after it.
	user, host, found := strings.Cut(rest, "@")
	if !found {
		return scheme + ":" + lowerWithoutParameters(rest)
	}
	// Beside a broken escape, an undone one could make a new one.
	if plain, err := url.PathUnescape(user); err == nil && plain != user {
		user = escape.ReplaceAllStringFunc(user, canonicalEscape)
	}
	return scheme + ":" + user + "@" + lowerWithoutParameters(host)
}

func lowerWithoutParameters(text string) string {
	if end := strings.IndexAny(text, ";?"); end >= 0 {
		text = text[:end]
	}
	return strings.ToLower(strings.TrimSpace(text))
}

// canonicalEscape undoes an escape that was not needed.
func canonicalEscape(escaped string) string {
	if char, err := url.PathUnescape(escaped); err == nil && unreserved.MatchString(char) {
		return char
	}
	return strings.ToUpper(escaped)
}
