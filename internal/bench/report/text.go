package report

import (
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

func (r *Report) writeText(w io.Writer) error {
	var b strings.Builder
	b.WriteString(r.summary() + "\n")
	for _, t := range r.tables() {
		b.WriteString("\n" + Printable(t.Title) + "\n")
		if t.Note != "" {
			b.WriteString(t.Note + "\n")
		}
		for _, row := range t.aligned(Printable) {
			b.WriteString("  " + strings.TrimRight(strings.Join(row, "  "), " ") + "\n")
		}
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func (r *Report) writeMarkdown(w io.Writer) error {
	var b strings.Builder
	b.WriteString("# Benchmark results\n\n" + r.summary() + "\n")
	for _, t := range append(r.tables(), r.problemTable().flat()) {
		b.WriteString("\n## " + markdownText(t.Title) + "\n\n")
		if t.Note != "" {
			b.WriteString(t.Note + "\n\n")
		}
		rows := t.aligned(markdownText)
		rule := make([]string, len(t.Header))
		for i, heading := range rows[0] {
			rule[i] = strings.Repeat("-", max(utf8.RuneCountInString(heading), 2))
			if i >= t.Labels {
				rule[i] = rule[i][1:] + ":"
			}
		}
		for _, row := range slices.Insert(rows, 1, rule) {
			b.WriteString("| " + strings.Join(row, " | ") + " |\n")
		}
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// aligned returns the header and the rows, escaped and padded to their columns.
func (t table) aligned(escape func(string) string) [][]string {
	var rows [][]string
	widths := make([]int, len(t.Header))
	for _, row := range append([][]string{t.Header}, t.Rows...) {
		row = slices.Clone(row)
		for i := range row {
			row[i] = escape(row[i])
			widths[i] = max(widths[i], utf8.RuneCountInString(row[i]))
		}
		rows = append(rows, row)
	}
	for _, row := range rows {
		for i, cell := range row {
			padding := strings.Repeat(" ", widths[i]-utf8.RuneCountInString(cell))
			if i < t.Labels {
				row[i] = cell + padding
			} else {
				row[i] = padding + cell
			}
		}
	}
	return rows
}

// Printable keeps a file's name or a planner's output from steering a terminal.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

func markdownText(text string) string {
	var b strings.Builder
	for _, r := range Printable(text) {
		if strings.ContainsRune("\\`*_[]<>|&~$", r) {
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
	return b.String()
}
