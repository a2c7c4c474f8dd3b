package config

import _ "embed"

//go:embed example.yaml
var example []byte

// LoadOrExample reads a file or, if path is empty, the built-in example.
func LoadOrExample(path string) (*Config, error) {
	if path == "" {
		return Parse("example.yaml", example)
	}
	return Load(path)
}
