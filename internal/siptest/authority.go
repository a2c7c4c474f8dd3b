package siptest

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"net"
	"os"
	"path/filepath"
	"testing"
	"time"
)

// Authority issues certificates that last for a test.
type Authority struct {
	File string // its own certificate, as PEM

	t    testing.TB
	root tls.Certificate
}

// NewAuthority makes an authority that nothing else trusts.
func NewAuthority(tb testing.TB) *Authority {
	tb.Helper()
	a := &Authority{t: tb}
	a.root = a.sign(&x509.Certificate{
		Subject: pkix.Name{CommonName: "test authority"}, IsCA: true, BasicConstraintsValid: true, KeyUsage: x509.KeyUsageCertSign,
	})
	a.File = a.write("CERTIFICATE", a.root.Certificate[0])
	return a
}

// Config trusts the authority, and has a certificate for these hosts, if any.
func (a *Authority) Config(hosts ...string) *tls.Config {
	pool := x509.NewCertPool()
	pool.AddCert(a.root.Leaf)
	config := &tls.Config{RootCAs: pool, ClientCAs: pool}
	if len(hosts) > 0 {
		config.Certificates = []tls.Certificate{a.issue(hosts)}
	}
	return config
}

// Files writes a certificate for these hosts, and its key.
func (a *Authority) Files(hosts ...string) (certFile, keyFile string) {
	issued := a.issue(hosts)
	key, err := x509.MarshalPKCS8PrivateKey(issued.PrivateKey)
	must(a.t, err)
	return a.write("CERTIFICATE", issued.Certificate[0]), a.write("PRIVATE KEY", key)
}

func (a *Authority) issue(hosts []string) tls.Certificate {
	template := &x509.Certificate{Subject: pkix.Name{CommonName: hosts[0]}}
	for _, host := range hosts {
		if ip := net.ParseIP(host); ip != nil {
			template.IPAddresses = append(template.IPAddresses, ip)
		} else {
			template.DNSNames = append(template.DNSNames, host)
		}
	}
	return a.sign(template)
}

// sign lets the first certificate sign itself.
func (a *Authority) sign(template *x509.Certificate) tls.Certificate {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	must(a.t, err)
	template.NotBefore, template.NotAfter = time.Now().Add(-time.Hour), time.Now().Add(time.Hour)
	signer := a.root
	if signer.Leaf == nil {
		signer = tls.Certificate{Leaf: template, PrivateKey: key}
	}
	der, err := x509.CreateCertificate(rand.Reader, template, signer.Leaf, key.Public(), signer.PrivateKey)
	must(a.t, err)
	leaf, err := x509.ParseCertificate(der)
	must(a.t, err)
	return tls.Certificate{Certificate: [][]byte{der}, PrivateKey: key, Leaf: leaf}
}

func (a *Authority) write(kind string, der []byte) string {
	path := filepath.Join(a.t.TempDir(), "file.pem")
	must(a.t, os.WriteFile(path, pem.EncodeToMemory(&pem.Block{Type: kind, Bytes: der}), 0o600))
	return path
}
