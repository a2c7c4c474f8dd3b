package main

import "os"

// ballast is memory that is never touched, and so never resident. The collector
// counts it, so a small heap under load is not collected many times a second.
// An operator who sets GOGC or GOMEMLIMIT gets exactly what they ask for.
func ballast() []byte {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return nil
	}
	return make([]byte, 48<<20)
}
