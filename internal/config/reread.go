package config

import (
	"errors"
	"reflect"
	"slices"
)

// Reread reads the configuration again. What is bound to a socket or a folder
// keeps its present value; needsRestart names those of them that have changed.
func (c *Config) Reread() (next *Config, needsRestart []string, err error) {
	if next, err = c.read(); err != nil {
		return nil, nil, err
	}
	note := func(key string, same bool) {
		if !same {
			needsRestart = append(needsRestart, key)
		}
	}
	note("data", next.Data == c.Data)
	note("sip.listen", slices.Equal(next.SIP.Listen, c.SIP.Listen))
	note("api", reflect.DeepEqual(next.API, c.API))
	note("media.address", next.Media.Address == c.Media.Address)
	note("media.ports", next.Media.FirstPort == c.Media.FirstPort && next.Media.LastPort == c.Media.LastPort)
	if c.listensOnTLS() && next.SIP.TLS == (TLS{}) {
		return nil, nil, errors.New("sip.tls is needed until a restart closes the tls:// listener")
	}
	codecs := next.Media.Codecs
	next.Data, next.SIP.Listen, next.API, next.Media = c.Data, c.SIP.Listen, c.API, c.Media
	next.Media.Codecs = codecs
	return next, needsRestart, nil
}
