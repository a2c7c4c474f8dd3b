package client

import (
	"cmp"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"net"
	"net/netip"
	"net/url"
	"os"
	"strings"

	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
	"github.com/mcptt-iwf/iwfd/internal/config"
)

// Target says where a daemon's API is, and how to be let in.
type Target struct {
	Address   string // a URL, or HOST:PORT
	TokenFile string
	Token     string // unless there is a TokenFile
	CAFile    string // trusted besides the system's authorities

	ownCertificate bool // CAFile is what the daemon presents
}

// TargetOf is how a daemon with this configuration is reached from its own host.
func TargetOf(c *config.Config) Target {
	host, port, _ := net.SplitHostPort(c.API.Listen) // checked by config
	if addr, err := netip.ParseAddr(host); host == "" || err == nil && addr.IsUnspecified() {
		host = "127.0.0.1"
	}
	t := Target{Address: "http://" + net.JoinHostPort(host, port), TokenFile: c.API.TokenFile}
	if certificate := c.API.TLS.CertFile; certificate != "" {
		t.Address, t.CAFile, t.ownCertificate = "https://"+net.JoinHostPort(host, port), certificate, true
	}
	return t
}

// Or fills in what a target leaves open from another.
func (t Target) Or(other Target) Target {
	t.Address = cmp.Or(t.Address, other.Address)
	if t.Token == "" && t.TokenFile == "" {
		t.Token, t.TokenFile = other.Token, other.TokenFile
	}
	if t.CAFile == "" {
		t.CAFile, t.ownCertificate = other.CAFile, other.ownCertificate
	}
	return t
}

func (t Target) url() (*url.URL, error) {
	text := strings.TrimSpace(t.Address)
	switch {
	case strings.Contains(text, "://"):
	case t.CAFile != "":
		text = "https://" + text
	default:
		text = "http://" + text
	}
	base, err := url.Parse(text)
	if err != nil || base.Host == "" || base.Scheme != "http" && base.Scheme != "https" {
		return nil, fmt.Errorf("the API's address is HOST:PORT, or an http or https URL, not %q", t.Address)
	}
	return base, nil
}

func (t Target) token() (string, error) {
	if t.TokenFile == "" {
		return strings.TrimSpace(t.Token), nil
	}
	token, err := config.ReadToken(t.TokenFile)
	if err != nil {
		return "", fmt.Errorf("reading the token: %w", err)
	}
	return token, nil
}

func (t Target) tls(host string) (*tls.Config, error) {
	if t.CAFile == "" {
		return nil, nil
	}
	data, err := os.ReadFile(t.CAFile)
	if err != nil {
		return nil, fmt.Errorf("reading the certificate: %w", err)
	}
	data = []byte(yamldoc.Text(data))
	roots, err := x509.SystemCertPool()
	if err != nil {
		roots = x509.NewCertPool()
	}
	if !roots.AppendCertsFromPEM(data) {
		return nil, fmt.Errorf("%s holds no certificate in PEM form", t.CAFile)
	}
	settings := &tls.Config{RootCAs: roots}
	if t.ownCertificate {
		settings.ServerName = nameIn(data, host)
	}
	return settings, nil
}

// nameIn returns a name that a file's first certificate is good for: host, if it
// can. A certificate seldom names the address on which its daemon listens.
func nameIn(file []byte, host string) string {
	for block, rest := pem.Decode(file); block != nil; block, rest = pem.Decode(rest) {
		switch leaf, err := x509.ParseCertificate(block.Bytes); {
		case err != nil: // the key may come first
		case leaf.VerifyHostname(host) == nil:
			return host
		case len(leaf.DNSNames) > 0:
			return leaf.DNSNames[0]
		case len(leaf.IPAddresses) > 0:
			return leaf.IPAddresses[0].String()
		}
	}
	return host
}
