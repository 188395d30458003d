package report

import (
	"math"
	"slices"
	"strconv"

	"regpocl/internal/bench"
)

// A problemTable has a row for each problem, and in it the same columns for each configuration.
// It is too long and wide for a terminal, so only the page and Markdown have it.
type problemTable struct {
	Title, Note    string
	Configurations []string
	Columns        []string
	Rows           []problemRow
}

type problemRow struct {
	Problem string
	Runs    []problemRun // by configuration
	// Contested says that some configurations solve the problem and some do not.
	Contested bool
}

// A problemRun has Cells if it solved the problem, and otherwise a Status.
type problemRun struct {
	Cells           []problemCell
	Status, Message string
}

type problemCell struct {
	Text string
	Best bool // no run is better, and some run is worse
}

type problemColumn struct {
	name string
	// shown is the value as it was measured, whereas less is always better of ranked.
	shown, ranked figure
	decimals      int // -1 for as many as it has
}

var problemColumns = []problemColumn{
	{"seconds", seconds, seconds, 3},
	{"cost", func(r *bench.Result) *float64 { return r.Cost }, cost, -1},
	{"makespan", makespan, makespan, -1},
	{"expanded", expanded, expanded, 0},
}

func (r *Report) problemTable() problemTable {
	runs := r.runs()
	columns := slices.DeleteFunc(slices.Clone(problemColumns), func(c problemColumn) bool {
		return c.name != "seconds" && !slices.ContainsFunc(runs, func(run *bench.Result) bool { return run.Status == bench.Solved && c.shown(run) != nil })
	})
	t := problemTable{Title: "Problems", Note: "Each run's figures, or why it has no plan.", Configurations: r.Names()}
	for _, c := range columns {
		t.Columns = append(t.Columns, c.name)
	}
	for _, task := range r.Tasks {
		row, solvers := problemRow{Problem: task.String()}, 0
		for _, name := range t.Configurations {
			run := problemRun{Status: "not run"}
			if result := r.Result(name, task); result != nil {
				run.Status, run.Message = string(result.Status), result.Message
			}
			if result := r.solved(name, task); result != nil {
				solvers++
				for _, c := range columns {
					run.Cells = append(run.Cells, r.problemCell(c, result))
				}
			}
			row.Runs = append(row.Runs, run)
		}
		row.Contested = 0 < solvers && solvers < len(row.Runs)
		t.Rows = append(t.Rows, row)
	}
	return t
}

func (r *Report) problemCell(c problemColumn, result *bench.Result) problemCell {
	if c.shown(result) == nil {
		return problemCell{Text: unknown}
	}
	// Values are compared as they are printed, so that two that look alike are marked alike.
	text := func(value float64) string {
		if c.decimals < 0 && math.Abs(value) < 1e9 {
			value = math.Round(value*1e6) / 1e6
		}
		return strconv.FormatFloat(value, 'f', c.decimals, 64)
	}
	own := text(*c.ranked(result))
	differs := func(name string) bool {
		other := r.solved(name, result.TaskID)
		return other != nil && c.ranked(other) != nil && text(*c.ranked(other)) != own
	}
	return problemCell{text(*c.shown(result)), own == text(r.best(c.ranked, result.TaskID)) && slices.ContainsFunc(r.Names(), differs)}
}

// flat is the table with one row of headings. A status stands in the first column of its run.
func (t problemTable) flat() table {
	flat := table{Title: t.Title, Note: t.Note, Header: []string{"problem"}, Labels: 1}
	for _, name := range t.Configurations {
		for _, column := range t.Columns {
			flat.Header = append(flat.Header, name+" "+column)
		}
	}
	for _, row := range t.Rows {
		texts := []string{row.Problem}
		for _, run := range row.Runs {
			own := make([]string, len(t.Columns))
			own[0] = run.Status
			for i, cell := range run.Cells {
				own[i] = cell.Text
			}
			texts = append(texts, own...)
		}
		flat.Rows = append(flat.Rows, texts)
	}
	return flat
}
