package mcptt

import "strings"

// span returns how many bytes at the start of text are of a class.
func span(text string, class func(byte) bool) int {
	n := 0
	for n < len(text) && class(text[n]) {
		n++
	}
	return n
}

func isDigit(c byte) bool        { return '0' <= c && c <= '9' }
func isLower(c byte) bool        { return 'a' <= c && c <= 'z' }
func isLetter(c byte) bool       { return isLower(c | 0x20) }
func isWord(c byte) bool         { return isLetter(c) || isDigit(c) || c == '_' }
func isWordOrHyphen(c byte) bool { return isWord(c) || c == '-' }

// sameName compares in any case with a name in ASCII, so lengths tell most apart.
func sameName(text, name string) bool {
	return len(text) == len(name) && (text == name || strings.EqualFold(text, name))
}

func appendAll(b []byte, texts ...string) []byte {
	for _, text := range texts {
		b = append(b, text...)
	}
	return b
}
