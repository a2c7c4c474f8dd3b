package web

import (
	"encoding/json"
	"fmt"
	"net/http"
	"time"
)

const (
	// heartbeat keeps proxies from closing a quiet stream.
	heartbeat    = 15 * time.Second
	writeTimeout = 30 * time.Second
)

// stream sends the feed as server-sent events.
func (a api) stream(w http.ResponseWriter, r *http.Request) {
	events, stop := a.node.Feed.Subscribe()
	defer stop()
	w.Header().Set("Content-Type", "text/event-stream")
	w.Header().Set("Cache-Control", "no-store")
	control := http.NewResponseController(w)
	ticker := time.NewTicker(heartbeat)
	defer ticker.Stop()

	for text := ": iwfd\n\n"; ; {
		_ = control.SetWriteDeadline(time.Now().Add(writeTimeout)) // not every writer has deadlines
		if _, err := fmt.Fprint(w, text); err != nil || control.Flush() != nil {
			return
		}
		select {
		case <-r.Context().Done():
			return
		case <-ticker.C:
			text = ":\n\n"
		case event, open := <-events:
			data, err := json.Marshal(event)
			if !open || err != nil {
				return
			}
			text = fmt.Sprintf("id: %d\nevent: %s\ndata: %s\n\n", event.ID, event.Kind(), data)
		}
	}
}
