package explain

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"path"
	"slices"
	"strings"
	"text/tabwriter"
)

// WriteText writes the report for a terminal.
func (r *Report) WriteText(out io.Writer) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', tabwriter.StripEscape)
	fmt.Fprintf(w, "role %s, user %s, group %s\n", r.Role, r.User, r.Group)
	fmt.Fprintf(w, "states: %s\n", pairs(r.Before))
	fmt.Fprintf(w, "facts: %s\n", pairs(r.Facts))
	for i, step := range r.Steps {
		for j, event := range step.Events {
			title := event.Name
			switch {
			case j > 0:
				title += ", raised"
			case i > 0:
				title += ", told to " + cmp.Or(step.Part, "the owner")
			}
			if len(event.With) > 0 {
				title += ", with " + pairs(event.With)
			}
			fmt.Fprintf(w, "\n%s\n", title)
			writeRows(w, event.Rows)
		}
		writeEffects(w, step.Effects)
	}
	if r.Error != "" {
		fmt.Fprintf(w, "\nThe step fails, and changes nothing: %s\n", r.Error)
		return w.Flush()
	}
	fmt.Fprintf(w, "\nnew states: %s\n", pairs(r.After))
	for _, part := range slices.Sorted(maps.Keys(r.Others)) {
		fmt.Fprintf(w, "  and for %s: %s\n", part, pairs(r.Others[part]))
	}
	return w.Flush()
}

func writeRows(w io.Writer, rows []Row) {
	if len(rows) == 0 {
		fmt.Fprintln(w, "  no row lists this event")
	}
	for _, row := range rows {
		mark := "-"
		if row.Fired {
			mark = "fired"
		}
		fmt.Fprintf(w, "  %s\t%s:%d\t%s\t%s\n", mark, path.Base(row.File), row.Line, row.Clause, row.Does+row.WhyNot)
	}
}

func writeEffects(w io.Writer, effects []Effect) {
	for _, effect := range effects {
		fmt.Fprintf(w, "\n=> %s (%s:%d)\n", effect.Action, path.Base(effect.Row.File), effect.Row.Line)
		if effect.Unbuilt != "" {
			fmt.Fprintf(w, "   not built: %s\n", effect.Unbuilt)
		}
		for line := range strings.Lines(strings.TrimSpace(effect.Message)) {
			// Escaped, so that a tab in a body makes no column.
			fmt.Fprintf(w, "\xff%s\xff\n", strings.TrimRight("   "+strings.ToValidUTF8(line, "\uFFFD"), " \n"))
		}
	}
}

// pairs writes values as the flags take them.
func pairs(values map[string]string) string {
	var list []string
	for _, name := range slices.Sorted(maps.Keys(values)) {
		list = append(list, name+"="+values[name])
	}
	return cmp.Or(strings.Join(list, " "), "none")
}
