package web

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
	"github.com/mcptt-iwf/iwfd/internal/feed"
)

const (
	// heartbeat keeps proxies from closing a quiet stream.
	heartbeat    = 15 * time.Second
	writeTimeout = 30 * time.Second
	maxStreams   = 64
)

// stream sends the feed as server-sent events.
func (a api) stream(w http.ResponseWriter, r *http.Request) {
	reader, err := openReader(&a.node.Feed, r)
	if err != nil {
		writeProblem(w, problem{Status: http.StatusBadRequest, Detail: err.Error()})
		return
	}
	select {
	case a.streams <- struct{}{}:
		defer func() { <-a.streams }()
	default:
		w.Header().Set("Retry-After", "5")
		writeProblem(w, problem{Status: http.StatusServiceUnavailable, Detail: fmt.Sprintf("the limit of %d streams is reached", maxStreams)})
		return
	}
	w.Header().Set("Content-Type", "text/event-stream")
	w.Header().Set("Cache-Control", "no-store")
	control := http.NewResponseController(w)
	ticker := time.NewTicker(heartbeat)
	defer ticker.Stop()

	for text := appendPlace(nil, reader); ; {
		if len(text) > 0 {
			_ = control.SetWriteDeadline(time.Now().Add(writeTimeout)) // not every writer has deadlines
			if _, err := w.Write(text); err != nil || control.Flush() != nil {
				return
			}
		}
		text = text[:0]
		select {
		case <-r.Context().Done():
			return
		case <-ticker.C:
			text = appendPlace(text, reader)
		case <-reader.Ready():
			for _, event := range reader.Read() {
				data, _ := json.Marshal(event) // which cannot fail, and escapes every line end
				text = fmt.Appendf(text, "id: %d\nevent: %s\ndata: %s\n\n", event.ID, event.Kind(), data)
			}
		}
	}
}

// appendPlace writes an ID with no event, so that a client that has had none can resume too.
func appendPlace(text []byte, reader *feed.Reader) []byte {
	return fmt.Appendf(text, ": iwfd\nid: %d\n\n", reader.Place())
}

func openReader(f *feed.Feed, r *http.Request) (*feed.Reader, error) {
	filter := feed.Filter{User: mcptt.CanonicalID(queryID(r, "user")), Group: mcptt.CanonicalID(queryID(r, "group"))}
	query := r.URL.Query()
	for _, list := range query["type"] {
		for kind := range strings.SplitSeq(list, ",") {
			if !slices.Contains(feed.Kinds(), kind) {
				return nil, errors.New(yamldoc.Unknown("type", kind, feed.Kinds()))
			}
			filter.Kinds = append(filter.Kinds, kind)
		}
	}
	recent, err := strconv.ParseUint(query.Get("recent"), 10, 31)
	if err != nil && query.Has("recent") {
		return nil, fmt.Errorf("recent is a number of events, not %.40q", query.Get("recent"))
	}
	if text := r.Header.Get("Last-Event-ID"); text != "" {
		id, _ := strconv.ParseUint(text, 10, 64) // what is no number is no ID of ours either
		return f.Resume(filter, id), nil
	}
	return f.Follow(filter, int(recent)), nil
}
