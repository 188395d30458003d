package plan

import (
	"fmt"
	"slices"
	"strings"

	"regpocl/internal/base/decimal"
)

// This file holds what only a temporal plan has.

// Moment is a part of a durative step. All else happens AtStart.
type Moment uint8

// The moments. Only a link's consumer can be OverAll.
const (
	AtStart Moment = iota
	OverAll
	AtEnd
)

var momentNames = []string{AtStart: "start", OverAll: "all", AtEnd: "end"}

// String gives the words of PDDL.
func (m Moment) String() string { return [...]string{"at start", "over all", "at end"}[m] }

// MarshalText gives the last of those words.
func (m Moment) MarshalText() ([]byte, error) { return []byte(momentNames[m]), nil }

// UnmarshalText reads what MarshalText writes.
func (m *Moment) UnmarshalText(text []byte) error {
	i := slices.Index(momentNames, string(text))
	if i < 0 {
		return fmt.Errorf(`%.40q is not a moment of a step: write "start", "all" or "end"`, text)
	}
	*m = Moment(i)
	return nil
}

// TimedLiteral is one of the problem's that a plan is linked to or ordered against.
type TimedLiteral struct {
	Time decimal.Number
	Fact string
	// Deadline says that some step must start or end by then.
	Deadline bool
}

const firstLiteral = Goal - 1

// LiteralID is the id of TimedLiterals[k], which stands in links and orderings as a step does.
func LiteralID(k int) StepID { return firstLiteral - StepID(k) }

// Literal is the inverse of LiteralID.
func (id StepID) Literal() (k int, isLiteral bool) { return int(firstLiteral - id), id <= firstLiteral }

// IsDurative reports whether a step has two ends, even if they share a time.
func (s Step) IsDurative() bool { return s.ZeroLength || s.Duration.Sign() > 0 }

// End is when a step of a temporal plan ends.
func (s Step) End() decimal.Number { return s.Start.Add(s.Duration) }

// formatTime writes every digit of a time, and at least the three decimals that temporal planners print.
func formatTime(time decimal.Number) string {
	whole, fraction, _ := strings.Cut(time.String(), ".")
	return whole + "." + fraction + "000"[min(len(fraction), 3):]
}
