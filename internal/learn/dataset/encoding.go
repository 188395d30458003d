package dataset

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"regpocl/internal/base/textfile"
)

// warnOfMisreadName warns of the first name that the file's encoding may have garbled. A file does not say
// which code page it is in, and a garbled name no longer matches the same name in another file or in the PDDL.
func (t *table) warnOfMisreadName(guesses textfile.Guesses) {
	for name := range t.names {
		var why string
		switch {
		case guesses.In(name.text):
			why = "is not valid UTF-8, and is read as Windows-1252"
		case strings.ContainsRune(name.text, utf8.RuneError):
			why = "has a character that is not valid in the file's encoding"
		default:
			continue
		}
		t.warnings = append(t.warnings, fmt.Sprintf("%s:%d:%d: the name %.40q %s; if that is wrong, save the file as UTF-8",
			t.path, name.line, name.column, name.text, why))
		return
	}
}

// names yields the names of the columns, and then those of each row's problem and domain.
func (t *table) names(yield func(cell) bool) {
	var nameColumns []int
	for i, c := range t.header {
		if !yield(c) {
			return
		}
		if name := ColumnName(c.text); name == problemColumn || name == domainColumn {
			nameColumns = append(nameColumns, i)
		}
	}
	for _, r := range t.records {
		for _, i := range nameColumns {
			if !yield(r.cells[i]) {
				return
			}
		}
		line := r.cells[0].line
		if !yield(cell{r.problem, line, 1}) || !yield(cell{r.domain, line, 1}) {
			return
		}
	}
}
