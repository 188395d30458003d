// This file applies refinements to a plan, and undoes them.

package pocl

import (
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/ground/timeline"
)

// Refinement is one change to a plan. It means something only for the plan that it was made for.
type Refinement struct {
	kind   kind
	flaw   int32 // the place of the open condition or the threat in its list
	with   int32 // a step, an operator or a fact, by kind
	effect effectID
}

type kind uint8

const (
	addGoal   kind = iota // make a fact an open condition of the goal step
	reuseStep             // link from a step, through one of its effects
	addStep               // link from a new step, through an operator
	reorder               // mend a numeric condition by putting one step, with, before another, effect
	refute                // mend a negated derived atom by needing a fact
	choose                // replace a disjunction by the preconditions of an operator
	demote                // order the threat before the link's producer
	promote               // order it after the link's consumer
	confront              // make sure that the threatening effect does not fire
)

func (k kind) closesCondition() bool { return k >= reuseStep && k <= choose }

// checkpoint is a refinement, with the size that each part had before it.
type checkpoint struct {
	Refinement
	closed   OpenCondition
	openWork float64

	steps, links, open, extra, order, threats int
	network                                   timeline.Mark
}

// apply refines the plan, and reports whether it is still consistent. Either
// way, undo takes the refinement back.
func (p *Plan) apply(r Refinement) bool {
	p.history = append(p.history, checkpoint{
		Refinement: r, steps: len(p.steps), order: len(p.order.trail), network: p.network.mark(),
		open: len(p.conditions.open), openWork: p.conditions.openWork, extra: len(p.conditions.trail),
		links: len(p.links.all), threats: len(p.links.trail),
	})
	mark := &p.history[len(p.history)-1]
	if r.kind.closesCondition() {
		mark.closed = p.conditions.close(r.flaw)
		mark.open--
	}
	ok := p.change(r, mark.closed)
	if ok && (len(p.order.trail) > mark.order || len(p.conditions.trail) > mark.extra) {
		ok = p.links.propagate()
	}
	if ok && p.resources != nil && (p.isSolution() || r.kind == addStep) {
		p.resources.openFirstFailure()
	}
	if ok && p.derivation != nil && p.isSolution() {
		ok = p.derivation.openFirstFailure()
	}
	p.Charge(work.PlanRefinement + (work.PlanOrderWord+p.order.words/work.PlanRowRate)*(len(p.order.trail)-mark.order))
	return ok
}

// change makes the refinement itself. If that closes a condition, it is c.
func (p *Plan) change(r Refinement, c OpenCondition) bool {
	switch r.kind {
	case addGoal:
		return p.conditions.require(Goal, ground.Fact(r.with))
	case reuseStep:
		producer := StepID(r.with)
		if r.effect != unconditional && !p.conditions.require(producer, p.steps[producer].Effects[r.effect].Cond...) {
			return false
		}
		return p.links.add(producer, c)
	case addStep:
		return p.addStep(&p.task.Operators[r.with], c)
	case reorder:
		return p.precede(StepID(r.with), StepID(r.effect), false)
	case refute:
		return p.conditions.require(c.Step, ground.Fact(r.with))
	case choose:
		return p.choose(&p.task.Operators[r.with], c)
	default:
		return p.links.resolve(p.links.removeThreat(int(r.flaw)), r.kind)
	}
}

// addGoals applies a refinement for each goal, until the plan is inconsistent.
func (p *Plan) addGoals(goals []ground.Fact) bool {
	for _, f := range goals {
		p.task.Source.Poll()
		if !p.apply(Refinement{kind: addGoal, with: int32(f)}) {
			return false
		}
	}
	return true
}

// addStep supports c by a new step.
func (p *Plan) addStep(op *ground.RelaxedOperator, c OpenCondition) bool {
	if p.network != nil {
		return p.network.addSnapActions(op, c)
	}
	if slices.Contains(p.stage.banned, op.Action) {
		return false
	}
	s := p.pushStep(op.Action, c)
	if !p.protectGoalsFrom(s) || !p.links.add(s, c) || !p.links.findThreatsBy(s) {
		return false
	}
	precondition := p.steps[s].Pre
	for _, f := range precondition {
		if !p.conditions.add(OpenCondition{f, s}) {
			return false
		}
	}
	return p.conditions.require(s, op.Pre[len(precondition):]...)
}

// choose replaces c by a disjunct, or by the body of a rule.
func (p *Plan) choose(op *ground.RelaxedOperator, c OpenCondition) bool {
	if p.derivation != nil && !p.derivation.chooseRule(c.Step, op) {
		return false
	}
	if p.network.isInvariant(c) {
		return p.network.maintain(c.Step, op.Pre)
	}
	return p.conditions.require(c.Step, op.Pre...) && !p.derivation.contradicts(c.Step)
}

// precede puts a before b, which the order must allow. If mayCoincide, they may be at the same time.
func (p *Plan) precede(a, b StepID, mayCoincide bool) bool {
	p.order.add(a, b)
	return p.network == nil || p.network.precede(a, b, mayCoincide)
}

// mayPrecede reports whether the order, and the bounds on their times, let a be put before b.
func (p *Plan) mayPrecede(a, b StepID) bool {
	return p.order.mayPrecede(a, b) && p.network.mayPrecede(a, b)
}

// pushStep adds a step, for a reason, between the start and the goal.
func (p *Plan) pushStep(id ground.ActionID, reason OpenCondition) StepID {
	s, a := StepID(len(p.steps)), &p.task.Actions[id]
	p.steps = append(p.steps, step{action: id, Action: a, reason: reason})
	p.count(a, 1)
	p.order.push(s)
	p.index.push(s, id)
	p.Charge(work.PlanStep + work.PlanEffect*len(a.Effects) + len(p.steps)/work.PlanScanRate)
	return s
}

// count counts a durative step at its start alone, and a timed literal not at all.
func (p *Plan) count(a *ground.Action, change int32) {
	if snap := a.Snap(); snap == ground.Instantaneous || snap == ground.Start {
		p.effort += change * a.Effort
		p.stage.bySchema[a.Call.Action] += change
	}
}

// undo takes back the latest refinement.
func (p *Plan) undo() {
	mark := &p.history[len(p.history)-1]
	p.history = p.history[:len(p.history)-1]

	p.conditions.undo(mark)
	p.links.undo(mark)
	p.order.undo(mark.order)
	p.network.undo(mark.network)
	p.derivation.undo(mark)
	for s := StepID(len(p.steps) - 1); int(s) >= mark.steps; s-- {
		p.count(p.steps[s].Action, -1)
		p.index.pop(s, p.steps[s].Action)
		p.order.pop(s)
	}
	p.steps = p.steps[:mark.steps]
}

// undoTo takes back all but the first n refinements.
func (p *Plan) undoTo(n int) {
	for len(p.history) > n {
		p.undo()
	}
}
