package config

import (
	"fmt"
	"os"
	"strings"

	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

// ReadToken returns the API's bearer token from a file, or none if path is empty.
func ReadToken(path string) (string, error) {
	if path == "" {
		return "", nil
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	token := strings.TrimSpace(yamldoc.Text(data))
	if token == "" {
		return "", fmt.Errorf("%s is empty", path)
	}
	return token, nil
}
