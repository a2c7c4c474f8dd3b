//go:build !linux

package sipua

import "time"

type napper struct{}

func (napper) sleep(d time.Duration) { time.Sleep(d) }
func (napper) release()              {}
