// This file resolves conditions on derived atoms.

package pocl

import (
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
)

// derivation is a plan's part for a task with derived atoms.
//
// A derived atom that must hold is resolved as a disjunction is, by choosing one of its rules.
// Rules may be recursive, so a choice that would make a fact rest on itself fails.
//
// A negated derived atom has no causal link, since every derivation would have to be cut off. It is opened
// at once if it fails at the start. Otherwise, when no other flaw is left, the steps are taken in one order,
// and the first such condition to fail is opened. The atom has a derivation there, and in any solution
// one of its premises is false: each resolver makes the opposite of one a condition of the step.
type derivation struct {
	plan      *Plan
	strata    []int32        // by fact: of a negated derived atom, from 1; otherwise 0
	opposites []ground.Fact  // by fact; nil if no derived atom is negated
	initial   ground.FactSet // the start's state with its defined facts; nil until needed

	// The rest is scratch space.
	bodies [][]ground.Fact
	marked ground.FactSet
	facts  []ground.Fact
}

func newDerivation(p *Plan) *derivation {
	task := p.task
	if !task.HasDerived() {
		return nil
	}
	d := &derivation{plan: p, strata: make([]int32, len(task.Facts)), marked: task.NewFactSet()}
	for i, stratum := range task.Negations {
		for _, n := range stratum {
			d.strata[n.Fact] = int32(i + 1)
		}
	}
	if slices.ContainsFunc(d.strata, func(stratum int32) bool { return stratum > 0 }) {
		d.opposites, d.bodies = task.Opposites(), make([][]ground.Fact, len(task.Facts))
	}
	return d
}

// IsNegation reports whether f is a negated derived atom that could fail.
func (p *Plan) IsNegation(f ground.Fact) bool {
	return p.derivation != nil && p.derivation.strata[f] > 0
}

func (d *derivation) initialState() ground.FactSet {
	if d.initial == nil {
		run := d.plan.simulate()
		d.initial = run.fullState()
	}
	return d.initial
}

func (d *derivation) forgetInitial() {
	if d != nil {
		d.initial = nil
	}
}

// chooseRule notes that a step gets a defined fact by a rule, and reports whether that is not circular.
func (d *derivation) chooseRule(s StepID, rule *ground.RelaxedOperator) bool {
	p := d.plan
	p.steps[s].rules = append(p.steps[s].rules, rule)
	if !slices.ContainsFunc(rule.Pre, func(f ground.Fact) bool { return !p.task.IsBasic(f) && p.conditions.needs(s, f) }) {
		return true
	}
	dependents := d.marked // the rule's head, and the facts that rest on it
	clear(dependents)
	dependents.AddAll(rule.Add)
	for grew := true; grew; {
		grew = false
		p.Charge(work.PlanChosenRule * len(p.steps[s].rules))
		for _, other := range slices.Backward(p.steps[s].rules) {
			if !dependents.HasAll(other.Add) && dependents.HasAny(other.Pre) {
				dependents.AddAll(other.Add)
				grew = true
			}
		}
	}
	return !dependents.HasAny(rule.Pre)
}

func (d *derivation) undo(mark *checkpoint) {
	if d != nil && mark.kind == choose {
		s := &d.plan.steps[mark.closed.Step]
		s.rules = s.rules[:len(s.rules)-1]
	}
}

// contradicts reports whether a step's conditions alone derive an atom that it needs to be false.
func (d *derivation) contradicts(s StepID) bool {
	if d == nil || d.opposites == nil {
		return false
	}
	p := d.plan
	d.facts = append(append(d.facts[:0], p.steps[s].Pre...), p.steps[s].extra...)
	clear(d.marked)
	d.marked.AddAll(d.facts)
	if s == Goal {
		d.facts = append(d.facts, p.stage.protected.derived...)
	}
	if !slices.ContainsFunc(d.facts, p.IsNegation) {
		return false
	}
	p.Charge(len(p.task.Rules) + len(p.task.Facts))
	p.simulator().Derivations(d.marked, d.bodies)
	return slices.ContainsFunc(d.facts, func(f ground.Fact) bool { return p.IsNegation(f) && d.bodies[d.opposites[f]] != nil })
}

// openFirstFailure opens the first negation that fails or, if none does, a protected goal that fails.
func (d *derivation) openFirstFailure() bool {
	p := d.plan
	protected := p.stage.protected.derived
	if d.opposites == nil && len(protected) == 0 {
		return true
	}
	run := p.simulate()
	for _, s := range p.sequence() {
		if d.openFailed(s, &run, p.steps[s].Pre, p.steps[s].extra) {
			return true
		}
		run.take(p.steps[s].action)
	}
	if d.openFailed(Goal, &run, p.steps[Goal].extra, protected) {
		return true
	}
	for _, f := range protected {
		if !run.fullState().Has(f) {
			return p.conditions.require(Goal, f)
		}
	}
	return true
}

// openFailed opens a negation that fails among the conditions of s, and reports whether there is one.
// It takes one of the lowest stratum, since those above may fail only because that one does.
func (d *derivation) openFailed(s StepID, run *simulation, conditions ...[]ground.Fact) bool {
	failed := ground.NoFact
	for _, facts := range conditions {
		for _, f := range facts {
			if d.strata[f] > 0 && (failed == ground.NoFact || d.strata[f] < d.strata[failed]) && !run.fullState().Has(f) {
				failed = f
			}
		}
	}
	if failed != ground.NoFact {
		d.plan.conditions.push(OpenCondition{failed, s})
	}
	return failed != ground.NoFact
}

// eachRefutation visits facts of which one must hold at a step if the negation c is to. If c holds by now, it visits just c's fact.
func (d *derivation) eachRefutation(c OpenCondition, visit func(ground.Fact)) {
	p := d.plan
	run := p.simulate()
	for _, s := range p.sequence() {
		if s == c.Step {
			break
		}
		run.take(p.steps[s].action)
	}
	if run.fullState().Has(c.Fact) {
		visit(c.Fact)
		return
	}
	p.simulator().Derivations(run.state, d.bodies)
	run.chargeRules()
	clear(d.marked)
	d.facts = append(d.facts[:0], d.opposites[c.Fact])
	for i := 0; i < len(d.facts); i++ {
		f := d.facts[i]
		if d.marked.Has(f) {
			continue
		}
		d.marked.Add(f)
		if d.bodies[f] != nil {
			d.facts = append(d.facts, d.bodies[f]...)
		} else if d.opposites[f] != ground.NoFact && !p.conditions.needs(c.Step, f) {
			visit(d.opposites[f])
		}
	}
}
