package sipua

import (
	"net"
	"unsafe"

	"golang.org/x/sys/unix"
)

// bufferFill returns the share of a socket's receive buffer that is in use, or 0
// if the system does not say.
func bufferFill(socket *net.UDPConn) (fill float64) {
	raw, err := socket.SyscallConn()
	if err != nil {
		return 0
	}
	_ = raw.Control(func(fd uintptr) { // fails only once the socket is closed
		var info [unix.SK_MEMINFO_VARS]uint32
		size := uint32(unsafe.Sizeof(info))
		_, _, errno := unix.Syscall6(unix.SYS_GETSOCKOPT, fd, unix.SOL_SOCKET, unix.SO_MEMINFO,
			uintptr(unsafe.Pointer(&info)), uintptr(unsafe.Pointer(&size)), 0)
		if errno == 0 && info[unix.SK_MEMINFO_RCVBUF] > 0 {
			fill = float64(info[unix.SK_MEMINFO_RMEM_ALLOC]) / float64(info[unix.SK_MEMINFO_RCVBUF])
		}
	})
	return fill
}
