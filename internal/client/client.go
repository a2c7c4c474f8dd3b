// Package client talks to a running daemon's API, for the command line.
package client

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
	"github.com/mcptt-iwf/iwfd/internal/node"
)

// answerTimeout allows for a reload, which checks the tables before it answers.
const answerTimeout = time.Minute

// Client is one daemon's API.
type Client struct {
	base  *url.URL
	token string
	http  http.Client
}

// Problem is a request that the daemon has refused.
type Problem struct {
	Title  string         `json:"title"`
	Status int            `json:"status"`
	Detail string         `json:"detail"`
	States engine.States  `json:"states,omitempty"`
	Faults yamldoc.Faults `json:"faults,omitempty"`
}

func (p *Problem) Error() string { return p.Detail }

// New reads the target's files. It does not connect.
func New(target Target) (*Client, error) {
	base, err := target.url()
	if err != nil {
		return nil, err
	}
	token, err := target.token()
	if err != nil {
		return nil, err
	}
	transport := http.DefaultTransport.(*http.Transport).Clone()
	transport.ResponseHeaderTimeout, transport.DisableKeepAlives = answerTimeout, true
	if transport.TLSClientConfig, err = target.tls(base.Hostname()); err != nil {
		return nil, err
	}
	// A redirect would turn a POST into a GET, and an emergency into nothing.
	stay := func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	return &Client{base, token, http.Client{Transport: transport, CheckRedirect: stay}}, nil
}

// Send runs a radio event.
func (c *Client) Send(ctx context.Context, event node.RadioEvent) (node.Reply, error) {
	body, _ := json.Marshal(event) // which cannot fail
	return call[node.Reply](c, c.request(ctx, http.MethodPost, "/v1/events", nil, body))
}

// View is a radio user's states, or a group's and its members'.
type View struct {
	States  engine.States     `json:"states"`
	Members []node.MemberView `json:"members,omitzero"`
}

// States returns those of a radio user in a group or, with no user, of a controlled group.
func (c *Client) States(ctx context.Context, user, group string) (View, error) {
	query := url.Values{"group": {group}}
	if user != "" {
		query.Set("user", user)
	}
	return call[View](c, c.request(ctx, http.MethodGet, "/v1/state", query, nil))
}

// Reload has the daemon reread its configuration and its tables.
func (c *Client) Reload(ctx context.Context) (node.Tables, error) {
	return call[node.Tables](c, c.request(ctx, http.MethodPost, "/v1/reload", nil, nil))
}

func (c *Client) request(ctx context.Context, method, path string, query url.Values, body []byte) *http.Request {
	to := c.base.JoinPath(path)
	to.RawQuery = query.Encode()
	request, _ := http.NewRequestWithContext(ctx, method, to.String(), bytes.NewReader(body)) // the URL has been parsed
	if body != nil {
		request.Header.Set("Content-Type", "application/json")
	}
	if c.token != "" {
		request.Header.Set("Authorization", "Bearer "+c.token)
	}
	return request
}

func call[T any](c *Client, request *http.Request) (answer T, err error) {
	body, err := c.open(request, "application/json")
	if err != nil {
		return answer, err
	}
	defer body.Close()
	if err := json.NewDecoder(body).Decode(&answer); err != nil {
		return answer, fmt.Errorf("cannot read the answer from %s: %w", c.base.Redacted(), err)
	}
	return answer, nil
}

// open returns the body of a success. A refusal is a *Problem.
func (c *Client) open(request *http.Request, mediaType string) (io.ReadCloser, error) {
	response, err := c.http.Do(request)
	if err != nil {
		return nil, fmt.Errorf("no answer from %s: %w", c.base.Redacted(), errors.Unwrap(err))
	}
	got, _, _ := strings.Cut(response.Header.Get("Content-Type"), ";")
	if response.StatusCode/100 == 2 && got == mediaType {
		return response.Body, nil
	}
	defer response.Body.Close()
	if problem := new(Problem); got == "application/problem+json" && json.NewDecoder(response.Body).Decode(problem) == nil {
		return nil, problem
	}
	text, _ := io.ReadAll(io.LimitReader(response.Body, 100))
	return nil, fmt.Errorf("%s does not answer as iwfd does: %s %q", c.base.Redacted(), response.Status, bytes.TrimSpace(text))
}
