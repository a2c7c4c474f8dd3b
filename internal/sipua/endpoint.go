package sipua

import (
	"fmt"
	"net"
	"strconv"
	"strings"
)

const (
	udp    = "udp"
	tcp    = "tcp"
	secure = "tls"
)

// defaultPort is where a URI or a Via without a port leads (RFC 3261 19.1.2).
func defaultPort(transport string) int {
	if transport == secure {
		return 5061
	}
	return 5060
}

// Endpoint is a transport, "udp", "tcp" or "tls", and an address on it.
type Endpoint struct {
	Transport string `json:"transport"`
	HostPort  string `json:"host_port,omitempty"`
}

// Local is the agent itself as a destination. What is sent to it is received
// in process, reliably and in order.
var Local = Endpoint{Transport: "local"}

// ParseEndpoint reads the form "udp://host:port".
func ParseEndpoint(text string) (Endpoint, error) {
	transport, hostPort, _ := strings.Cut(text, "://")
	if transport != udp && transport != tcp && transport != secure {
		return Endpoint{}, fmt.Errorf("%q does not begin with udp://, tcp:// or tls://", text)
	}
	if _, _, err := splitHostPort(hostPort); err != nil {
		return Endpoint{}, fmt.Errorf("%q does not end with host:port", text)
	}
	return Endpoint{transport, hostPort}, nil
}

// String returns the form that ParseEndpoint reads, or "local".
func (e Endpoint) String() string {
	if e == Local {
		return e.Transport
	}
	return e.Transport + "://" + e.HostPort
}

func splitHostPort(hostPort string) (host string, port uint16, err error) {
	host, digits, err := net.SplitHostPort(hostPort)
	if err != nil {
		return "", 0, err
	}
	number, err := strconv.ParseUint(digits, 10, 16)
	return host, uint16(number), err
}
