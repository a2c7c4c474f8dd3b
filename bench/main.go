//go:build linux

// Bench measures the real iwfd, with its store and media on, and prints each
// figure beside its target as a Markdown table.
//
//	go run ./bench                     # every row, in about seven minutes
//	go run ./bench -rows sipp,voice    # some of them
//	go run ./bench -quick              # only shows that it runs
//
// The server has one core and the load another. All traffic is on loopback. The
// store is under $TMPDIR, which should be on a real disk. The rows sipp and step
// need the programs sipp and kamailio.
//
// It exits with 1 if a target is missed, and with 2 if a row cannot be measured.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"
)

type row struct {
	name    string
	measure func(*bench, context.Context) ([]figure, error)
}

var rows = []row{
	{"sipp", (*bench).sipp},
	{"fanout", (*bench).fanOut},
	{"latency", (*bench).latency},
	{"step", (*bench).step},
	{"users", (*bench).users},
	{"voice", (*bench).voice},
	{"overload", (*bench).overload},
}

// bench is one run.
type bench struct {
	quick      bool
	iwfd       string // the binary
	dir        string
	serverCore int

	// What one row finds and a later one needs.
	kamailio *sippRun
	held     int // calls a second
}

func main() {
	log.SetFlags(0)
	var all []string
	for _, r := range rows {
		all = append(all, r.name)
	}
	b := &bench{}
	names := flag.String("rows", strings.Join(all, ","), "the rows to measure")
	flag.BoolVar(&b.quick, "quick", false, "small and short: the figures are not judged")
	flag.StringVar(&b.iwfd, "iwfd", "", "the `binary` to measure (default: built from this checkout)")
	flag.IntVar(&b.held, "held", 0, "take this many `calls` a second as the highest rate held, and do not search")
	bare := flag.String("forward", "", "for the voice row: be the bare loop that forwards the first of these `ports` to the rest")
	flag.Parse()

	chosen := strings.Split(*names, ",")
	unknown := slices.IndexFunc(chosen, func(name string) bool { return !slices.Contains(all, name) })
	var missed bool
	var err error
	switch {
	case *bare != "":
		err = forward(*bare)
	case flag.NArg() > 0:
		err = fmt.Errorf("unexpected %q: choose rows with -rows", flag.Arg(0))
	case unknown >= 0:
		err = fmt.Errorf("unknown row %q: the rows are %s", chosen[unknown], strings.Join(all, ", "))
	case b.held < 0 || b.held > topRate:
		err = fmt.Errorf("-held is from 1 to %d", topRate)
	default:
		missed, err = b.run(chosen)
	}
	if err != nil {
		log.Print("bench: ", err)
		os.Exit(2)
	}
	if missed {
		os.Exit(1)
	}
}

// run goes on after a row that fails, so that the other figures are not lost.
func (b *bench) run(chosen []string) (missed bool, err error) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	if b.dir, err = os.MkdirTemp("", "iwfd-bench"); err != nil {
		return false, err
	}
	defer os.RemoveAll(b.dir)
	if b.iwfd == "" {
		b.iwfd = filepath.Join(b.dir, "iwfd")
		if output, err := exec.CommandContext(ctx, "go", "build", "-buildvcs=false", "-o", b.iwfd, "github.com/mcptt-iwf/iwfd/cmd/iwfd").CombinedOutput(); err != nil {
			return false, fmt.Errorf("go build: %w\n%s", err, output)
		}
	}
	hardware := describeHardware(b.dir)
	if b.serverCore, err = shareCores(); err != nil {
		return false, err
	}
	var figures []figure
	for _, r := range rows {
		if !slices.Contains(chosen, r.name) || ctx.Err() != nil {
			continue
		}
		log.Print(r.name)
		limited, cancel := context.WithTimeout(ctx, 5*time.Minute)
		found, failure := r.measure(b, limited)
		if failure = errors.Join(failure, limited.Err()); failure != nil {
			err = errors.Join(err, fmt.Errorf("%s: %w", r.name, failure))
		} else {
			figures = append(figures, found...)
		}
		cancel()
	}
	return printReport(os.Stdout, hardware, figures, !b.quick), err
}

// sized chooses between the size of a real run and that of a quick one.
func sized[T any](b *bench, full, quick T) T {
	if b.quick {
		return quick
	}
	return full
}

// sleep reports false if the context ended first.
func sleep(ctx context.Context, d time.Duration) bool {
	select {
	case <-time.After(d):
		return true
	case <-ctx.Done():
		return false
	}
}
