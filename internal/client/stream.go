package client

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/mcptt-iwf/iwfd/internal/feed"
)

const (
	reconnectDelay = time.Second
	// silenceLimit is three of the daemon's heartbeats.
	silenceLimit = 45 * time.Second
)

// Watch says what to follow, and whom to tell.
type Watch struct {
	feed.Filter
	Recent int // how many past events to begin with

	// Event is given each event in order. Its error ends the watch.
	Event func(feed.Event) error
	// Link is told why the stream was lost, and nil when it is back.
	Link func(error)
}

// Watch follows the stream until the context ends. Once it has connected it
// outlasts a lost daemon, and goes on from the last event that it saw.
func (c *Client) Watch(ctx context.Context, w Watch) error {
	query := url.Values{"user": {w.User}, "group": {w.Group}, "type": w.Kinds, "recent": {strconv.Itoa(w.Recent)}}
	var place string
	for first, up := true, true; ; first = false {
		request := c.request(ctx, http.MethodGet, "/v1/stream", query, nil)
		if place != "" {
			request.Header.Set("Last-Event-ID", place)
		}
		body, err := c.open(request, "text/event-stream")
		refusal, refused := errors.AsType[*Problem](err)
		switch {
		case err != nil && first && ctx.Err() == nil, refused && refusal.Status < http.StatusInternalServerError:
			return err
		case err == nil:
			if !up {
				w.Link(nil)
			}
			if err := readEvents(body, &place, w.Event); err != nil {
				return err
			}
			if up = false; ctx.Err() == nil {
				w.Link(fmt.Errorf("lost the stream from %s", c.base.Redacted()))
			}
		}
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(reconnectDelay):
		}
	}
}

// readEvents returns nil when the stream ends, breaks or falls silent. An event
// that was cut short does not move the place, and so comes again.
func readEvents(body io.ReadCloser, place *string, visit func(feed.Event) error) error {
	defer body.Close()
	var id, data string
	for lines := bufio.NewReader(body); ; {
		line, ok := nextLine(lines, body)
		if !ok {
			return nil
		}
		switch field, value, _ := strings.Cut(line, ": "); {
		case field == "id":
			id = value
		case field == "data":
			data = value
		case line == "" && data == "":
			*place = id
		case line == "":
			var event feed.Event
			if err := json.Unmarshal([]byte(data), &event); err != nil {
				return fmt.Errorf("cannot read event %s: %w", id, err)
			}
			if err := visit(event); err != nil {
				return err
			}
			*place, data = id, ""
		}
	}
}

func nextLine(lines *bufio.Reader, body io.Closer) (string, bool) {
	silence := time.AfterFunc(silenceLimit, func() { body.Close() })
	defer silence.Stop()
	line, err := lines.ReadString('\n')
	return strings.TrimRight(line, "\r\n"), err == nil
}
