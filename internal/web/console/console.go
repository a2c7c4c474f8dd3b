// Package console is the operator's page: plain files that use the HTTP API as
// any other client does. They hold no state, so they need no token.
package console

import (
	"cmp"
	"embed"
	"net/http"
)

//go:embed static
var files embed.FS

// policy lets the page load only its own files. With Trusted Types, a browser
// parses no text as markup but the daemon's diagrams.
const policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types diagram"

// Handler serves the file that the route's {file} names, or with none the page.
func Handler() http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", policy)
		w.Header().Set("Referrer-Policy", "no-referrer")
		w.Header().Set("Cache-Control", "no-cache") // an upgrade changes the files under the same names
		http.ServeFileFS(w, r, files, "static/"+cmp.Or(r.PathValue("file"), "index.html"))
	})
}
