package pocl

import (
	"slices"

	"regpocl/internal/ground"
)

// A derived atom that must hold is resolved as a disjunction is, by choosing one of its rules.
// Rules may be recursive, so a choice that would make a fact rest on itself fails.
//
// A denial, which says that one must not hold, has no causal link: every derivation would have to be cut
// off. When no other flaw is left, the steps are taken in one order, and the first such condition
// to fail is opened; so is one that fails at the start. The atom has a derivation there, and in any
// solution one of its premises is false: each resolver makes the opposite of one a condition of the step.

// derivation is a plan's part for a task with derived atoms.
type derivation struct {
	opposites []ground.Fact
	strata    []int32 // by fact: of a negated derived atom, from 1; otherwise 0
	negates   bool
	start     ground.FactSet // the plan's, with the defined facts; nil until needed
	bodies    [][]ground.Fact
	marked    ground.FactSet
	facts     []ground.Fact
}

func newDerivation(task *ground.Task) *derivation {
	if !task.HasDerived() {
		return nil
	}
	d := &derivation{strata: make([]int32, len(task.Facts)), marked: task.NewFactSet()}
	for i, stratum := range task.Negations {
		for _, n := range stratum {
			d.strata[n.Fact], d.negates = int32(i+1), true
		}
	}
	if d.negates {
		d.opposites, d.bodies = task.Opposites(), make([][]ground.Fact, len(task.Facts))
	}
	return d
}

// isDenial reports whether f is a negated derived atom that could fail.
func (p *Plan) isDenial(f ground.Fact) bool { return p.derivation != nil && p.derivation.strata[f] > 0 }

func (p *Plan) derivedStart() ground.FactSet {
	if p.derivation.start == nil {
		run := p.simulate()
		run.derive()
		p.derivation.start = run.state
	}
	return p.derivation.start
}

// chooseRule notes that a step gets a defined fact by a rule, and reports whether that is not circular.
func (p *Plan) chooseRule(s StepID, rule *ground.RelaxedOperator) bool {
	chosen, above := append(p.steps[s].rules, rule), p.derivation.marked
	p.steps[s].rules = chosen
	if !slices.ContainsFunc(rule.Pre, func(f ground.Fact) bool { return !p.task.IsBasic(f) && p.needs(s, f) }) {
		return true
	}
	clear(above)
	above.AddAll(rule.Add)
	for grew := true; grew; {
		grew = false
		p.Charge(10 * len(chosen))
		for _, other := range slices.Backward(chosen) {
			if !above.HasAll(other.Add) && above.HasAny(other.Pre) {
				above.AddAll(other.Add)
				grew = true
			}
		}
	}
	return !above.HasAny(rule.Pre)
}

// derivesDenied reports whether a step's conditions alone derive an atom that it needs to be false.
func (p *Plan) derivesDenied(s StepID) bool {
	d := p.derivation
	if d == nil || !d.negates {
		return false
	}
	d.facts = append(append(d.facts[:0], p.steps[s].Pre...), p.steps[s].extra...)
	clear(d.marked)
	if d.marked.AddAll(d.facts); s == Goal {
		d.facts = append(d.facts, p.kept.toWatch()...)
	}
	if !slices.ContainsFunc(d.facts, p.isDenial) {
		return false
	}
	p.Charge(len(p.task.Rules) + len(p.task.Facts))
	p.simulator().Derivations(d.marked, d.bodies)
	return slices.ContainsFunc(d.facts, func(f ground.Fact) bool { return p.isDenial(f) && d.bodies[d.opposites[f]] != nil })
}

// openFirstUnderived opens the first denial that fails or, after all those, a kept goal that does. It reports whether the plan is consistent.
func (p *Plan) openFirstUnderived() bool {
	watched := p.kept.toWatch()
	if !p.derivation.negates && len(watched) == 0 {
		return true
	}
	run := p.simulate()
	for _, s := range p.sequence() {
		if f := p.failedDenial(&run, p.steps[s].Pre, p.steps[s].extra); f != ground.NoFact {
			p.pushOpen(OpenCondition{f, s})
			return true
		}
		run.take(p.steps[s].action)
	}
	if f := p.failedDenial(&run, p.steps[Goal].extra, watched); f != ground.NoFact {
		p.pushOpen(OpenCondition{f, Goal})
		return true
	}
	for _, f := range watched {
		if run.derive(); !run.state.Has(f) {
			return p.require(Goal, f)
		}
	}
	return true
}

// failedDenial returns one of the lowest stratum: those above may fail only because it does.
func (p *Plan) failedDenial(run *simulation, needs, more []ground.Fact) ground.Fact {
	failed, strata := ground.NoFact, p.derivation.strata
	for _, facts := range [...][]ground.Fact{needs, more} {
		for _, f := range facts {
			if strata[f] > 0 && (failed == ground.NoFact || strata[f] < strata[failed]) {
				if run.derive(); !run.state.Has(f) {
					failed = f
				}
			}
		}
	}
	return failed
}

// eachRefutation visits facts of which one must hold at a step if a denial is to. If it holds by now, there is just itself.
func (p *Plan) eachRefutation(c OpenCondition, visit func(ground.Fact)) {
	d, run := p.derivation, p.simulate()
	for _, s := range p.sequence() {
		if s == c.Step {
			break
		}
		run.take(p.steps[s].action)
	}
	if run.derive(); run.state.Has(c.Fact) {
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
		} else if d.opposites[f] != ground.NoFact && !p.needs(c.Step, f) {
			visit(d.opposites[f])
		}
	}
}
