package dataset

import (
	"bytes"
	"fmt"
	"strings"
)

// originComment names the problem of the rows below it. As attributes the names
// would stop WEKA's learners, which take no strings and predict the last column.
const originComment = "%% problem %q of domain %q"

// ARFF returns the dataset in a form that WEKA trains on as it is.
func (d *Dataset) ARFF() []byte {
	var out bytes.Buffer
	if d.Heuristic != "" {
		fmt.Fprintf(&out, "%% base heuristic %q\n", d.Heuristic)
	}
	out.WriteString("@relation regpocl\n\n")
	escape := strings.NewReplacer(`\`, `\\`, `'`, `\'`)
	for _, name := range d.Features {
		fmt.Fprintf(&out, "@attribute '%s' numeric\n", escape.Replace(name))
	}
	fmt.Fprintf(&out, "@attribute '%s' numeric\n\n@data\n", targetColumn)
	var before Row
	for _, row := range d.Rows {
		if row.Problem != before.Problem || row.Domain != before.Domain {
			fmt.Fprintf(&out, originComment+"\n", row.Problem, row.Domain)
		}
		fmt.Fprintln(&out, row.numbers())
		before = row
	}
	return out.Bytes()
}

func isARFF(text string) bool {
	for line := range strings.Lines(text) {
		line = trim(line)
		if line != "" && line[0] != '%' {
			keyword, _, _ := arffWord(line)
			return strings.EqualFold(keyword, "@relation") || strings.EqualFold(keyword, "@attribute")
		}
	}
	return false
}

func (t *table) splitARFF(text string) error {
	t.separator = ','
	var origin record
	inData := false
	at := cell{column: 1}
	for line := range strings.Lines(text) {
		at.line++
		var err error
		line = trim(line)
		switch {
		case line == "":
		case line[0] == '%':
			var next record
			if _, err := fmt.Sscanf(line, originComment, &next.problem, &next.domain); err == nil {
				origin = next
			}
		case inData:
			origin.cells, err = t.arffCells(line, at.line)
			t.records = append(t.records, origin)
		default:
			inData, err = t.arffDeclaration(line, at)
		}
		if err != nil {
			return err
		}
	}
	if !inData {
		return t.errorf(at, "the file ends before @data")
	}
	return nil
}

// arffDeclaration reads a line of the header, and reports whether it is the last.
func (t *table) arffDeclaration(line string, at cell) (last bool, err error) {
	keyword, rest, _ := arffWord(line)
	switch strings.ToLower(keyword) {
	case "@relation":
	case "@attribute":
		// The type does not matter: each value is checked where it stands.
		name, kind, ok := arffWord(rest)
		if !ok || trim(name) == "" || kind == "" {
			return false, t.errorf(at, "@attribute needs a name and a type")
		}
		t.header = append(t.header, cell{name, at.line, 1})
	case "@data":
		if len(t.header) == 0 {
			return false, t.errorf(at, "no @attribute comes before @data")
		}
		return true, nil
	default:
		return false, t.errorf(at, "expected @attribute or @data, found %.40q", keyword)
	}
	return false, nil
}

func (t *table) arffCells(line string, number int) ([]cell, error) {
	var cells []cell
	for line != "" && line[0] != '%' {
		c := cell{line: number, column: len(cells) + 1}
		if line[0] == '{' {
			return nil, t.errorf(c, "sparse rows and row weights, written in { }, are not supported")
		}
		var ok bool
		c.text, line, ok = arffWord(line)
		if !ok {
			return nil, t.errorf(c, "the quotation does not end")
		}
		cells = append(cells, c)
		line = strings.TrimLeft(strings.TrimPrefix(line, ","), " \t")
	}
	return cells, nil
}

// arffWord cuts a bare or quoted word, and the blanks after it, off the front of line.
func arffWord(line string) (word, rest string, ok bool) {
	if line == "" || line[0] != '\'' && line[0] != '"' {
		end := strings.IndexAny(line, " \t,%")
		if end < 0 {
			return line, "", true
		}
		return line[:end], strings.TrimLeft(line[end:], " \t"), true
	}
	var text strings.Builder
	for i := 1; i < len(line); i++ {
		switch c := line[i]; {
		case c == line[0]:
			return text.String(), strings.TrimLeft(line[i+1:], " \t"), true
		case c == '\\' && i+1 < len(line):
			i++
			if k := strings.IndexByte("nrt", line[i]); k >= 0 {
				text.WriteByte("\n\r\t"[k])
			} else {
				text.WriteByte(line[i])
			}
		default:
			text.WriteByte(c)
		}
	}
	return "", "", false
}
