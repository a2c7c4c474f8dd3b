// Package version says which build of iwfd this is.
package version

import "runtime/debug"

// stamp is set by the linker when a package is built.
var stamp string

// String is the build's stamp, or else the version that Go gave the module.
func String() string {
	if stamp != "" {
		return stamp
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
