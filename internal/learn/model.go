// Package learn turns a dataset of partial plans into a model that estimates
// the steps a plan still needs.
//
// Train selects features, fits one of the learners in package regress, and adds
// an Extrapolation. That is needed because a model is trained on small
// problems and used on large ones, where a tree goes level, a perceptron
// saturates and a negative weight pays the search for making a plan worse.
// Cross-validation repeats all three steps in each fold, so its figures are those
// of the model that search uses.
package learn

import (
	"fmt"
	"strings"

	"regpocl/internal/learn/regress"
	"regpocl/internal/pddl"
)

// Model is a trained heuristic and the settings to search with.
type Model struct {
	Learner Learner `json:"learner"`
	// Features name the inputs of Predict, in order.
	Features []string `json:"features"`
	// Domain is empty if the model fits any.
	Domain        string           `json:"domain,omitempty"`
	Search        Settings         `json:"search"`
	Training      Training         `json:"training"`
	Parameters    regress.Function `json:"parameters"`
	Extrapolation Extrapolation    `json:"extrapolation"`
	Knowledge
}

// Training records how a model was made.
type Training struct {
	Rows        int       `json:"rows"`
	Problems    int       `json:"problems"`
	Selection   Selection `json:"selection"`
	NonNegative bool      `json:"non_negative"`
	Seed        uint64    `json:"seed"`
	// Validation is nil if cross-validation was skipped.
	Validation *Figures `json:"validation,omitempty"`
}

// Predict estimates the steps left from a value for each of m.Features. The
// result is finite and not negative, and rises with any feature that is beyond
// its training range. Predict does not allocate and is safe for concurrent use.
func (m *Model) Predict(x []float64) float64 { return m.Extrapolation.predict(&m.Parameters, x) }

// Fits reports whether the model was trained for the domain of that name.
func (m *Model) Fits(domain string) bool {
	return m.Domain == "" || strings.EqualFold(m.Domain, domain)
}

// MisfitError is the refusal of a model that speaks of what the domain lacks.
type MisfitError struct{ error }

// WithFlags is the message for a command.
func (e *MisfitError) WithFlags() string { return e.Error() + ", or leave --model out" }

// CheckUse refuses a model that cannot serve the task, and warns of one for a domain of another name. Path is for messages.
func (m *Model) CheckUse(path string, task *pddl.Task, warn func(error)) error {
	if err := m.CheckDomain(task); err != nil {
		return &MisfitError{fmt.Errorf("%s does not fit: %w; learn a model for this domain", path, err)}
	}
	if !m.Fits(task.Domain) {
		warn(fmt.Errorf("warning: %s was trained for domain %s, not %s", path, m.Domain, task.Domain))
	}
	return nil
}
