package semantics

import (
	"cmp"
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/base/rational"
	"regpocl/internal/pddl"
)

// Trajectory is what happened to the fluents when the steps ran in turn. The goal is the step after the last.
type Trajectory struct {
	numbers *Numbers
	series  []Series  // by Fluent
	writes  [][]Write // by step
	inputs  [][]Fluent
}

// Series is the part of a Trajectory that is about one fluent. It is for reading only.
type Series struct {
	Writes []Write
	// These are by the number of writes so far: the value, and the sums of the increases and of the decreases.
	Values        []Value
	Gains, Losses []rational.Number
	// Assignments holds the indexes of the writes that set the fluent.
	Assignments []int
	// Volume adds up the sizes of the first value and of all the amounts.
	Volume rational.Number
}

// Record notes from now on what steps do to the fluents. They must be applied singly, in turn, from the first.
func (s *State) Record() *Trajectory {
	goal := len(s.in.Steps)
	s.trajectory = &Trajectory{numbers: s.in.Numbers, writes: make([][]Write, goal+1), inputs: make([][]Fluent, goal+1)}
	if metric := s.in.Numbers.metric; metric != nil {
		s.trajectory.inputs[goal] = metric.appendFluents(nil)
	}
	return s.trajectory
}

// Series returns that of f, which may be a fluent that is first met while a failure is explained.
func (tr *Trajectory) Series(f Fluent) *Series {
	for next := len(tr.series); next <= int(f); next++ {
		initial := tr.numbers.fluents[next].initial
		tr.series = append(tr.series, Series{Values: []Value{initial}, Gains: []rational.Number{{}}, Losses: []rational.Number{{}}, Volume: initial.Abs()})
	}
	return &tr.series[f]
}

// enter notes a step that is about to make its writes in s.
func (tr *Trajectory) enter(s *State, step int, writes []Write) {
	inputs := slices.Clone(s.in.Steps[step].timedBy)
	s.fired(step, func(u *update) {
		inputs = u.amount.appendFluents(inputs)
		if u.source.Op == pddl.ScaleUp || u.source.Op == pddl.ScaleDown {
			inputs = append(inputs, u.fluent)
		}
	})
	tr.writes[step], tr.inputs[step] = writes, inputs
	for _, w := range writes {
		tr.Series(w.Fluent).add(w)
	}
}

func (s *Series) add(w Write) {
	k := len(s.Writes)
	gains, losses := s.Gains[k], s.Losses[k]
	switch {
	case w.Sets:
		s.Assignments = append(s.Assignments, k)
	case w.Amount.Sign() > 0:
		gains = gains.Add(w.Amount)
	default:
		losses = losses.Add(w.Amount)
	}
	s.Writes = append(s.Writes, w)
	s.Values = append(s.Values, known(w.After(s.Values[k].Number)))
	s.Gains, s.Losses = append(s.Gains, gains), append(s.Losses, losses)
	s.Volume = s.Volume.Add(w.Amount.Abs())
}

// Before counts the writes of the steps before step.
func (s *Series) Before(step int) int {
	k, _ := slices.BinarySearchFunc(s.Writes, step, func(w Write, step int) int { return cmp.Compare(w.Step, step) })
	return k
}

// Before returns the values that step met.
func (tr *Trajectory) Before(step int) func(Fluent) Value {
	return func(f Fluent) Value {
		series := tr.Series(f)
		return series.Values[series.Before(step)]
	}
}

// Held reports whether a literal of a comparison was true before step.
func (tr *Trajectory) Held(l Literal, step int) bool {
	return tr.numbers.passes(tr.numbers.Comparison(l.Fact()), valuation{of: tr.Before(step)}) == l.Value()
}

// Inputs lists the fluents that a step's amounts and its duration were worked out from. Those of the goal are the metric's.
func (tr *Trajectory) Inputs(step int) []Fluent { return slices.Clone(tr.inputs[step]) }

// WritesBy lists what a step did.
func (tr *Trajectory) WritesBy(step int) []Write { return tr.writes[step] }

// WritesTo lists the writes of f by the steps in the range [from, to), in turn.
func (tr *Trajectory) WritesTo(f Fluent, from, to int) []Write {
	series := tr.Series(f)
	return series.Writes[series.Before(from):series.Before(max(from, to))]
}

// Charge is what a step added to the fluent that is the metric or, if that is none, to a fluent named total-cost.
func (tr *Trajectory) Charge(step int) decimal.Number {
	isCost := func(f Fluent) bool { return tr.numbers.FluentString(f) == "(total-cost)" }
	if m := tr.numbers.metric; m != nil && m.Fluent != NoFluent {
		isCost = func(f Fluent) bool { return f == m.Fluent }
	}
	for _, w := range tr.writes[step] {
		if isCost(w.Fluent) {
			before := tr.Before(step)(w.Fluent).Number
			return w.After(before).Sub(before).Decimal(valuePlaces)
		}
	}
	return decimal.Number{}
}
