package web

import "net/http"

// gateway says where a radio user's voice in a group goes.
type gateway struct {
	User    string `json:"user"`
	Group   string `json:"group"`
	Address string `json:"address"`
}

func (a api) attach(w http.ResponseWriter, r *http.Request) {
	body, err := readObject[gateway](w, r, "user", "group", "address")
	if err != nil {
		writeBadBody(w, err)
		return
	}
	attachment, err := a.node.Attach(r.Context(), body.User, body.Group, body.Address)
	if err != nil {
		writeError(w, err)
		return
	}
	writeJSON(w, http.StatusOK, "application/json", attachment)
}

func (a api) detach(w http.ResponseWriter, r *http.Request) {
	if err := a.node.Detach(r.Context(), queryID(r, "user"), queryID(r, "group")); err != nil {
		writeError(w, err)
		return
	}
	w.WriteHeader(http.StatusNoContent)
}
