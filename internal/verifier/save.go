package verifier

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var notInFileName = regexp.MustCompile(`[^\pL\pN]+`)

// Save writes the paths of the new violations, and if asked of the known ones,
// as scenario files called INVARIANT-N.ROLE.yaml, and returns their names. N is
// one that the folder does not have yet, so nothing is overwritten.
func (r *Report) Save(dir string, knownPaths bool) ([]string, error) {
	violations := r.Violations
	if knownPaths {
		violations = slices.Concat(r.Known, violations)
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return nil, err
	}
	var saved []string
	for _, v := range violations {
		prefix, err := freePrefix(dir, v.Invariant)
		if err != nil {
			return saved, err
		}
		files := v.scenarios(r.tables)
		for _, role := range slices.Sorted(maps.Keys(files)) {
			name := filepath.Join(dir, prefix+role+".yaml")
			if err := os.WriteFile(name, []byte(files[role]), 0o644); err != nil {
				return saved, err
			}
			saved = append(saved, name)
		}
	}
	return saved, nil
}

func freePrefix(dir, invariant string) (string, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return "", err
	}
	stem := fmt.Sprintf("%.60s", strings.Trim(notInFileName.ReplaceAllString(strings.ToLower(invariant), "-"), "-"))
	for n := 1; ; n++ {
		prefix := fmt.Sprintf("%s-%d.", stem, n)
		if !slices.ContainsFunc(entries, func(e os.DirEntry) bool { return strings.HasPrefix(e.Name(), prefix) }) {
			return prefix, nil
		}
	}
}
