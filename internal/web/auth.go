package web

import (
	"crypto/subtle"
	"net/http"
	"strings"
)

// authorized asks for the bearer token, if there is one.
func authorized(token string, next http.HandlerFunc) http.HandlerFunc {
	if token == "" {
		return next
	}
	return func(w http.ResponseWriter, r *http.Request) {
		scheme, given, _ := strings.Cut(r.Header.Get("Authorization"), " ")
		if !strings.EqualFold(scheme, "Bearer") || subtle.ConstantTimeCompare([]byte(strings.TrimSpace(given)), []byte(token)) != 1 {
			w.Header().Set("WWW-Authenticate", "Bearer")
			writeProblem(w, problem{Status: http.StatusUnauthorized, Detail: "send the content of api.token_file as a bearer token"})
			return
		}
		next(w, r)
	}
}
