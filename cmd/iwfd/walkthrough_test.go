package main

import (
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"
)

// A fenced block, and the file that the sentence before it ends with, if any.
var fenced = regexp.MustCompile("(?s)(?:`([^`\n]+)`:\n\n)?```(\\w+)\n(.*?)```\n")

func TestTheWalkthroughGoesAsWritten(t *testing.T) {
	page := textOf(t, "../../docs/walkthrough.md")
	t.Chdir(t.TempDir())
	var ran []string
	for _, block := range fenced.FindAllStringSubmatch(page, -1) {
		switch file, kind, text := block[1], block[2], block[3]; kind {
		case "yaml":
			putFile(t, ".", file, text)
		case "diff":
			patch(t, file, text)
		case "console":
			for _, entry := range strings.Split("\n"+strings.ReplaceAll(text, "\\\n", ""), "\n$ ")[1:] {
				command, shown, _ := strings.Cut(entry, "\n")
				play(t, command, shown)
				ran = append(ran, command)
			}
		default:
			t.Fatalf("cannot run a block of %s", kind)
		}
	}
	wantInOrder(t, strings.Join(ran, "\n"), "export", "serve", "check", "explain", "test", "verify", "diff", "reload")
}

// patch applies hunks that have no line numbers, so each must fit in one place.
func patch(t *testing.T, file, hunks string) {
	t.Helper()
	text := textOf(t, file)
	for hunk := range strings.SplitSeq(hunks, "@@\n") {
		var before, after strings.Builder
		for line := range strings.Lines(hunk) {
			if line == "\n" { // an editor may have trimmed it
				line = " \n"
			}
			if line[0] != '+' {
				before.WriteString(line[1:])
			}
			if line[0] != '-' {
				after.WriteString(line[1:])
			}
		}
		if n := strings.Count(text, before.String()); n != 1 {
			t.Fatalf("%s has this %d times:\n%s", file, n, &before)
		}
		text = strings.Replace(text, before.String(), after.String(), 1)
	}
	putFile(t, ".", file, text)
}

// play runs one command of the page, and holds it to its exit status and to the output that is shown.
func play(t *testing.T, command, shown string) {
	t.Helper()
	command, comment, _ := strings.Cut(command, "# exit ")
	status, _ := strconv.Atoi(comment) // 0 with no comment
	args, want := strings.Fields(command)[1:], outputPattern(shown)
	for deadline := time.Now().Add(20 * time.Second); ; {
		var got string
		if args[0] == "serve" {
			got = serveOnFreePorts(t, args[2])
		} else {
			got, _ = wantRun(t, status, args...)
		}
		if want.MatchString(got) {
			return
		}
		// `send` does not wait for the peer's answer, so a reader too may have to ask again.
		if args[0] != "state" || time.Now().After(deadline) {
			t.Fatalf("%s\nthe page shows:\n%s\nthe output is:\n%s", command, shown, got)
		}
	}
}

// outputPattern matches whole lines in order, with others between them and any spacing.
func outputPattern(shown string) *regexp.Regexp {
	var lines []string
	for line := range strings.Lines(strings.TrimSpace(shown)) {
		words := strings.Join(strings.Fields(regexp.QuoteMeta(line)), " +")
		lines = append(lines, "^ *"+strings.ReplaceAll(words, `\.\.\.`, ".*")+"$")
	}
	return regexp.MustCompile("(?m)" + strings.Join(lines, "(?s:.*)"))
}

// serveOnFreePorts also points the later commands at this daemon.
func serveOnFreePorts(t *testing.T, config string) (firstLine string) {
	t.Helper()
	putFile(t, ".", config, textOf(t, config)+"sip: {listen: [\"udp://127.0.0.1:0\"]}\napi: {listen: \"127.0.0.1:0\"}\n")
	line := begin(t, "serve", "--config", config).until("serving")
	t.Setenv("IWFD_API", line[strings.LastIndex(line, "http"):])
	return line
}
