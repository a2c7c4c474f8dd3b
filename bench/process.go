//go:build linux

package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// shareCores pins this process, and so SIPp, to the first core that it may use,
// and returns the last.
func shareCores() (serverCore int, err error) {
	var allowed, own unix.CPUSet
	if err := unix.SchedGetaffinity(0, &allowed); err != nil {
		return 0, err
	}
	var cores []int
	for core := 0; len(cores) < allowed.Count(); core++ {
		if allowed.IsSet(core) {
			cores = append(cores, core)
		}
	}
	own.Set(cores[0])
	runtime.GOMAXPROCS(1)
	threads, err := os.ReadDir("/proc/self/task")
	for _, thread := range threads {
		id, _ := strconv.Atoi(thread.Name())
		err = errors.Join(err, unix.SchedSetaffinity(id, &own))
	}
	return cores[len(cores)-1], err
}

// server is a program on the server's core, with its children.
type server struct {
	pids  []int // the first is its own
	log   string
	ended chan struct{}
}

// start returns once the program is ready.
func (b *bench) start(ctx context.Context, ready func() bool, command ...string) (*server, error) {
	output, err := os.CreateTemp(b.dir, "log")
	if err != nil {
		return nil, err
	}
	defer output.Close()
	cmd := exec.Command("taskset", append([]string{"-c", strconv.Itoa(b.serverCore)}, command...)...)
	cmd.Stdout, cmd.Stderr = output, output
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGTERM}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	s := &server{pids: []int{cmd.Process.Pid}, log: output.Name(), ended: make(chan struct{})}
	go func() {
		_ = cmd.Wait() // it is killed, or its log says why it ended
		close(s.ended)
	}()
	for !ready() {
		if !s.running() || !sleep(ctx, 2*time.Millisecond) {
			s.kill()
			return nil, fmt.Errorf("%s did not start:\n%s", command[0], s.logTail())
		}
	}
	children, _ := os.ReadFile(fmt.Sprintf("/proc/%d/task/%[1]d/children", s.pids[0]))
	for child := range strings.FieldsSeq(string(children)) {
		pid, _ := strconv.Atoi(child)
		s.pids = append(s.pids, pid)
	}
	return s, nil
}

func (s *server) running() bool {
	select {
	case <-s.ended:
		return false
	default:
		return true
	}
}

// kill is kill -9.
func (s *server) kill() {
	if s.running() {
		_ = syscall.Kill(-s.pids[0], syscall.SIGKILL) // it may just have ended
		<-s.ended
	}
}

// check fails if the server has ended, after which its readings are zero.
func (s *server) check() error {
	if s.running() {
		return nil
	}
	return fmt.Errorf("the server ended:\n%s", s.logTail())
}

func (s *server) logTail() string {
	text, _ := os.ReadFile(s.log)
	return string(text[max(0, len(text)-2000):])
}

// cpu is user and system time so far.
func (s *server) cpu() (total time.Duration) {
	for _, pid := range s.pids {
		total += cpuOf(pid)
	}
	return total
}

// cpuOf reads the clock that clock_getcpuclockid(3) names. /proc has only ticks of 10 ms.
func cpuOf(pid int) time.Duration {
	var t unix.Timespec
	_ = unix.ClockGettime(int32(^pid<<3|2), &t) // see check
	return time.Duration(t.Nano())
}

// Lines of /proc/PID/status.
const (
	resident     = "VmRSS"
	peakResident = "VmHWM"
)

// memory is that of the largest process, in bytes. A sum would count what they share many times.
func (s *server) memory(kind string) (bytes int) {
	for _, pid := range s.pids {
		text, _ := procField(fmt.Sprintf("/proc/%d/status", pid), kind) // see check
		kib, _ := strconv.Atoi(strings.TrimSuffix(text, " kB"))
		bytes = max(bytes, kib<<10)
	}
	return bytes
}

func procField(path, name string) (string, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	for line := range strings.Lines(string(text)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == name {
			return strings.TrimSpace(value), nil
		}
	}
	return "", fmt.Errorf("%s has no %s", path, name)
}
