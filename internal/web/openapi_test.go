package web

import (
	"context"
	"encoding/json"
	"fmt"
	"log/slog"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"
	"github.com/getkin/kin-openapi/routers/gorillamux"
	"github.com/google/go-cmp/cmp"

	"github.com/mcptt-iwf/iwfd/internal/config"
	"github.com/mcptt-iwf/iwfd/internal/node"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
	"github.com/mcptt-iwf/iwfd/internal/siptest"
	"github.com/mcptt-iwf/iwfd/internal/store"
)

const contractSite = `sip: {listen: ["udp://127.0.0.1:5060"]}
users: [{id: "sip:*@lmr", may: [all]}]
groups: [{id: "sip:fire@lmr", type: prearranged, members: ["sip:1@lmr", "sip:2@lmr"], emergency_time_limit: 1h}]
`

// contract holds a node's API, on a network in memory, against the document.
type contract struct {
	t       *testing.T
	doc     *openapi3.T
	router  routers.Router
	node    *node.Node
	config  string
	handler http.Handler
	met     map[string]bool // by operation and status
}

func newContract(t *testing.T) *contract {
	t.Helper()
	c := &contract{t: t, config: filepath.Join(t.TempDir(), "iwfd.yaml"), met: map[string]bool{}}
	c.configure(contractSite)
	settings, err := config.Load(c.config)
	c.must(err)
	tables, err := revisions.Load(settings.Tables, "")
	c.must(err)
	c.node, err = node.Start(t.Context(), node.Options{
		Config: settings, Tables: tables, Log: slog.New(slog.DiscardHandler), Store: &store.Memory{}, ListenPacket: new(siptest.Network).ListenPacket,
	})
	c.must(err)
	t.Cleanup(func() { c.must(c.node.Close()) })
	c.handler = Handler(c.node, Access{Token: "sesame"})

	c.doc, err = openapi3.NewLoader().LoadFromData(c.serve(c.request("GET /openapi.yaml", "")).Body.Bytes())
	c.must(err)
	c.must(c.doc.Validate(t.Context()))
	c.router, err = gorillamux.NewRouter(c.doc)
	c.must(err)
	return c
}

func (c *contract) must(err error) {
	if c.t.Helper(); err != nil {
		c.t.Fatal(err)
	}
}

func (c *contract) configure(text string) { c.must(os.WriteFile(c.config, []byte(text), 0o600)) }

func (c *contract) request(line, body string) *http.Request {
	method, path, _ := strings.Cut(line, " ")
	request := httptest.NewRequest(method, "http://localhost"+path, strings.NewReader(body))
	request.Header.Set("Authorization", "Bearer sesame")
	request.Header.Set("Content-Type", "application/json")
	return request
}

// serve ends a stream once the node has had nothing to say for a second.
func (c *contract) serve(request *http.Request) *httptest.ResponseRecorder {
	ctx, cancel := context.WithTimeout(c.t.Context(), time.Second)
	defer cancel()
	response := httptest.NewRecorder()
	c.handler.ServeHTTP(response, request.WithContext(ctx))
	synctest.Wait()
	return response
}

// closeSchema forbids what a schema does not list. The document itself must let
// responses grow, but here a field that it lacks is a fault.
func closeSchema(ref *openapi3.SchemaRef) {
	if ref == nil {
		return
	}
	schema := ref.Value
	if len(schema.Properties) > 0 && schema.AdditionalProperties.Has == nil {
		schema.AdditionalProperties.Has = new(false)
	}
	closeSchema(schema.Items)
	for _, property := range schema.Properties {
		closeSchema(property)
	}
}

func (c *contract) wantJSON(what string, schema *openapi3.SchemaRef, data []byte) {
	c.t.Helper()
	closeSchema(schema)
	var value any
	c.must(json.Unmarshal(data, &value))
	if err := schema.Value.VisitJSON(value, openapi3.EnableJSONSchema2020()); err != nil {
		c.t.Errorf("%s: %.1000v", what, err)
	}
}

// want makes a request, and holds the response, and a request that succeeds, against the document.
func (c *contract) want(status int, line, body string) {
	c.t.Helper()
	response, request := c.serve(c.request(line, body)), c.request(line, body)
	if response.Code != status {
		c.t.Fatalf("%s: got %d, want %d: %s", line, response.Code, status, response.Body)
	}
	route, params, err := c.router.FindRoute(request)
	c.must(err)
	c.met[fmt.Sprint(route.Operation.OperationID, " ", status)] = true
	input := &openapi3filter.RequestValidationInput{Request: request, Route: route, PathParams: params,
		Options: &openapi3filter.Options{AuthenticationFunc: openapi3filter.NoopAuthenticationFunc}}
	if status < 300 {
		c.must(openapi3filter.ValidateRequest(c.t.Context(), input))
	}
	documented := route.Operation.Responses.Status(status)
	if documented == nil {
		c.t.Fatalf("%s: the document has no status %d", line, status)
	}
	contentType := response.Header().Get("Content-Type")
	switch media := documented.Value.Content.Get(contentType); {
	case media == nil && len(documented.Value.Content) > 0:
		c.t.Errorf("%s: the document has no %s", line, contentType)
	case strings.HasSuffix(contentType, "json"):
		c.wantJSON(line, media.Schema, response.Body.Bytes())
	}

}

