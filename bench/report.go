//go:build linux

package main

import (
	"fmt"
	"io"
	"runtime"
	"slices"
	"time"

	"golang.org/x/sys/unix"
)

// figure is a line of the report. One with no target is not judged.
type figure struct {
	measure, value, target string
	met                    bool
}

func printReport(out io.Writer, hardware string, figures []figure, judged bool) (missed bool) {
	fmt.Fprintf(out, "%s\n\n| Measure | Figure | Target | Met |\n|---|---|---|---|\n", hardware)
	for _, f := range figures {
		var verdict string
		switch {
		case f.target == "":
		case !judged:
			verdict = "not judged"
		case f.met:
			verdict = "yes"
		default:
			verdict, missed = "**no**", true
		}
		fmt.Fprintf(out, "| %s | %s | %s | %s |\n", f.measure, f.value, f.target, verdict)
	}
	return missed
}

func describeHardware(dir string) string {
	model, err := procField("/proc/cpuinfo", "model name")
	if err != nil {
		model = runtime.GOARCH // not every architecture names its processor
	}
	var system unix.Sysinfo_t
	var name unix.Utsname
	var disk unix.Statfs_t
	_, _, _ = unix.Sysinfo(&system), unix.Uname(&name), unix.Statfs(dir, &disk) // a gap here spoils no figure
	text := fmt.Sprintf("%s, %d cores, %d GiB, Linux %s, %s. Load average before the run: %.1f.", model, runtime.NumCPU(),
		system.Totalram>>30, unix.ByteSliceToString(name.Release[:]), runtime.Version(), float64(system.Loads[0])/(1<<unix.SI_LOAD_SHIFT))
	if disk.Type == unix.TMPFS_MAGIC {
		text += " **The store was in memory, so no write was durable: set TMPDIR to a folder on a disk.**"
	}
	return text
}

// percentile is by nearest rank. It is 0 of no samples.
func percentile(samples []time.Duration, percent int) time.Duration {
	if len(samples) == 0 {
		return 0
	}
	return slices.Sorted(slices.Values(samples))[(len(samples)*percent+99)/100-1]
}

func ratio[T ~int | ~int64](a, b T) float64 { return float64(a) / float64(b) }

func micros(d time.Duration) string { return fmt.Sprintf("%.1f µs", ratio(d, time.Microsecond)) }
func millis(d time.Duration) string { return fmt.Sprintf("%.1f ms", ratio(d, time.Millisecond)) }
func mebibytes(bytes int) string    { return fmt.Sprintf("%d MiB", bytes>>20) }
