package actions

import (
	"slices"

	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// AssertsIndicator reports whether any flag of a message's mcptt-info is true.
// Under overload, only such a request is worth the tables' time.
func AssertsIndicator(m *sipmsg.Message) bool {
	body, err := mcptt.ParseBody(m.Get("Content-Type"), m.Body)
	return err == nil && slices.ContainsFunc(flagElements, func(element string) bool { return body.Info[element] == "true" })
}
