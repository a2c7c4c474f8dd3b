package console_test

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const patience = 30 * time.Second

// tab is a page in a headless Chromium of its own. Its test fails if the page
// logs an error, or asks anything of another origin.
type tab struct {
	t      *testing.T
	ctx    context.Context
	origin string

	mu         sync.Mutex
	complaints []string
}

// browse opens the console. Expected are parts of the errors that the browser
// itself logs, for requests that the test makes fail.
func browse(t *testing.T, origin, page string, expected ...string) *tab {
	t.Helper()
	program, err := exec.LookPath(cmp.Or(os.Getenv("IWFD_CHROMIUM"), "chromium"))
	if err != nil && os.Getenv("IWFD_REQUIRE_TOOLS") == "" {
		t.Skip("chromium is not installed (Debian: chromium); IWFD_CHROMIUM may name it")
	}
	must(t, err)
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(program), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), // without which root cannot start it
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	b := &tab{t: t, origin: origin}
	allocator, stopBrowser := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, closeTab := chromedp.NewContext(allocator, chromedp.WithListener(b.observe))
	b.ctx = ctx
	t.Cleanup(func() {
		if t.Failed() {
			text, _ := chromedp.Run(ctx, chromedp.Evaluate[string]("document.body.innerText"))
			t.Logf("the page reads:\n%.4000s", text)
		}
		closeTab()
		stopBrowser()
		b.mu.Lock()
		defer b.mu.Unlock()
		for _, complaint := range b.complaints {
			if !slices.ContainsFunc(expected, func(part string) bool { return strings.Contains(complaint, part) }) {
				t.Error(complaint)
			}
		}
	})
	b.do(chromedp.EmulateViewport(1366, 860), chromedp.Navigate(origin+"/"+page))
	return b
}

func (b *tab) observe(event any) {
	b.mu.Lock()
	defer b.mu.Unlock()
	switch e := event.(type) {
	case *network.EventRequestWillBeSent:
		if !strings.HasPrefix(e.Request.URL, b.origin+"/") {
			b.complaints = append(b.complaints, "a request to another origin: "+e.Request.URL)
		}
	case *runtime.EventExceptionThrown:
		b.complaints = append(b.complaints, e.ExceptionDetails.Text+" "+e.ExceptionDetails.Exception.Description)
	case *runtime.EventConsoleAPICalled:
		b.complaints = append(b.complaints, fmt.Sprint("console.", e.Type, " ", e.Args[0].Description))
	case *log.EventEntryAdded:
		if e.Entry.Level == "error" || e.Entry.Level == "warning" {
			b.complaints = append(b.complaints, e.Entry.Text+" "+e.Entry.URL)
		}
	}
}

func (b *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	must(b.t, chromedp.Do(b.ctx, steps...))
}

func evaluate[T any](b *tab, expression string) T {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](expression))
	must(b.t, err)
	return value
}

// until waits, frame by frame, for an expression to be true.
func (b *tab) until(format string, args ...any) {
	b.t.Helper()
	condition := fmt.Sprintf(format, args...)
	met, err := chromedp.Run(b.ctx, chromedp.Evaluate[bool](fmt.Sprintf(`new Promise((resolve) => {
		const look = () => (%s) ? resolve(true) : requestAnimationFrame(look);
		setTimeout(resolve, %d, false);
		look();
	})`, condition, patience.Milliseconds()), chromedp.EvalAwaitPromise))
	if must(b.t, err); !met {
		b.t.Fatalf("never true: %s", condition)
	}
}

// sees waits for a visible element whose text matches a regular expression.
func (b *tab) sees(selector, pattern string) {
	b.t.Helper()
	b.until(`[...document.querySelectorAll(%q)].some((e) => e.checkVisibility() && new RegExp(%q, "s").test(e.textContent))`, selector, pattern)
}

func (b *tab) seesNo(selector string) {
	b.t.Helper()
	b.until(`![...document.querySelectorAll(%q)].some((e) => e.checkVisibility())`, selector)
}

func (b *tab) keys(keys string) {
	b.t.Helper()
	b.do(chromedp.KeyEvent(keys))
}

// reach presses a key until the focus is on an element whose text matches.
func (b *tab) reach(key, selector, pattern string) {
	b.t.Helper()
	b.sees(selector, pattern)
	for range 300 {
		if evaluate[bool](b, fmt.Sprintf(`document.activeElement.matches(%q) && new RegExp(%q, "s").test(document.activeElement.textContent)`, selector, pattern)) {
			return
		}
		b.keys(key)
	}
	b.t.Fatalf("the keyboard does not reach %s with the text %s", selector, pattern)
}

func (b *tab) press(selector, pattern string) {
	b.t.Helper()
	b.reach(kb.Tab, selector, pattern)
	b.keys(kb.Enter)
}

// look holds the page to the width of a phone and of a laptop, in dark and in
// light. If IWFD_SCREENSHOTS names a folder, it saves what they show.
func (b *tab) look(name string) {
	b.t.Helper()
	for _, screen := range []struct {
		scheme        string
		width, height int64
	}{{"dark", 390, 1500}, {"light", 390, 1500}, {"dark", 1366, 860}, {"light", 1366, 860}} {
		_, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
			Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: screen.scheme}},
		})
		must(b.t, err)
		b.do(chromedp.EmulateViewport(screen.width, screen.height))
		if width := evaluate[int64](b, "scrollTo(0, 0), document.documentElement.scrollWidth"); width > screen.width {
			b.t.Errorf("%s is %d pixels wide on a screen of %d", name, width, screen.width)
		}
		if dir := os.Getenv("IWFD_SCREENSHOTS"); dir != "" {
			image, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
			must(b.t, err)
			must(b.t, os.WriteFile(filepath.Join(dir, fmt.Sprintf("%s-%s-%d.png", name, screen.scheme, screen.width)), image, 0o600))
		}
	}
}
