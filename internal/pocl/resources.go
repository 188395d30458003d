// This file resolves numeric conditions.

package pocl

import (
	"math"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
)

// resources is a plan's part for a task with numeric fluents.
//
// No one step supports a numeric condition, so it gets no causal link. The plan's steps are taken
// in one order, and the first numeric condition to fail is opened: when no other flaw is left, and after
// each new step, while the links around it still leave room for a detour to refill. It is
// resolved by a new step that helps, or by an ordering that moves a step that helps or harms. A plan
// is a solution in that one order; which others would do is for deordering to find.
type resources struct {
	plan          *Plan
	values, after ground.Values
	worst         []float64     // by variable: the most repeats that a condition on it lacks
	bestGains     []float64     // by fact, on demand
	invariants    []ground.Fact // the comparisons that the running steps need, during a walk
}

// maxRepeats keeps a shortfall finite.
const maxRepeats = 1e6

func newResources(p *Plan) *resources {
	if p.task.Numbers == nil {
		return nil
	}
	return &resources{plan: p, worst: make([]float64, len(p.task.Numbers.Variables)), bestGains: make([]float64, p.task.NumericEnd)}
}

// walk shows visit each step of the sequence and then the goal, with the values before it, until visit says no.
func (r *resources) walk(sequence []StepID, visit func(s StepID, values ground.Values) bool) {
	p := r.plan
	r.values = append(r.values[:0], p.task.ValuesOf(p.index.init)...)
	r.after = append(r.after[:0], r.values...)
	for _, s := range sequence {
		if !visit(s, r.values) {
			return
		}
		updates := p.steps[s].Updates()
		for i := range updates {
			updates[i].Apply(r.values, r.after)
		}
		for i := range updates {
			r.values[updates[i].Variable] = r.after[updates[i].Variable]
		}
		p.Charge(work.PlanUpdate * (1 + len(updates)))
	}
	visit(Goal, r.values)
}

// eachFailure visits the numeric conditions that fail in the sequence, with their gaps, until visit says no.
// A comparison over all is a condition of each step that comes after its start, up to its end.
func (r *resources) eachFailure(visit func(c OpenCondition, gap float64) bool) {
	p := r.plan
	r.invariants = r.invariants[:0]
	r.walk(p.sequence(), func(s StepID, values ground.Values) bool {
		step := &p.steps[s]
		p.Charge(work.PlanInvariant * len(r.invariants))
		if step.Snap() == ground.End { // it has them among its own conditions
			r.release(step.Timing.Invariant)
		}
		for _, facts := range [...][]ground.Fact{step.Pre, step.extra, r.invariants} {
			for _, f := range facts {
				if c := p.task.Facts[f].Comparison; c != nil && !c.Holds(values) && !visit(OpenCondition{f, s}, c.Gap(values)) {
					return false
				}
			}
		}
		if step.Snap() == ground.Start {
			for _, f := range step.Timing.Invariant {
				if p.task.IsNumericCondition(f) {
					r.invariants = append(r.invariants, f)
				}
			}
		}
		return true
	})
}

// release takes one step's conditions out of the invariants.
func (r *resources) release(invariant []ground.Fact) {
	for _, f := range invariant {
		if i := slices.Index(r.invariants, f); i >= 0 {
			r.invariants = slices.Delete(r.invariants, i, i+1)
		}
	}
}

// openFirstFailure opens a numeric condition, unless one is open.
func (r *resources) openFirstFailure() {
	p := r.plan
	if slices.ContainsFunc(p.Open(), func(c OpenCondition) bool { return p.task.IsNumericCondition(c.Fact) }) {
		return
	}
	r.eachFailure(func(c OpenCondition, _ float64) bool {
		p.conditions.push(c)
		return false
	})
}

// shortfall estimates the steps that it takes to make up for what the plan lacks of each variable.
func (r *resources) shortfall() (steps float64) {
	clear(r.worst)
	r.eachFailure(func(c OpenCondition, gap float64) bool {
		repeats := gap / r.bestGain(c.Fact)
		if math.IsNaN(repeats) {
			repeats = 0
		}
		v := r.plan.task.Facts[c.Fact].Comparison.Terms[0].Variable
		r.worst[v] = max(r.worst[v], 1+min(repeats, maxRepeats))
		return true
	})
	for _, repeats := range r.worst {
		steps += repeats
	}
	return steps
}

// bestGain is the most that one step adds to a condition's expression. An assignment, or a change of order, may close any gap.
func (r *resources) bestGain(f ground.Fact) float64 {
	p := r.plan
	best := &r.bestGains[f]
	if *best > 0 {
		return *best
	}
	for _, o := range p.task.Achievers[f] {
		gain, constant := p.task.Facts[f].Comparison.Gain(p.task.Actions[p.task.Operators[o].Action].Updates())
		if !constant {
			gain = math.Inf(1)
		}
		*best = max(*best, gain)
	}
	if *best == 0 {
		*best = math.Inf(1)
	}
	return *best
}

// eachReordering visits the pairs of steps that, put in this order, could mend a numeric
// condition. If it holds by now, it visits just the start and the goal, which changes nothing.
func (r *resources) eachReordering(c OpenCondition, visit func(first, then StepID)) (holds bool) {
	p := r.plan
	comparison, sequence := p.task.Facts[c.Fact].Comparison, p.sequence()
	r.walk(sequence, func(s StepID, values ground.Values) bool {
		holds = s == c.Step && comparison.Holds(values)
		return s != c.Step
	})
	if holds {
		visit(Start, Goal)
		return true
	}
	try := func(first, then StepID) {
		if first != then && p.mayPrecede(first, then) {
			visit(first, then)
		}
	}
	at := slices.Index(sequence, c.Step)
	if at < 0 {
		at = len(sequence)
	}
	assignment := Start // the last before c's step
	for i, s := range sequence {
		switch gain, constant := comparison.Gain(p.steps[s].Updates()); {
		case i < at && !constant:
			assignment = s
		case i > at && (gain > 0 || !constant):
			try(s, c.Step)
		}
	}
	passed := false
	for _, s := range sequence[:at] {
		switch gain, constant := comparison.Gain(p.steps[s].Updates()); {
		case s == assignment:
			passed = true
			try(c.Step, s)
		case gain < 0 && constant && (passed || assignment == Start):
			try(c.Step, s)
			try(s, assignment)
		case (gain > 0 || !constant) && !passed && assignment != Start:
			try(assignment, s)
		}
	}
	return false
}
