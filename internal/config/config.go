// Package config reads the daemon's configuration file: its settings, and the
// directory of peers, users and groups.
package config

import (
	_ "embed"
	"errors"
	"fmt"
	"net/netip"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

//go:embed defaults.yaml
var defaults []byte

// Config is a configuration without faults. Nothing changes it once it is read,
// so goroutines may share it.
type Config struct {
	Tables string // as written: a built-in revision, or a folder that may be relative to Dir
	Path   string
	Dir    string // the file's folder
	Data   string // the folder for state, resolved against Dir

	SIP struct {
		Identity string
		Listen   []Address
		TLS      TLS
	}
	API struct {
		Listen    string
		TokenFile string   // resolved against Dir; empty only if Listen is on loopback
		Hosts     []string // further names under which it is reached
		TLS       TLS
	}
	Media struct {
		Address             netip.Addr
		FirstPort, LastPort int // FirstPort is even, as RTP asks
		Codecs              []string
	}
	Priorities map[string]string // Resource-Priority values for normal, imminent_peril and emergency
	Peers      map[string]*Peer  // by name

	users      map[string]User
	patterns   []userPattern           // in the file's order
	groups     []*Group                // in the file's order
	read       func() (*Config, error) // again, from where it came
	groupsByID map[string]*Group
}

// Load reads a file. The error is a [yamldoc.Faults] unless the file cannot be
// opened.
func Load(path string) (*Config, error) {
	data, err := yamldoc.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("reading the configuration: %w", err)
	}
	c, err := Parse(path, data)
	if err == nil {
		c.read = func() (*Config, error) { return Load(path) }
	}
	return c, err
}

// Parse reads the content of the file at path, and reports all of its faults
// together as a [yamldoc.Faults].
func Parse(path string, data []byte) (*Config, error) {
	c := &Config{
		Path:       path,
		read:       func() (*Config, error) { return Parse(path, data) },
		Dir:        filepath.Dir(path),
		Priorities: map[string]string{},
		Peers:      map[string]*Peer{},
		users:      map[string]User{},
		groupsByID: map[string]*Group{},
	}
	var faults yamldoc.Faults
	c.overlay("defaults.yaml", defaults, &faults)
	c.overlay(path, data, &faults)
	if err := faults.Err(); err != nil {
		return nil, err
	}
	return c, nil
}

// overlay sets what a file states and leaves the rest as it is.
func (c *Config) overlay(path string, data []byte, faults *yamldoc.Faults) {
	root, ok := yamldoc.Parse(path, data, faults)
	if !ok {
		return
	}
	file := root.Fields("tables", "data", "sip", "api", "media", "priorities", "peers", "users", "groups")
	read(file.Get("tables"), &c.Tables, nonEmpty)
	read(file.Get("data"), &c.Data, c.resolve)
	c.readSIP(file.Get("sip"))
	c.readAPI(file.Get("api"))
	c.readMedia(file.Get("media"))
	c.readPriorities(file.Get("priorities"))

	// Each of these refers to those before it.
	c.readPeers(file.Get("peers"))
	ids := firstLines{}
	c.readUsers(file.Get("users"), ids)
	c.readGroups(file.Get("groups"), ids)
}

func (c *Config) readSIP(section yamldoc.Node) {
	sip := section.Fields("identity", "listen", "tls")
	read(sip.Get("identity"), &c.SIP.Identity, parseIdentity)
	readList(sip.Get("listen"), &c.SIP.Listen, parseAddress)
	c.SIP.TLS = c.readTLS(sip.Get("tls"), "ca_file", "require_client_certificate")
	if c.listensOnTLS() && !sip.Get("tls").Present() {
		sip.Get("listen").Fault("tls:// needs sip.tls, with cert_file and key_file")
	}
}

func (c *Config) readAPI(section yamldoc.Node) {
	api := section.Fields("listen", "token_file", "hosts", "tls")
	readList(api.Get("hosts"), &c.API.Hosts, parseHost)
	c.API.TLS = c.readTLS(api.Get("tls"))
	listen, token := api.Get("listen"), api.Get("token_file")
	read(token, &c.API.TokenFile, c.resolve)
	if read(listen, &c.API.Listen, parseHostPort) && !isLoopback(c.API.Listen) && !token.Present() {
		listen.Fault("%s can be reached from other hosts, so token_file is required", c.API.Listen)
	}
}

func (c *Config) readMedia(section yamldoc.Node) {
	media := section.Fields("address", "ports", "codecs")
	read(media.Get("address"), &c.Media.Address, parseMediaAddress)
	readList(media.Get("codecs"), &c.Media.Codecs, parseCodec)
	var ports portRange
	if read(media.Get("ports"), &ports, parsePortRange) {
		c.Media.FirstPort, c.Media.LastPort = ports.first, ports.last
	}
}

func (c *Config) readPriorities(section yamldoc.Node) {
	names := []string{"normal", "imminent_peril", "emergency"}
	priorities := section.Fields(names...)
	for _, name := range names {
		var value string
		if read(priorities.Get(name), &value, parseResourcePriority) {
			c.Priorities[name] = value
		}
	}
}

var (
	resourcePriority = regexp.MustCompile("^[\\w!%*+`'~-]+\\.[\\w!%*+`'~-]+$") // RFC 4412 section 3.1
	mcpttPriority    = regexp.MustCompile(`^mcptt[pq]\.(\d|1[0-5])$`)          // RFC 8101 section 3
)

func parseResourcePriority(text string) (string, error) {
	value := strings.ToLower(text)
	if !resourcePriority.MatchString(value) {
		return "", fmt.Errorf("%q is not a Resource-Priority value such as mcpttp.15", text)
	}
	namespace, _, _ := strings.Cut(value, ".")
	if (namespace == "mcpttp" || namespace == "mcpttq") && !mcpttPriority.MatchString(value) {
		return "", fmt.Errorf("%q is not among %s.0 to %[2]s.15", text, namespace)
	}
	return value, nil
}

func parseCodec(text string) (string, error) {
	codecs := mcptt.Codecs()
	i := slices.IndexFunc(codecs, func(name string) bool { return strings.EqualFold(name, text) })
	if i < 0 {
		return "", errors.New(yamldoc.Unknown("codec", text, codecs))
	}
	return codecs[i], nil
}

func (c *Config) resolve(path string) (string, error) {
	if path == "" || filepath.IsAbs(path) {
		return nonEmpty(path)
	}
	return filepath.Join(c.Dir, path), nil
}
