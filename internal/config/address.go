package config

import (
	"errors"
	"fmt"
	"net"
	"net/netip"
	"regexp"
	"strconv"
	"strings"

	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

// defaultPorts has the transports, and their ports (RFC 3261 19.1.2).
var defaultPorts = map[string]string{"udp": "5060", "tcp": "5060", "tls": "5061"}

// Address is a place where SIP is sent or received.
type Address struct {
	Transport string // udp, tcp or tls
	HostPort  string // as the net package takes it; always with a port
}

func (a Address) String() string { return a.Transport + "://" + a.HostPort }

func parseAddress(text string) (Address, error) {
	transport, hostPort, found := strings.Cut(strings.ToLower(text), "://")
	switch {
	case !found || hostPort == "":
		return Address{}, fmt.Errorf("%q is not an address such as udp://192.0.2.1:5060", text)
	case defaultPorts[transport] == "":
		return Address{}, errors.New(yamldoc.Unknown("transport", transport, []string{"udp", "tcp", "tls"}))
	}
	if !strings.Contains(hostPort, ":") || strings.HasSuffix(hostPort, "]") {
		hostPort += ":" + defaultPorts[transport]
	}
	hostPort, err := parseHostPort(hostPort)
	return Address{transport, hostPort}, err
}

// parsePeerAddress refuses the wildcards that only a listener can use.
func parsePeerAddress(text string) (Address, error) {
	address, err := parseAddress(text)
	if err != nil {
		return Address{}, err
	}
	host, port, _ := net.SplitHostPort(address.HostPort)
	if host == "" || net.ParseIP(host).IsUnspecified() || port == "0" {
		return Address{}, fmt.Errorf("nothing can be sent to %s; a peer needs a host and a port of its own", text)
	}
	return address, nil
}

// hostName wants a letter to open the last label, so that a mistyped IP address
// does not pass for a name (RFC 3261 section 25.1).
var hostName = regexp.MustCompile(`^(\w[\w-]*\.)*[a-z][\w-]*\.?$`)

// parseHostPort returns one spelling for each address. The host may be empty.
func parseHostPort(text string) (string, error) {
	host, portText, err := net.SplitHostPort(strings.ToLower(text))
	if err != nil {
		return "", fmt.Errorf("%q is not a host and a port such as 127.0.0.1:8080 or [::1]:8080", text)
	}
	port, err := strconv.ParseUint(portText, 10, 16)
	if err != nil {
		return "", fmt.Errorf("%q is not a port number from 0 to 65535", portText)
	}
	if host != "" {
		if host, err = canonicalHost(host); err != nil {
			return "", err
		}
	}
	return net.JoinHostPort(host, strconv.FormatUint(port, 10)), nil
}

func canonicalHost(host string) (string, error) {
	if ip, err := netip.ParseAddr(host); err == nil {
		return ip.Unmap().String(), nil
	}
	if !hostName.MatchString(host) {
		return "", fmt.Errorf("%q is neither an IP address nor a host name", host)
	}
	return host, nil
}

// parseHost reads a host that is compared, and not looked up.
func parseHost(text string) (string, error) {
	if _, _, err := net.SplitHostPort(text); err == nil {
		return "", fmt.Errorf("%q is more than a host; leave out the scheme and the port", text)
	}
	return canonicalHost(strings.TrimSuffix(strings.Trim(strings.ToLower(text), "[]"), "."))
}

func isLoopback(hostPort string) bool {
	host, _, _ := net.SplitHostPort(hostPort)
	return host == "localhost" || net.ParseIP(host).IsLoopback()
}

func parseMediaAddress(text string) (netip.Addr, error) {
	addr, err := netip.ParseAddr(text)
	if err != nil {
		return netip.Addr{}, fmt.Errorf("%q is not an IP address", text)
	}
	if addr = addr.Unmap(); addr.IsUnspecified() || addr.IsMulticast() || addr.Zone() != "" {
		return netip.Addr{}, fmt.Errorf("peers cannot send media to %s; give an address of this host, which goes into SDP", text)
	}
	return addr, nil
}

type portRange struct{ first, last int }

func parsePortRange(text string) (portRange, error) {
	from, to, _ := strings.Cut(text, "-")
	first, errFirst := strconv.ParseUint(strings.TrimSpace(from), 10, 16)
	last, errLast := strconv.ParseUint(strings.TrimSpace(to), 10, 16)
	if errFirst != nil || errLast != nil || first == 0 || first > last {
		return portRange{}, fmt.Errorf("%q is not a rising range of ports within 1-65535, such as 20000-29999", text)
	}
	if first += first % 2; first+2 > last {
		return portRange{}, fmt.Errorf("%q is too small: a call needs three ports, from an even one", text)
	}
	return portRange{int(first), int(last)}, nil
}
