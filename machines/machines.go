// Package machines holds the built-in revisions of the tables, one a folder.
package machines

import "embed"

// FS has a folder for each revision.
//
//go:embed tr24883 ts24379-r19
var FS embed.FS
