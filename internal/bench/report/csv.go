package report

import (
	"io"
	"strconv"
	"strings"
	"unicode"
)

// writeScores writes a row for each configuration and domain. A spreadsheet
// can add the totals.
func (r *Report) writeScores(w io.Writer) error {
	rows := [][]string{{"configuration", "domain", "problems"}}
	for _, s := range scores {
		rows[0] = append(rows[0], s.key)
	}
	for _, c := range r.Configurations {
		for _, domain := range r.Domains() {
			tasks := r.tasksOf(domain)
			row := []string{csvText(c.Name), csvText(domain), strconv.Itoa(len(tasks))}
			for _, s := range scores {
				cell := ""
				if sum, known := r.total(s, c.Name, tasks); known {
					cell = number(sum, true, 2*s.decimals)
				}
				row = append(row, cell)
			}
			rows = append(rows, row)
		}
	}
	return writeCSV(w, rows)
}

// writeRuns puts last the columns that differ from one repetition to the next.
func (r *Report) writeRuns(w io.Writer) error {
	rows := [][]string{{
		"configuration", "domain", "problem", "status", "steps", "cost", "makespan", "expanded", "generated",
		"solved_by", "exit_code", "seconds", "peak_mib", "message",
	}}
	for _, run := range r.runs() {
		rows = append(rows, []string{
			csvText(run.Configuration), csvText(run.Domain), csvText(run.Problem), string(run.Status),
			csvNumber(run.Steps), csvNumber(run.Cost), csvNumber(run.Makespan), csvNumber(run.Expanded), csvNumber(run.Generated),
			csvText(run.SolvedBy), strconv.Itoa(run.ExitCode), csvNumber(&run.Seconds), csvNumber(&run.PeakMiB), csvText(run.Message),
		})
	}
	return writeCSV(w, rows)
}

func csvNumber(value *float64) string {
	if value == nil {
		return ""
	}
	return strconv.FormatFloat(*value, 'f', -1, 64)
}

// writeCSV takes cells that are spelt already: encoding/csv would not quote a semicolon.
func writeCSV(w io.Writer, rows [][]string) error {
	for _, row := range rows {
		if _, err := io.WriteString(w, strings.Join(row, ",")+"\n"); err != nil {
			return err
		}
	}
	return nil
}

// csvText keeps a spreadsheet from taking text for a formula. One that splits at
// semicolons starts a cell after each, and heeds no quote that opened before.
func csvText(text string) string {
	pieces := strings.Split(Printable(text), ";")
	for i, piece := range pieces {
		if strings.IndexAny(strings.TrimLeftFunc(piece, func(r rune) bool { return r == '"' || unicode.IsSpace(r) }), "=+-@") == 0 {
			pieces[i] = "'" + piece
		}
	}
	text = strings.Join(pieces, ";")
	if strings.ContainsAny(text, `,;"`) || strings.TrimSpace(text) != text {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}