func TestTheDocumentHasEveryRouteAndNoOther(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := newContract(t)
		served, documented := map[string]bool{}, map[string]bool{} // whether each needs the token
		_, methods := routes(c.node, "")
		for pattern := range methods {
			for _, method := range methods[pattern] {
				line := method + " " + strings.TrimSuffix(pattern, "{$}")
				request := c.request(line, "")
				request.Header.Del("Authorization")
				response := c.serve(request)
				if served[line] = response.Code == http.StatusUnauthorized; served[line] {
					c.wantJSON(line, c.doc.Components.Schemas["Problem"], response.Body.Bytes())
				}
			}
		}
		for path, item := range c.doc.Paths.Map() {
			for method, operation := range item.Operations() {
				documented[method+" "+path] = operation.Security == nil
			}
		}
		if diff := cmp.Diff(served, documented); diff != "" {
			t.Errorf("routes, and whether they need the token (-served +openapi.yaml):\n%s", diff)
		}
	})
}

func TestEveryDocumentedResponseIsGivenAsDocumented(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := newContract(t)
		const known, unknown = "?user=sip:1@lmr&group=sip:fire@lmr", "?user=sip:1@lmr&group=sip:none@lmr"
		body := func(group, fields string) string {
			return `{"user": "sip:1@lmr", "group": "sip:` + group + `@lmr", ` + fields + "}"
		}
		c.want(409, "POST /v1/events", body("fire", `"event": "radio.hangup"`))
		c.want(202, "POST /v1/events", body("fire", `"event": "radio.emergency", "with_alert": true`))
		c.want(404, "POST /v1/events", body("none", `"event": "radio.alert"`))
		c.want(400, "POST /v1/events", "{")
		c.want(413, "POST /v1/events", strings.Repeat(" ", maxBody+1))
		c.want(200, "PUT /v1/media", body("fire", `"address": "127.0.0.1:4000"`))
		c.want(404, "PUT /v1/media", body("none", `"address": "127.0.0.1:4000"`))
		c.want(400, "PUT /v1/media", body("fire", `"address": "here"`))
		for status, lines := range map[int][]string{
			200: {
				"GET /v1/state" + known, "GET /v1/state?group=sip:fire@lmr", "GET /v1/tables", "GET /healthz", "GET /metrics", "GET /openapi.yaml",
				"GET /v1/overview?search=lmr&users_from=0", "GET /v1/user" + known, "GET /v1/group" + known, "GET /v1/revision",
				"GET /v1/diff?from=tr24883", "GET /", "GET /console/main.js", "GET /v1/stream?type=notice,floor",
			},
			204: {"DELETE /v1/media" + known},
			400: {"GET /v1/state", "GET /v1/stream?type=gossip", "GET /v1/overview?users_from=x", "GET /v1/diff?from=x"},
			404: {"GET /v1/state" + unknown, "DELETE /v1/media" + unknown, "GET /v1/user" + unknown, "GET /v1/group" + unknown, "GET /console/none"},
		} {
			for _, line := range lines {
				c.want(status, line, "")
			}
		}
		c.configure(contractSite + "data: elsewhere\n")
		c.want(200, "POST /v1/reload", "")
		c.configure("tabels: x\n")
		c.want(422, "POST /v1/reload", "")
		c.want(200, "GET /v1/tables", "")

		for _, item := range c.doc.Paths.Map() {
			for _, operation := range item.Operations() {
				for status := range operation.Responses.Map() {
					if _, err := strconv.Atoi(status); err == nil && !c.met[operation.OperationID+" "+status] {
						t.Errorf("no request here draws %s from %s", status, operation.OperationID)
					}
				}
			}
		}
	})
}

func TestEveryTypeOfEventIsStreamedAsDocumented(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := newContract(t)
		c.want(202, "POST /v1/events", `{"event": "radio.emergency", "user": "sip:1@lmr", "group": "sip:fire@lmr", "with_alert": true}`)
		request := c.request("GET /v1/stream", "")
		request.Header.Set("Last-Event-ID", "1") // from before the start, so a gap comes first
		types := map[string]bool{}
		for line := range strings.Lines(c.serve(request).Body.String()) {
			switch field, value, _ := strings.Cut(strings.TrimSpace(line), ": "); field {
			case "event":
				types[value] = true
			case "data":
				c.wantJSON("the stream", c.doc.Components.Schemas["StreamEvent"], []byte(value))
			}
		}
		if diff := cmp.Diff([]string{"floor", "message", "missed", "notice", "transition"}, slices.Sorted(maps.Keys(types))); diff != "" {
			t.Errorf("the types (-want +got):\n%s", diff)
		}
	})
}
