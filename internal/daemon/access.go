package daemon

import (
	"crypto/tls"
	"fmt"
	"net"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/mcptt-iwf/iwfd/internal/config"
	"github.com/mcptt-iwf/iwfd/internal/web"
)

// Limits on the API's clients. They apply before any token is seen.
const (
	maxConnections = 1024
	maxHeaderBytes = 32 << 10
	requestTimeout = 10 * time.Second // for a handshake, and for a request with its body
)

// readAccess reads the API's secrets. The TLS configuration is nil if there is none.
func readAccess(c *config.Config) (access web.Access, tlsConfig *tls.Config, err error) {
	if access.Token, err = config.ReadToken(c.API.TokenFile); err != nil {
		return access, nil, fmt.Errorf("api.token_file: %w", err)
	}
	if tlsConfig, err = c.API.TLS.Load(); err != nil {
		return access, nil, fmt.Errorf("api.tls: %w", err)
	}
	host, _, _ := net.SplitHostPort(c.API.Listen) // checked by config
	access.Hosts = append(slices.Clone(c.API.Hosts), strings.TrimSuffix(host, "."))
	if tlsConfig != nil {
		for _, name := range tlsConfig.Certificates[0].Leaf.DNSNames {
			access.Hosts = append(access.Hosts, strings.ToLower(name))
		}
	}
	return access, tlsConfig, nil
}

// limitConnections keeps the API from taking the file descriptors that calls need.
func limitConnections() func(net.Conn, http.ConnState) {
	var open atomic.Int64
	return func(conn net.Conn, state http.ConnState) {
		switch state {
		case http.StateNew:
			if open.Add(1) > maxConnections {
				conn.Close()
			}
		case http.StateClosed, http.StateHijacked:
			open.Add(-1)
		}
	}
}
