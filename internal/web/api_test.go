package web

import (
	"bytes"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
	"github.com/mcptt-iwf/iwfd/internal/node"
)

// FuzzReadObject holds that a body is taken only if encoding/json, at its strictest, reads the same.
func FuzzReadObject(f *testing.F) {
	f.Add([]byte(`{"event": "radio.emergency", "user": "sip:\u0061@b", "group": null, "with_alert": true}`))
	f.Add([]byte("\xff\xfe{\x00}\x00"))
	f.Fuzz(func(t *testing.T, body []byte) {
		w := httptest.NewRecorder()
		got, err := readObject[node.RadioEvent](w, httptest.NewRequest(http.MethodPost, "/", bytes.NewReader(body)), "event", "user", "group", "with_alert")
		if err != nil {
			if writeBadBody(w, err); w.Code/100 != 4 || !json.Valid(w.Body.Bytes()) || bytes.ContainsAny(w.Body.Bytes(), "<>") {
				t.Errorf("the refusal is %d %s", w.Code, w.Body)
			}
			return
		}
		var want node.RadioEvent
		strict := json.NewDecoder(bytes.NewReader([]byte(yamldoc.Text(body))))
		strict.DisallowUnknownFields()
		if err := strict.Decode(&want); err != nil || got != want {
			t.Errorf("got %+v, want %+v, %v", got, want, err)
		}
	})
}
