package web

import (
	"fmt"
	"net/http"
	"strconv"

	"github.com/mcptt-iwf/iwfd/internal/node"
)

func (a api) getOverview(w http.ResponseWriter, r *http.Request) {
	query := r.URL.Query()
	search := node.Search{Text: query.Get("search")}
	for name, from := range map[string]*int{"groups_from": &search.GroupsFrom, "users_from": &search.UsersFrom} {
		number, err := strconv.ParseUint(query.Get(name), 10, 31)
		if err != nil && query.Has(name) {
			writeError(w, fmt.Errorf("%w: %s is a number of entries, not %.40q", node.ErrMalformed, name, query.Get(name)))
			return
		}
		*from = int(number)
	}
	overview, err := a.node.Overview(r.Context(), search)
	writeResult(w, overview, err)
}

func (a api) getUserDetail(w http.ResponseWriter, r *http.Request) {
	detail, err := a.node.UserDetail(r.Context(), queryID(r, "user"), queryID(r, "group"))
	writeResult(w, detail, err)
}

func (a api) getGroupDetail(w http.ResponseWriter, r *http.Request) {
	detail, err := a.node.GroupDetail(r.Context(), queryID(r, "group"), queryID(r, "user"))
	writeResult(w, detail, err)
}

func writeResult[T any](w http.ResponseWriter, result T, err error) {
	if err != nil {
		writeError(w, err)
		return
	}
	writeJSON(w, http.StatusOK, "application/json", result)
}
