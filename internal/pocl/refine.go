package pocl

import (
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/ground/timeline"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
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
	choose                // replace a disjunction by the needs of an operator
	demote                // order the threat before the link's producer
	promote               // order it after the link's consumer
	confront              // make sure that the threatening effect does not fire
)

func (k kind) closesCondition() bool { return k >= reuseStep && k <= choose }

// checkpoint is what undo needs to take back one refinement.
type checkpoint struct {
	Refinement
	closed   OpenCondition
	openWork float64

	steps, links, open, needers, order, threats int
	clock                                       timeline.Mark
}

// apply refines the plan, and reports whether it is still consistent. Either
// way, undo takes the refinement back.
func (p *Plan) apply(r Refinement) bool {
	p.history = append(p.history, checkpoint{
		Refinement: r, openWork: p.openWork, steps: len(p.steps), links: len(p.links), open: len(p.open),
		needers: len(p.needers), order: len(p.order.trail), threats: len(p.threats.trail),
	})
	mark := &p.history[len(p.history)-1]
	if p.clock != nil {
		mark.clock = p.clock.Mark()
	}
	if r.kind.closesCondition() {
		mark.closed = p.open[r.flaw]
		mark.open--
		p.openWork -= p.workOf(mark.closed)
		p.open = append(p.open[:r.flaw], p.open[r.flaw+1:]...)
	}
	ok := p.change(r, mark.closed)
	if ok && (len(p.order.trail) > mark.order || len(p.needers) > mark.needers) {
		ok = p.reviewThreats()
	}
	if ok && p.task.Numbers != nil && (p.isSolution() || r.kind == addStep) {
		p.openFirstFailure()
	}
	if ok && p.derivation != nil && p.isSolution() {
		ok = p.openFirstUnderived()
	}
	p.work += search.Work(60 + (4+p.order.words/4)*(len(p.order.trail)-mark.order))
	return ok
}

func (p *Plan) change(r Refinement, c OpenCondition) bool {
	switch r.kind {
	case addGoal:
		return p.require(Goal, ground.Fact(r.with))
	case reuseStep:
		producer := StepID(r.with)
		if r.effect != unconditional && !p.require(producer, p.steps[producer].Effects[r.effect].Cond...) {
			return false
		}
		return p.addLink(producer, c)
	case addStep:
		if p.clock != nil {
			return p.addTimed(&p.task.Operators[r.with], c)
		}
		return p.addStep(&p.task.Operators[r.with], c)
	case reorder:
		return p.precede(StepID(r.with), StepID(r.effect), false)
	case refute:
		return p.require(c.Step, ground.Fact(r.with))
	case choose:
		if p.derivation != nil && !p.chooseRule(c.Step, &p.task.Operators[r.with]) {
			return false
		}
		if p.clock != nil && p.isKept(c) {
			return p.keepAll(c.Step, p.task.Operators[r.with].Pre)
		}
		return p.require(c.Step, p.task.Operators[r.with].Pre...) && !p.derivesDenied(c.Step)
	default:
		return p.resolve(p.threats.remove(int(r.flaw)), r.kind)
	}
}

// pushStep adds a step, for a reason, between the start and the goal.
func (p *Plan) pushStep(id ground.ActionID, reason OpenCondition) StepID {
	s, a := StepID(len(p.steps)), &p.task.Actions[id]
	p.serial++
	p.steps = append(p.steps, step{action: id, Action: a, clobbers: p.clobberedBy(id), reason: reason, serial: p.serial})
	p.count(a, 1)
	p.order.push(s)
	for _, f := range a.Add {
		p.about(f).producers.Add(s)
		p.supply.note(f)
	}
	for i := range a.Effects {
		effect := stepEffect{s, effectID(i)}
		for _, f := range a.Effects[i].Add {
			fs := p.about(f)
			fs.mayAdd = append(fs.mayAdd, effect)
		}
		for _, f := range a.Effects[i].Del {
			fs := p.about(f)
			fs.mayDelete = append(fs.mayDelete, effect)
		}
	}
	p.work += search.Work(60 + 20*len(a.Effects) + len(p.steps)/2)
	return s
}

// count counts a durative step at its start alone, and a timed literal not at all.
func (p *Plan) count(a *ground.Action, change int32) {
	if part := a.Snap(); part == ground.Instantaneous || part == ground.Start {
		p.effort += change * a.Effort
		p.bySchema[a.Call.Action] += change
	}
}

func (p *Plan) addStep(op *ground.RelaxedOperator, c OpenCondition) bool {
	if slices.Contains(p.banned, op.Action) {
		return false
	}
	s, a := p.pushStep(op.Action, c), &p.task.Actions[op.Action]
	if !p.spareKept(s) || !p.addLink(s, c) || !p.findThreatsBy(s) {
		return false
	}
	for _, f := range a.Pre {
		if !p.addOpen(OpenCondition{f, s}) {
			return false
		}
	}
	return p.require(s, op.Pre[len(a.Pre):]...)
}

