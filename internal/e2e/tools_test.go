package e2e

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"
)

// needTool skips the test if a program is missing, except where all must be there.
func needTool(t *testing.T, program, debianPackage string) {
	t.Helper()
	if _, err := exec.LookPath(program); err == nil {
		return
	}
	if os.Getenv("IWFD_REQUIRE_TOOLS") != "" {
		t.Fatalf("IWFD_REQUIRE_TOOLS is set, and %s is not installed (Debian: %s)", program, debianPackage)
	}
	t.Skipf("%s is not installed (Debian: %s)", program, debianPackage)
}

func schema() string { return os.Getenv("IWFD_MCPTT_XSD") }

// validate holds mcptt-info documents against 3GPP's schema.
func validate(t *testing.T, documents [][]byte) {
	t.Helper()
	if schema() == "" {
		t.Skip("set IWFD_MCPTT_XSD to 3GPP's mcptt-info schema to validate the bodies that were sent")
	}
	needTool(t, "xmllint", "libxml2-utils")
	if len(documents) == 0 {
		return
	}
	dir, args := t.TempDir(), []string{"--noout", "--nonet", "--schema", schema()}
	for i, document := range documents {
		args = append(args, writeFile(t, filepath.Join(dir, strconv.Itoa(i)), string(document)))
	}
	if output, err := exec.Command("xmllint", args...).CombinedOutput(); err != nil {
		t.Errorf("xmllint: %v\n%s\n%s", err, output, bytes.Join(documents, []byte("\n")))
	}
}

func writeFile(t *testing.T, path, content string) string {
	t.Helper()
	must(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}
