package main

import (
	"os"
	"strings"
)

// ballast is memory that is never touched, and so never resident. The collector
// counts it, so a small heap under load is not collected many times a second.
// An operator who sets GOGC or GOMEMLIMIT gets exactly what they ask for.
func ballast() []byte {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return nil
	}
	return make([]byte, 48<<20)
}

// loosenTimers lets Linux wake this process's sleeping threads up to 1 ms late.
// Go's monitor thread otherwise wakes every 20 µs in each burst of work, which on
// one core costs an eighth of the daemon's time. Sockets are not delayed.
//
// It takes CAP_SYS_NICE, so the systemd unit sets TimerSlackNSec instead. A slack
// that the operator has set is left as it is.
func loosenTimers() {
	const usual, loose = "50000", "1000000" // nanoseconds
	threads, _ := os.ReadDir("/proc/self/task")
	for _, thread := range threads {
		path := "/proc/" + thread.Name() + "/timerslack_ns"
		if slack, _ := os.ReadFile(path); strings.TrimSpace(string(slack)) == usual {
			_ = os.WriteFile(path, []byte(loose), 0) // the daemon works without it
		}
	}
}
