package web

import (
	"crypto/subtle"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
)

// Access says who may use the API.
type Access struct {
	Token string // empty if none is asked for
	// Hosts are the names and addresses under which the API is reached, in lower
	// case. Loopback, and the address that a connection came to, need not be listed.
	Hosts []string
}

// guard keeps the pages of other sites, in an operator's browser, away from the
// API. Such a page gives itself away by its Origin or, if its own name has been
// rebound to our address, by its Host.
func (a Access) guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Content-Security-Policy", "default-src 'self'; frame-ancestors 'none'")
		switch origin := r.Header.Get("Origin"); {
		case !a.knowsHost(r):
			writeProblem(w, problem{Status: http.StatusForbidden, Detail: fmt.Sprintf("the Host %.80q is not in api.hosts", r.Host)})
		case origin != "" && !isOwnOrigin(origin, r):
			writeProblem(w, problem{Status: http.StatusForbidden, Detail: fmt.Sprintf("the Origin %.80q is not the API's own", origin)})
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// knowsHost ignores the port, which a tunnel or a container may have changed.
func (a Access) knowsHost(r *http.Request) bool {
	host := strings.TrimSuffix(strings.ToLower((&url.URL{Host: r.Host}).Hostname()), ".")
	addr, err := netip.ParseAddr(host)
	if err != nil {
		// No browser leaves the header out, but a load balancer's probe may.
		return r.Host == "" || host == "localhost" || slices.Contains(a.Hosts, host)
	}
	addr = addr.Unmap().WithZone("")
	local, _ := r.Context().Value(http.LocalAddrContextKey).(*net.TCPAddr)
	return addr.IsLoopback() || addr == local.AddrPort().Addr().Unmap().WithZone("") || slices.Contains(a.Hosts, addr.String())
}

// isOwnOrigin allows https on a plain connection, for a proxy may have ended the TLS.
func isOwnOrigin(origin string, r *http.Request) bool {
	return strings.EqualFold(origin, "https://"+r.Host) || r.TLS == nil && strings.EqualFold(origin, "http://"+r.Host)
}

// authorized asks for the bearer token, if there is one.
func authorized(token string, next http.HandlerFunc) http.HandlerFunc {
	if token == "" {
		return next
	}
	return func(w http.ResponseWriter, r *http.Request) {
		scheme, given, _ := strings.Cut(r.Header.Get("Authorization"), " ")
		if !strings.EqualFold(scheme, "Bearer") || subtle.ConstantTimeCompare([]byte(strings.TrimSpace(given)), []byte(token)) != 1 {
			w.Header().Set("WWW-Authenticate", "Bearer")
			writeProblem(w, problem{Status: http.StatusUnauthorized, Detail: "send the content of api.token_file as a bearer token"})
			return
		}
		next(w, r)
	}
}
