package dataset

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// CSV returns the dataset with a header of the features, target, problem and domain.
func (d *Dataset) CSV() []byte {
	var out bytes.Buffer
	for _, name := range d.Features {
		out.WriteString(csvText(name) + ",")
	}
	fmt.Fprintf(&out, "%s,%s,%s\n", targetColumn, problemColumn, domainColumn)
	for _, row := range d.Rows {
		fmt.Fprintf(&out, "%s,%s,%s\n", row.numbers(), csvText(row.Problem), csvText(row.Domain))
	}
	return out.Bytes()
}

// csvText spells a name as one cell of text. It also quotes semicolons and tabs,
// which encoding/csv would not: a spreadsheet may start a new cell at them.
func csvText(name string) string {
	name = strings.ToValidUTF8(name, "\ufffd")
	if needsApostrophe(name) {
		name = "'" + name
	}
	name = laterFormula().ReplaceAllString(name, "$1'$2")
	if strings.ContainsAny(name, ",;\t\"\r\n") {
		return `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
	}
	return name
}

// A spreadsheet that splits at semicolons heeds no quote that opened before one, so a formula may start there too.
var (
	laterFormula    = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(;)('*["\s]*[=+@-])`) })
	laterApostrophe = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(;)'('*["\s]*[=+@-])`) })
)

// needsApostrophe reports whether a spreadsheet would run name as a formula, or
// plainText would change it.
func needsApostrophe(name string) bool {
	return name != "" && (strings.ContainsRune("=+-@'", rune(name[0])) || trim(name) != name)
}

// plainText undoes csvText's apostrophe.
func plainText(text string) string {
	text = laterApostrophe().ReplaceAllString(text, "$1$2")
	if name, ok := strings.CutPrefix(text, "'"); ok && needsApostrophe(name) {
		return name
	}
	return trim(text)
}

func (t *table) splitCSV(text string) error {
	above, rest, err := t.findHeader(text)
	if err != nil {
		return err
	}
	reader := newCSVReader(rest, t.separator)
	for {
		fields, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if bad, ok := errors.AsType[*csv.ParseError](err); ok {
			return t.errorf(cell{line: above + bad.StartLine, column: len(fields) + 1}, "%v", bad.Err)
		}
		if err != nil {
			return err
		}
		cells := make([]cell, len(fields))
		for i, field := range fields {
			line, _ := reader.FieldPos(i)
			cells[i] = cell{plainText(field), above + line, i + 1}
		}
		switch {
		case t.header == nil:
			t.header = cells
		case !slices.ContainsFunc(cells, func(c cell) bool { return c.text != "" }):
		case slices.EqualFunc(cells, t.header, func(a, b cell) bool { return strings.EqualFold(a.text, b.text) }):
			// Files joined with cat repeat the header.
		default:
			t.records = append(t.records, record{cells: cells})
		}
	}
}

// maxTitleLines bounds the search for the header.
const maxTitleLines = 1000

// findHeader finds the first line with a cell named target, and so the
// separator. It returns the number of lines above it and the text from it on.
func (t *table) findHeader(text string) (above int, rest string, err error) {
	rest = text
	for line := range strings.Lines(text) {
		for _, separator := range ",;\t" {
			fields, err := newCSVReader(line, separator).Read()
			if err == nil && len(fields) > 1 && slices.ContainsFunc(fields, func(f string) bool { return ColumnName(f) == targetColumn }) {
				t.separator = separator
				return above, rest, nil
			}
		}
		above++
		rest = rest[len(line):]
		if above == maxTitleLines {
			break
		}
	}
	return 0, "", t.errorf(cell{line: 1, column: 1}, "no header: a line must name the features and %q, as in g,oc,add,target", targetColumn)
}

func newCSVReader(text string, separator rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = separator
	reader.FieldsPerRecord = -1
	reader.TrimLeadingSpace = separator != '\t' // it would swallow empty cells
	return reader
}
