// Package dataset reads and writes the tables that heuristics are learned from.
//
// A row is one partial plan: the values of its features, and as the target the
// number of steps that were added to finish it. A row may also name the problem
// it came from, so that cross-validation can test on problems it did not train on.
//
// The formats are CSV and WEKA's ARFF. The readers take what a spreadsheet makes
// of a file, and refuse rather than guess where a number could mean two things.
package dataset

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Dataset is a table of partial plans.
type Dataset struct {
	Features []string
	Rows     []Row
	// Heuristic is the base heuristic that finished the plans, for a comment in ARFF.
	Heuristic string
}

// Row is one partial plan. X has a value for each of the dataset's features.
type Row struct {
	X               []float64
	Target          float64
	Problem, Domain string // optional
}

// Error is a fault in a dataset file. Lines and columns count from 1, and a
// column is a cell, as in a spreadsheet.
type Error struct {
	Path         string
	Line, Column int
	Message      string
}

func (e *Error) Error() string {
	return fmt.Sprintf("%s:%d:%d: %s", e.Path, e.Line, e.Column, e.Message)
}

// Domain returns the domain that all rows name, or "" if there is no such one.
func (d *Dataset) Domain() string {
	if len(d.Rows) == 0 {
		return ""
	}
	domain := strings.ToLower(d.Rows[0].Domain)
	if slices.ContainsFunc(d.Rows, func(r Row) bool { return !strings.EqualFold(r.Domain, domain) }) {
		return ""
	}
	return domain
}

// Select returns a copy with only the named features, in that order.
func (d *Dataset) Select(features []string) (*Dataset, error) {
	columns := make([]int, len(features))
	for i, name := range features {
		columns[i] = slices.Index(d.Features, name)
		if columns[i] < 0 {
			return nil, fmt.Errorf("the data has no feature %q; it has %s", name, strings.Join(d.Features, ", "))
		}
	}
	selected := &Dataset{Features: slices.Clone(features), Rows: make([]Row, len(d.Rows))}
	for i, row := range d.Rows {
		x := make([]float64, len(columns))
		for j, column := range columns {
			x[j] = row.X[column]
		}
		row.X = x
		selected.Rows[i] = row
	}
	return selected, nil
}

// Sort puts the rows in an order that depends only on what they hold.
func (d *Dataset) Sort() {
	slices.SortFunc(d.Rows, func(a, b Row) int {
		return cmp.Or(
			strings.Compare(a.Domain, b.Domain),
			strings.Compare(a.Problem, b.Problem),
			slices.Compare(a.X, b.X),
			cmp.Compare(a.Target, b.Target),
		)
	})
}
