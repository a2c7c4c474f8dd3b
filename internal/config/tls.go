package config

import (
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"os"
	"slices"

	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

// TLS names PEM files, resolved against the configuration's folder. It is zero if TLS is not used.
type TLS struct {
	CertFile, KeyFile        string
	CAFile                   string // empty for the system's authorities
	RequireClientCertificate bool
}

func (c *Config) readTLS(section yamldoc.Node, moreKeys ...string) (t TLS) {
	if !section.Present() {
		return t
	}
	fields := section.Fields(append([]string{"cert_file", "key_file"}, moreKeys...)...)
	read(fields.Need("cert_file"), &t.CertFile, c.resolve)
	read(fields.Need("key_file"), &t.KeyFile, c.resolve)
	read(fields.Get("ca_file"), &t.CAFile, c.resolve)
	t.RequireClientCertificate = fields.Get("require_client_certificate").Bool()
	return t
}

func (c *Config) listensOnTLS() bool {
	return slices.ContainsFunc(c.SIP.Listen, func(a Address) bool { return a.Transport == "tls" })
}

// Load reads the files, for a server and a client alike. It returns nil if TLS is not used.
func (t TLS) Load() (*tls.Config, error) {
	if t == (TLS{}) {
		return nil, nil
	}
	certificate, err := tls.LoadX509KeyPair(t.CertFile, t.KeyFile)
	if err != nil {
		return nil, fmt.Errorf("%s with the key %s: %w", t.CertFile, t.KeyFile, err)
	}
	loaded := &tls.Config{Certificates: []tls.Certificate{certificate}, MinVersion: tls.VersionTLS12}
	if t.RequireClientCertificate {
		loaded.ClientAuth = tls.RequireAndVerifyClientCert
	}
	if t.CAFile == "" {
		return loaded, nil
	}
	pem, err := os.ReadFile(t.CAFile)
	if err != nil {
		return nil, err
	}
	authorities := x509.NewCertPool()
	if !authorities.AppendCertsFromPEM([]byte(yamldoc.Text(pem))) {
		return nil, fmt.Errorf("%s holds no certificate in PEM form", t.CAFile)
	}
	loaded.RootCAs, loaded.ClientCAs = authorities, authorities
	return loaded, nil
}
