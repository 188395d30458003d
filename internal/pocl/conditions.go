// This file keeps what each step needs, and which of those conditions are open.

package pocl

import (
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search/relaxed"
)

// OpenCondition is a fact that a step needs and no causal link supports.
type OpenCondition struct {
	Fact ground.Fact
	Step StepID
}

// conditions keeps its list in an order that undo restores exactly, since refinements name places in it.
type conditions struct {
	plan     *Plan
	open     []OpenCondition // oldest first
	openWork float64         // by the plan's table, which may change only while none is open
	goals    ground.FactSet  // the extra conditions of the goal step, which may be thousands
	trail    []StepID        // the step of each extra condition, in order
}

// needs reports whether f is a condition of s, open or not.
func (cs *conditions) needs(s StepID, f ground.Fact) bool {
	if s == Goal {
		return cs.goals.Has(f)
	}
	step := &cs.plan.steps[s]
	return slices.Contains(step.Pre, f) || slices.Contains(step.extra, f)
}

// require makes facts conditions of s, if they are not yet.
func (cs *conditions) require(s StepID, facts ...ground.Fact) bool {
	p := cs.plan
	for _, f := range facts {
		if cs.needs(s, f) {
			continue
		}
		if !p.plain && cs.isMutex(s, f) {
			return false
		}
		p.steps[s].extra = append(p.steps[s].extra, f)
		cs.trail = append(cs.trail, s)
		if s == Goal {
			cs.goals.Add(f)
		}
		if !cs.add(OpenCondition{f, s}) {
			return false
		}
	}
	return true
}

// disable keeps a conditional effect of s from firing, by requiring that its condition fail.
func (cs *conditions) disable(s StepID, e *ground.Effect) bool {
	return e.Off != ground.NoFact && cs.require(s, e.Off)
}

// isMutex reports whether f excludes a condition of s.
func (cs *conditions) isMutex(s StepID, f ground.Fact) bool {
	p := cs.plan
	if s == Goal {
		p.Charge(work.PlanMutexTest + len(cs.goals))
		return p.task.Mutexes.ExcludesAny(f, cs.goals)
	}
	excludes := func(other ground.Fact) bool { return p.task.Mutexes.Exclude(f, other) }
	p.Charge(work.PlanMutexTest * (len(p.steps[s].Pre) + len(p.steps[s].extra)))
	return slices.ContainsFunc(p.steps[s].Pre, excludes) || slices.ContainsFunc(p.steps[s].extra, excludes)
}

// add takes in a new condition. One that only the start can give is linked at once, so that its threats show early.
func (cs *conditions) add(c OpenCondition) bool {
	p := cs.plan
	if p.isAssumed(c.Fact) {
		return true
	}
	if !p.plain && len(p.task.Achievers[c.Fact]) == 0 && !p.IsNegation(c.Fact) {
		return p.index.init.Has(c.Fact) && p.links.add(Start, c)
	}
	cs.push(c)
	return true
}

// isAssumed reports whether a condition is opened only once it is seen to fail. See resources and derivation.
func (p *Plan) isAssumed(f ground.Fact) bool {
	return p.resources != nil && p.task.IsNumericCondition(f) || p.IsNegation(f) && p.derivation.initialState().Has(f)
}

func (cs *conditions) push(c OpenCondition) {
	cs.open = append(cs.open, c)
	cs.openWork += cs.workOf(c)
}

func (cs *conditions) close(place int32) OpenCondition {
	c := cs.open[place]
	cs.open = append(cs.open[:place], cs.open[place+1:]...)
	cs.openWork -= cs.workOf(c)
	return c
}

// workOf is a whole number and finite, so that sums of it are exact.
func (cs *conditions) workOf(c OpenCondition) float64 {
	if estimate := cs.plan.table.Best(c.Fact).Work; estimate < relaxed.MaxWork {
		return float64(estimate)
	}
	return relaxed.MaxWork
}

func (cs *conditions) undo(mark *checkpoint) {
	for _, s := range cs.trail[mark.extra:] {
		step := &cs.plan.steps[s]
		last := len(step.extra) - 1
		if s == Goal {
			cs.goals.Remove(step.extra[last])
		}
		step.extra = step.extra[:last]
	}
	cs.trail = cs.trail[:mark.extra]
	cs.open, cs.openWork = cs.open[:mark.open], mark.openWork
	if mark.kind.closesCondition() { // slices.Insert is slower
		cs.open = append(cs.open, OpenCondition{})
		copy(cs.open[mark.flaw+1:], cs.open[mark.flaw:])
		cs.open[mark.flaw] = mark.closed
	}
}
