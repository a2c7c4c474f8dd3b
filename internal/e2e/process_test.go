package e2e

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"sync"
	"syscall"
	"testing"
)

// buildDir holds the command, which is built when a test first needs it.
var buildDir string

func TestMain(m *testing.M) {
	var err error
	if buildDir, err = os.MkdirTemp("", "iwfd-e2e"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(buildDir)
	m.Run()
}

var build = sync.OnceValue(func() error {
	if output, err := exec.Command("go", "build", "-buildvcs=false", "-o", buildDir, "../../cmd/iwfd").CombinedOutput(); err != nil {
		return fmt.Errorf("go build: %w\n%s", err, output)
	}
	return nil
})

func iwfd(t *testing.T, args ...string) *exec.Cmd {
	t.Helper()
	must(t, build())
	return exec.Command(filepath.Join(buildDir, "iwfd"), args...)
}

// process is a running `iwfd serve`. If it still runs after the test, it must end cleanly on SIGTERM.
type process struct {
	t              *testing.T
	cmd            *exec.Cmd
	url, endpoints string
	logEnded       chan struct{}
}

var serving = regexp.MustCompile(`msg=serving .*sip="?(\[.*\])"? api=(\S+)`)

// launch returns once the daemon serves. An error in its log fails the test; expected lines are left out.
func launch(t *testing.T, config string, expected ...*regexp.Regexp) *process {
	t.Helper()
	p := &process{t: t, cmd: iwfd(t, "serve", "--config", config), logEnded: make(chan struct{})}
	stderr, err := p.cmd.StderrPipe()
	must(t, err)
	must(t, p.cmd.Start())
	t.Cleanup(p.stop)
	addresses := make(chan []string, 1)
	go func() {
		defer close(p.logEnded)
		defer close(addresses)
		for lines := bufio.NewScanner(stderr); lines.Scan(); {
			line := lines.Text()
			if !slices.ContainsFunc(expected, func(r *regexp.Regexp) bool { return r.MatchString(line) }) {
				_, _ = strictLog{t}.Write([]byte(line + "\n"))
			}
			if match := serving.FindStringSubmatch(line); match != nil {
				addresses <- match
			}
		}
	}()
	match := <-addresses
	if match == nil {
		t.Fatal("iwfd ended before it served")
	}
	p.endpoints, p.url = match[1], match[2]
	return p
}

func (p *process) connect() *instance {
	p.t.Helper()
	return connect(p.t, p.url, "", p.endpoints)
}

func (p *process) end(signal os.Signal) error {
	_ = p.cmd.Process.Signal(signal) // Wait tells if it had ended
	<-p.logEnded
	return p.cmd.Wait()
}

// kill is kill -9.
func (p *process) kill() { _ = p.end(syscall.SIGKILL) } // the error names the signal

func (p *process) stop() {
	if p.cmd.ProcessState == nil {
		must(p.t, p.end(syscall.SIGTERM))
	}
}

// serve runs the real command for the rest of the test.
func serve(t *testing.T, s settings) *instance {
	t.Helper()
	p := launch(t, s.write(t, "udp", "tcp"))
	return connect(t, p.url, s.token, p.endpoints)
}
