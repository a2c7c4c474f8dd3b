package web

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
	"github.com/mcptt-iwf/iwfd/internal/media"
	"github.com/mcptt-iwf/iwfd/internal/node"
)

// problem is an error as RFC 9457 writes it.
type problem struct {
	Title  string         `json:"title"`
	Status int            `json:"status"`
	Detail string         `json:"detail"`
	States engine.States  `json:"states,omitempty"`
	Faults yamldoc.Faults `json:"faults,omitempty"`
}

func writeProblem(w http.ResponseWriter, p problem) {
	p.Title = http.StatusText(p.Status)
	writeJSON(w, p.Status, "application/problem+json", p)
}

func writeBadBody(w http.ResponseWriter, err error) {
	p := problem{Status: http.StatusBadRequest, Detail: err.Error()}
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		p = problem{Status: http.StatusRequestEntityTooLarge, Detail: fmt.Sprintf("the body is larger than the limit of %d KiB", maxBody>>10)}
	}
	writeProblem(w, p)
}

func writeError(w http.ResponseWriter, err error) {
	status := http.StatusInternalServerError
	switch {
	case errors.Is(err, node.ErrMalformed):
		status = http.StatusBadRequest
	case errors.Is(err, node.ErrUnstored) || errors.Is(err, node.ErrOverloaded), errors.Is(err, media.ErrNoPorts):
		status = http.StatusServiceUnavailable
	case errors.Is(err, node.ErrNotFound):
		status = http.StatusNotFound
	}
	writeProblem(w, problem{Status: status, Detail: err.Error()})
}

func writeJSON[T any](w http.ResponseWriter, status int, contentType string, body T) {
	w.Header().Set("Content-Type", contentType)
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(body) // fails only if the client has left
}
