//go:build !linux

package sipua

import "net"

// bufferFill is known only on Linux.
func bufferFill(*net.UDPConn) float64 { return 0 }