// require makes facts conditions of s, if they are not yet.
func (p *Plan) require(s StepID, facts ...ground.Fact) bool {
	for _, f := range facts {
		if p.needs(s, f) {
			continue
		}
		if !p.plain && p.contradicts(s, f) {
			return false
		}
		p.steps[s].extra = append(p.steps[s].extra, f)
		p.needers = append(p.needers, s)
		if s == Goal {
			p.goals.Add(f)
		}
		if !p.addOpen(OpenCondition{f, s}) {
			return false
		}
	}
	return true
}

func (p *Plan) contradicts(s StepID, f ground.Fact) bool {
	if s == Goal {
		p.work += search.Work(5 + len(p.goals))
		return p.task.Mutexes.ExcludesAny(f, p.goals)
	}
	excludes := func(other ground.Fact) bool { return p.task.Mutexes.Exclude(f, other) }
	p.work += search.Work(5 * (len(p.steps[s].Pre) + len(p.steps[s].extra)))
	return slices.ContainsFunc(p.steps[s].Pre, excludes) || slices.ContainsFunc(p.steps[s].extra, excludes)
}

// addOpen links a fact that only the start can give at once, so that its threats show early.
func (p *Plan) addOpen(c OpenCondition) bool {
	if p.task.Numbers != nil && p.task.IsNumericCondition(c.Fact) || p.isDenial(c.Fact) && p.derivedStart().Has(c.Fact) {
		return true // it is opened if it fails
	}
	if !p.plain && len(p.task.Achievers[c.Fact]) == 0 && !p.isDenial(c.Fact) {
		return p.init.Has(c.Fact) && p.addLink(Start, c)
	}
	p.pushOpen(c)
	return true
}

func (p *Plan) pushOpen(c OpenCondition) {
	p.open, p.openWork = append(p.open, c), p.openWork+p.workOf(c)
}

// workOf is a whole number and finite, so that sums of it are exact.
func (p *Plan) workOf(c OpenCondition) float64 {
	if work := p.table.Best(c.Fact).Work; work < relaxed.MaxWork {
		return float64(work)
	}
	return relaxed.MaxWork
}

func (p *Plan) addLink(producer StepID, c OpenCondition) bool {
	fs := p.about(c.Fact)
	l := link{c.Fact, producer, c.Step, p.steps[c.Step].clobbers.Has(c.Fact) && !fs.spent.Has(producer)}
	if l.spends {
		fs.spent.Add(producer)
		p.supply.note(c.Fact)
	}
	p.links = append(p.links, l)
	return p.precede(producer, c.Step, p.isOverAll(c.Step, c.Fact)) && p.findThreatsTo(linkID(len(p.links)-1), fs)
}

// undo takes back the latest refinement.
func (p *Plan) undo() {
	mark := &p.history[len(p.history)-1]
	p.history = p.history[:len(p.history)-1]

	p.threats.undo(mark.threats)
	p.order.undo(mark.order)
	for _, s := range p.needers[mark.needers:] {
		extra := p.steps[s].extra
		if p.steps[s].extra = extra[:len(extra)-1]; s == Goal {
			p.goals.Remove(extra[len(extra)-1])
		}
	}
	p.needers = p.needers[:mark.needers]
	if mark.kind == choose && p.derivation != nil {
		s := &p.steps[mark.closed.Step]
		s.rules = s.rules[:len(s.rules)-1]
	}
	for _, l := range p.links[mark.links:] {
		if l.spends {
			p.facts[l.fact].spent.Remove(l.from)
			p.supply.note(l.fact)
		}
	}
	p.links = p.links[:mark.links]
	if p.clock != nil {
		p.clock.Undo(mark.clock)
	}
	for len(p.steps) > mark.steps {
		p.removeNewestStep()
	}
	p.open, p.openWork = p.open[:mark.open], mark.openWork
	if mark.kind.closesCondition() {
		p.open = append(p.open, OpenCondition{})
		copy(p.open[mark.flaw+1:], p.open[mark.flaw:])
		p.open[mark.flaw] = mark.closed
	}
}

// undoTo takes back all but the first n refinements.
func (p *Plan) undoTo(n int) {
	for len(p.history) > n {
		p.undo()
	}
}

func (p *Plan) removeNewestStep() {
	s := StepID(len(p.steps) - 1)
	a := p.steps[s].Action
	for _, f := range a.Add {
		p.facts[f].producers.Remove(s)
		p.supply.note(f)
	}
	for i := range a.Effects {
		for _, f := range a.Effects[i].Add {
			fs := p.facts[f]
			fs.mayAdd = fs.mayAdd[:len(fs.mayAdd)-1]
		}
		for _, f := range a.Effects[i].Del {
			fs := p.facts[f]
			fs.mayDelete = fs.mayDelete[:len(fs.mayDelete)-1]
		}
	}
	p.count(a, -1)
	p.order.pop(s)
	p.steps = p.steps[:s]
}
