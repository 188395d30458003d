package pocl

import (
	"math"
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// No one step supports a numeric condition, so it gets no causal link. The plan's steps are taken
// in one order, and the first numeric condition to fail is opened: when no other flaw is left, and after
// each new step, while the links around it still leave room for a detour to refill. It is
// resolved by a new step that helps, or by an ordering that moves a step that helps or harms. A plan
// is a solution in that one order; which others would do is for deordering to find.

// resources is a plan's part for a task with numeric fluents.
type resources struct {
	values, after ground.Values
	worst         []float64     // by variable: the most repeats that a condition on it lacks
	bestGains     []float64     // by fact, on demand
	overAll       []ground.Fact // the comparisons that the running steps need, during a walk
}

// sequence is the order in which a solution's steps are taken.
func (p *Plan) sequence() []StepID {
	if (p.task.Numbers != nil || p.derivation != nil) && p.clock == nil {
		return p.linearise() // quicker, and it is needed for every plan
	}
	return p.schedule()
}

// walk shows visit each step of the sequence and then the goal, with the values before it, until visit says no.
func (p *Plan) walk(sequence []StepID, visit func(s StepID, values ground.Values) bool) {
	r := &p.resources
	r.values, r.after = append(r.values[:0], p.task.ValuesOf(p.init)...), append(r.after[:0], p.task.ValuesOf(p.init)...)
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
		p.work += search.Work(20 + 20*len(updates))
	}
	visit(Goal, r.values)
}

// eachFailure visits the numeric conditions that fail in the sequence, with their gaps, until visit says no.
// A comparison over all is a condition of each step that comes after its start, up to its end.
func (p *Plan) eachFailure(visit func(c OpenCondition, gap float64) bool) {
	r := &p.resources
	r.overAll = r.overAll[:0]
	p.walk(p.sequence(), func(s StepID, values ground.Values) bool {
		step := &p.steps[s]
		p.work += search.Work(10 * len(r.overAll))
		if step.Snap() == ground.End { // it has them among its own conditions
			r.release(step.Timing.Invariant)
		}
		for _, facts := range [...][]ground.Fact{step.Pre, step.extra, r.overAll} {
			for _, f := range facts {
				if c := p.task.Facts[f].Comparison; c != nil && !c.Holds(values) && !visit(OpenCondition{f, s}, c.Gap(values)) {
					return false
				}
			}
		}
		if step.Snap() == ground.Start {
			for _, f := range step.Timing.Invariant {
				if p.task.IsNumericCondition(f) {
					r.overAll = append(r.overAll, f)
				}
			}
		}
		return true
	})
}

// release takes one step's conditions out of overAll.
func (r *resources) release(invariant []ground.Fact) {
	for _, f := range invariant {
		if i := slices.Index(r.overAll, f); i >= 0 {
			r.overAll = slices.Delete(r.overAll, i, i+1)
		}
	}
}

// openFirstFailure opens a numeric condition, unless one is open.
func (p *Plan) openFirstFailure() {
	if slices.ContainsFunc(p.open, func(c OpenCondition) bool { return p.task.IsNumericCondition(c.Fact) }) {
		return
	}
	p.eachFailure(func(c OpenCondition, _ float64) bool {
		p.pushOpen(c)
		return false
	})
}

// shortfall estimates the steps that it takes to make up for what the plan lacks of each variable.
func (p *Plan) shortfall() (steps float64) {
	r := &p.resources
	if r.worst == nil {
		r.worst, r.bestGains = make([]float64, len(p.task.Numbers.Variables)), make([]float64, p.task.NumericEnd)
	}
	clear(r.worst)
	p.eachFailure(func(c OpenCondition, gap float64) bool {
		repeats := gap / p.bestGain(c.Fact)
		if math.IsNaN(repeats) {
			repeats = 0
		}
		v := p.task.Facts[c.Fact].Comparison.Terms[0].Variable
		r.worst[v] = max(r.worst[v], 1+min(repeats, 1e6))
		return true
	})
	for _, repeats := range r.worst {
		steps += repeats
	}
	return steps
}

// bestGain is the most that one step adds to a condition's quantity. An assignment, or a change of order, may close any gap.
func (p *Plan) bestGain(f ground.Fact) float64 {
	best := &p.resources.bestGains[f]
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
// condition. If it holds by now, there is just the start and the goal, which changes nothing.
func (p *Plan) eachReordering(c OpenCondition, visit func(first, then StepID)) (holds bool) {
	comparison, sequence := p.task.Facts[c.Fact].Comparison, p.sequence()
	p.walk(sequence, func(s StepID, values ground.Values) bool {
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
