// Package web is the HTTP API that a radio gateway drives.
package web

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
	"github.com/mcptt-iwf/iwfd/internal/node"
	"github.com/mcptt-iwf/iwfd/internal/web/console"
)

const maxBody = 64 << 10

type api struct {
	node    *node.Node
	streams chan struct{} // a token for each that is open
}

// Handler serves the API. With a token, every route that shows or changes state asks for it.
func Handler(n *node.Node, access Access) http.Handler {
	mux, _ := routes(n, access.Token)
	return n.Metrics.CountResponses(access.guard(mux))
}

// routes also returns each path's methods, which a test holds against openapi.yaml.
func routes(n *node.Node, token string) (*http.ServeMux, map[string][]string) {
	a := api{n, make(chan struct{}, maxStreams)}
	mux := http.NewServeMux()
	methods := map[string][]string{}
	route := func(method, path string, handler http.Handler) {
		mux.Handle(method+" "+path, handler)
		if methods[path] = append(methods[path], method); len(methods[path]) > 1 {
			return
		}
		mux.HandleFunc(path, func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Allow", strings.Join(methods[path], ", "))
			writeProblem(w, problem{Status: http.StatusMethodNotAllowed, Detail: path + " takes " + strings.Join(methods[path], " or ")})
		})
	}
	route("POST", "/v1/events", authorized(token, a.postEvent))
	route("GET", "/v1/state", authorized(token, a.getState))
	route("GET", "/v1/stream", authorized(token, a.stream))
	route("PUT", "/v1/media", authorized(token, a.attach))
	route("DELETE", "/v1/media", authorized(token, a.detach))
	route("GET", "/v1/tables", authorized(token, a.getTables))
	route("POST", "/v1/reload", authorized(token, a.reload))
	route("GET", "/metrics", authorized(token, n.Metrics.Handler().ServeHTTP))
	route("GET", "/v1/overview", authorized(token, a.getOverview))
	route("GET", "/v1/user", authorized(token, a.getUserDetail))
	route("GET", "/v1/group", authorized(token, a.getGroupDetail))
	route("GET", "/v1/revision", authorized(token, a.getRevision))
	route("GET", "/v1/diff", authorized(token, (&differ{node: n}).get))
	route("GET", "/{$}", console.Handler())
	route("GET", "/console/{file}", console.Handler())
	route("GET", "/openapi.yaml", http.HandlerFunc(serveOpenAPI))
	route("GET", "/healthz", http.HandlerFunc(a.health))
	mux.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
		writeProblem(w, problem{Status: http.StatusNotFound, Detail: "there is no route " + r.URL.Path})
	})
	return mux, methods
}

// health need not ask about SIP: the API is served only while that is listening.
func (a api) health(w http.ResponseWriter, _ *http.Request) {
	if err := a.node.Health(); err != nil {
		writeError(w, err)
		return
	}
	writeJSON(w, http.StatusOK, "application/json", map[string]string{"status": "ok", "tables_hash": a.node.Tables().Hash})
}

func (a api) getTables(w http.ResponseWriter, _ *http.Request) {
	writeJSON(w, http.StatusOK, "application/json", a.node.Tables())
}

func (a api) reload(w http.ResponseWriter, r *http.Request) {
	if faults := a.node.Reload(r.Context()).Faults; len(faults) > 0 {
		writeProblem(w, problem{Status: http.StatusUnprocessableEntity, Detail: faults.Error(), Faults: faults})
		return
	}
	a.getTables(w, r)
}

func (a api) postEvent(w http.ResponseWriter, r *http.Request) {
	event, err := readObject[node.RadioEvent](w, r, "event", "user", "group", "with_alert", "originated_by")
	if err != nil {
		writeBadBody(w, err)
		return
	}
	switch reply, err := a.node.Radio(r.Context(), event); {
	case err != nil:
		writeError(w, err)
	case reply.Refusal != "":
		writeProblem(w, problem{Status: http.StatusConflict, Detail: reply.Refusal, States: reply.States})
	default:
		writeJSON(w, http.StatusAccepted, "application/json", reply)
	}
}

// readObject is strict, because a misspelt with_alert must not quietly drop an alert.
func readObject[T any](w http.ResponseWriter, r *http.Request, valid ...string) (object T, err error) {
	data, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxBody))
	if err != nil {
		return object, fmt.Errorf("cannot read the body: %w", err)
	}
	data = []byte(yamldoc.Text(data)) // PowerShell writes a byte-order mark
	var keys map[string]json.RawMessage
	if err := json.Unmarshal(data, &keys); err != nil {
		if _, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			return object, errors.New("the body must be a JSON object")
		}
		return object, fmt.Errorf("the body is not JSON: %w", err)
	}
	for _, key := range slices.Sorted(maps.Keys(keys)) {
		if !slices.Contains(valid, key) {
			return object, errors.New(yamldoc.Unknown("key", key, valid))
		}
	}
	err = json.Unmarshal(data, &object)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		err = fmt.Errorf("%q must be a %s, not a %s", wrong.Field, wrong.Type, wrong.Value)
	}
	return object, err
}

func (a api) getState(w http.ResponseWriter, r *http.Request) {
	if !r.URL.Query().Has("user") {
		a.getGroup(w, r)
		return
	}
	states, err := a.node.UserStates(r.Context(), queryID(r, "user"), queryID(r, "group"))
	if err != nil {
		writeError(w, err)
		return
	}
	writeJSON(w, http.StatusOK, "application/json", map[string]engine.States{"states": states})
}

func (a api) getGroup(w http.ResponseWriter, r *http.Request) {
	view, err := a.node.GroupStates(r.Context(), queryID(r, "group"))
	if err != nil {
		writeError(w, err)
		return
	}
	writeJSON(w, http.StatusOK, "application/json", view)
}

// queryID reads an ID from the query. No ID has a space, so one is the "+" of
// a telephone number that was not escaped.
func queryID(r *http.Request, name string) string {
	return strings.ReplaceAll(r.URL.Query().Get(name), " ", "+")
}
