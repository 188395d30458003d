package dataset

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// The columns that are not features.
const (
	targetColumn  = "target"
	problemColumn = "problem"
	domainColumn  = "domain"
)

// maxColumns is far above any real dataset; it keeps look-ups by name cheap.
const maxColumns = 1024

// table is a file cut into cells: what the two formats have in common.
type table struct {
	path      string
	separator rune
	header    []cell
	records   []record
	warnings  []string
}

type cell struct {
	text         string
	line, column int
}

type record struct {
	cells           []cell
	problem, domain string // where they are given outside the cells
}

func (t *table) errorf(at cell, format string, args ...any) error {
	return &Error{Path: t.path, Line: at.line, Column: at.column, Message: fmt.Sprintf(format, args...)}
}

// end is the place where one more row would stand.
func (t *table) end() cell {
	cells := t.header
	if len(t.records) > 0 {
		cells = t.records[len(t.records)-1].cells
	}
	return cell{line: cells[len(cells)-1].line + 1, column: 1}
}

func (t *table) dataset() (*Dataset, error) {
	names, err := t.columnNames()
	if err != nil {
		return nil, err
	}
	for _, r := range t.records {
		if err := t.checkWidth(r, names); err != nil {
			return nil, err
		}
	}
	for i, name := range names {
		if isFeature(name) && t.holdsRemarks(i) {
			t.warnings = append(t.warnings, fmt.Sprintf("%s: leaving out column %q, which holds no numbers", t.path, name))
			names[i] = ""
		}
	}
	data := &Dataset{Features: slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !isFeature(name) })}
	if len(data.Features) == 0 {
		return nil, t.errorf(t.header[0], "the header names no feature beside %q", targetColumn)
	}
	mark := t.decimalMark(names)
	for _, r := range t.records {
		row, err := t.row(r, names, mark)
		if err != nil {
			return nil, err
		}
		data.Rows = append(data.Rows, row)
	}
	return data, nil
}

// columnNames ends with the last column that has a name.
func (t *table) columnNames() ([]string, error) {
	var names []string
	for _, c := range t.header {
		name := ColumnName(c.text)
		switch {
		case name != "" && len(names) >= maxColumns:
			return nil, t.errorf(c, "more than the limit of %d columns", maxColumns)
		case name != "" && slices.Contains(names, name):
			return nil, t.errorf(c, "a second column named %q", name)
		case strings.ContainsFunc(name, unicode.IsControl):
			return nil, t.errorf(c, "the column name %q has a control character in it", name)
		}
		names = append(names, name)
	}
	if !slices.Contains(names, targetColumn) {
		return nil, t.errorf(t.header[0], "no column is named %q", targetColumn)
	}
	for names[len(names)-1] == "" {
		names = names[:len(names)-1]
	}
	return names, nil
}

// checkWidth refuses a ragged row. Only the first column may hold values
// without a name: R and pandas put row numbers there.
func (t *table) checkWidth(r record, names []string) error {
	if n := len(r.cells); n < len(names) {
		at := cell{line: r.cells[n-1].line, column: n + 1}
		return t.errorf(at, "the row has %d of %d values: it ends before column %q", n, len(names), names[n])
	}
	for i, c := range r.cells {
		if i > 0 && (i >= len(names) || names[i] == "") && trim(c.text) != "" {
			return t.errorf(c, "the value %.40q has no column in the header", c.text)
		}
	}
	return nil
}

// holdsRemarks reports whether a column was never meant to hold numbers. A few
// rows are too few to tell that from a mistake.
func (t *table) holdsRemarks(column int) bool {
	return len(t.records) >= MinRows && !slices.ContainsFunc(t.records, func(r record) bool {
		text := r.cells[column].text
		_, err := strconv.ParseFloat(text, 64) // NaN and Inf
		return err == nil || strings.ContainsFunc(text, unicode.IsDigit)
	})
}

func (t *table) row(r record, names []string, mark decimalMark) (Row, error) {
	row := Row{Problem: r.problem, Domain: r.domain}
	for i, name := range names {
		c := r.cells[i]
		switch name {
		case "":
		case problemColumn:
			row.Problem = c.text
		case domainColumn:
			row.Domain = c.text
		default:
			value, err := parseNumber(c.text, mark, t.separator)
			if err != nil {
				return Row{}, t.errorf(c, "column %q: %v", name, err)
			}
			if name == targetColumn {
				row.Target = value
			} else {
				row.X = append(row.X, value)
			}
		}
	}
	// Names from macOS may have an accent as a character of its own.
	row.Problem, row.Domain = norm.NFC.String(row.Problem), norm.NFC.String(row.Domain)
	return row, nil
}

func isFeature(name string) bool {
	return name != "" && name != targetColumn && name != problemColumn && name != domainColumn
}

// ColumnName is the name that a header cell stands for: "Add W" is add_w.
func ColumnName(text string) string {
	return strings.ToLower(strings.Join(strings.Fields(trim(text)), "_"))
}

// trim drops white space, and the invisible marks that come with pasted text.
func trim(text string) string {
	return strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) })
}
