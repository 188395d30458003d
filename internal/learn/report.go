package learn

import (
	"fmt"
	"strings"

	"regpocl/internal/base/textfile"
)

// Report says what Train chose and how well it predicts.
type Report struct {
	Learner  Learner  `json:"learner"`
	Features []string `json:"features"` // those selected
	// Figures are the chosen learner's, or nil if cross-validation was skipped.
	*Figures
	Rows      int      `json:"rows"`
	Problems  int      `json:"problems"`
	Folds     int      `json:"folds"`
	ByProblem bool     `json:"folds_by_problem"`
	Scores    []Score  `json:"learners"`
	Warnings  []string `json:"warnings,omitempty"`

	actual []float64
}

// Score is one learner's cross-validation.
type Score struct {
	Learner Learner `json:"learner"`
	Figures

	predicted []float64
}

// Marshal returns the report as JSON.
func (r *Report) Marshal() ([]byte, error) {
	return textfile.JSON(reportFile{header{reportFormat, reportVersion}, r})
}

const (
	reportFormat  = "regpocl-train-report"
	reportVersion = 1
)

type reportFile struct {
	header
	*Report
}

// String is a table of the learners that were cross-validated.
func (r *Report) String() string {
	if r.Figures == nil {
		return "not cross-validated"
	}
	var text strings.Builder
	fmt.Fprintf(&text, "%s\n  %-8s %11s %9s %9s", r.method(), "learner", "correlation", "MAE", "RMSE")
	for _, s := range r.Scores {
		fmt.Fprintf(&text, "\n  %-8s %11.4f %9.4f %9.4f", s.Learner, s.Correlation, s.MAE, s.RMSE)
		if s.Learner == r.Learner && len(r.Scores) > 1 {
			text.WriteString("  chosen")
		}
	}
	return text.String()
}

func (r *Report) method() string {
	text := fmt.Sprintf("%d-fold cross-validation on %d rows", r.Folds, r.Rows)
	if r.ByProblem {
		text += fmt.Sprintf(", each of %d problems within one fold", r.Problems)
	}
	return text
}
