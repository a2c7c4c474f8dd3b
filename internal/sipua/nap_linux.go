package sipua

import (
	"os"
	"time"

	"golang.org/x/sys/unix"
)

// napper sleeps on a timer of the kernel's. While Go's collector has an otherwise
// idle processor, it looks for ready sockets but not for its own timers, and so
// stretches a short time.Sleep to 10 ms or more. The zero napper is ready.
type napper struct {
	fd    int
	timer *os.File // nil until it is needed
}

func (n *napper) sleep(d time.Duration) {
	if d > 0 && n.sleepInKernel(d) != nil {
		time.Sleep(d)
	}
}

func (n *napper) sleepInKernel(d time.Duration) (err error) {
	if n.timer == nil {
		if n.fd, err = unix.TimerfdCreate(unix.CLOCK_MONOTONIC, unix.TFD_NONBLOCK|unix.TFD_CLOEXEC); err != nil {
			return err
		}
		n.timer = os.NewFile(uintptr(n.fd), "timer")
	}
	if err = unix.TimerfdSettime(n.fd, 0, &unix.ItimerSpec{Value: unix.NsecToTimespec(int64(d))}, nil); err != nil {
		return err
	}
	var expirations [8]byte
	_, err = n.timer.Read(expirations[:])
	return err
}

func (n *napper) release() {
	if n.timer != nil {
		n.timer.Close()
		n.timer = nil
	}
}
