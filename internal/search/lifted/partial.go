package lifted

import (
	"context"
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/ground/clause"
	"regpocl/internal/ground/query"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
)

// PartialGrounding is some of a task's ground actions: those found by opening the goals, and then the preconditions of
// their achievers. A plan that uses only them is a plan for the task. That they have none proves nothing.
type PartialGrounding struct {
	Calls []pddl.Call
	known query.Tuples[pddl.ActionID, callID]
	due   int // the size at which it is next worth a search

	// First each goal gets a relaxed plan. From then on, the planner's database has all that the calls add.
	planner  *relaxedPlanner
	goals    int // how many have a relaxed plan
	planned  []achiever
	consumed []ground.Fact // what those plans use up

	opened []literal
	isOpen map[literal]bool
	// A round gives each of opened[next:end] up to most achievers.
	most, next, end int
	idle            int // rounds begun since a call was added
}

const (
	// firstSize is small enough to be searched within a few milliseconds.
	firstSize = 250
	// growBudget is about a millisecond.
	growBudget = 1_000_000
	// mostIdleRounds is above one, since joins take samples and a later round may find more.
	mostIdleRounds = 3
)

// NewPartialGrounding returns one that has no actions yet. When ctx ends, it stops growing.
func NewPartialGrounding(ctx context.Context, source *pddl.Task, seed uint64) *PartialGrounding {
	finder := newAchieverFinder(newSpace(ctx, source), false, seed)
	return &PartialGrounding{Calls: []pddl.Call{}, due: firstSize, planner: newRelaxedPlanner(finder), isOpen: map[literal]bool{}, most: 1}
}

// Work is what growing has taken so far.
func (p *PartialGrounding) Work() search.Work { return p.planner.work }

// IsFull reports whether the grounding has stopped growing.
func (p *PartialGrounding) IsFull() bool { return p.idle > mostIdleRounds || !p.planner.tick() }

// Grow does about a millisecond's work. It reports whether the grounding is due for a search:
// it has doubled since it was last due, or can grow no more.
func (p *PartialGrounding) Grow() (isDue bool) {
	c := p.planner
	for until := c.work + growBudget; c.work < until && !p.IsFull(); {
		switch {
		case p.goals < len(c.goals):
			p.planFor(c.goals[p.goals])
			p.goals++
		case p.goals == len(c.goals):
			p.openGoals()
			p.goals++
		case len(p.Calls) >= p.due:
			p.due = 2 * len(p.Calls)
			return true
		case p.next < p.end:
			p.addAll(slices.Clone(c.achievers(p.opened[p.next], p.most, false)))
			p.next++
		default:
			p.most *= 2
			p.next, p.end = 0, len(p.opened)
			p.idle++
		}
	}
	return p.IsFull()
}

// planFor finds a goal's relaxed plan. It removes the facts that this uses up for good, so that the next plan finds resources of its own.
func (p *PartialGrounding) planFor(goal literal) {
	c := p.planner
	if c.meets(goal) {
		return
	}
	c.explore()
	for _, a := range c.plan(goal, relaxedPlanBudget) {
		p.planned = append(p.planned, a)
		for _, f := range c.changes(nil, a.Call) {
			if c.has(f) && len(c.adders[c.facts.Head(f)]) == 0 {
				c.remove(f)
				p.consumed = append(p.consumed, f)
			}
		}
	}
}

func (p *PartialGrounding) openGoals() {
	c := p.planner
	for _, f := range p.consumed {
		c.add(f)
	}
	c.explore()
	p.addAll(p.planned)
	for _, goal := range c.goals {
		p.open(goal)
	}
	for _, goal := range c.compoundGoals {
		p.openAll(goal.Signed, c.source.GoalVars, goal.b, nil)
	}
}

// openAll opens the literals of a compound condition. Of a quantifier's instances, with those of
// the quantifiers within it, it takes only as many as the next search could use. Room counts them down.
func (p *PartialGrounding) openAll(condition clause.Signed, declared []pddl.Var, b query.Binding, room *int) {
	c := p.planner
	switch {
	case condition.Op == pddl.Holds:
		p.open(signed(c.intern(&condition.Atom, b), condition.Positive))
	case condition.IsQuantified():
		if room == nil {
			room = new(max(p.due, len(c.roles)))
		}
		b.EachAssignment(c.source, declared, condition.Vars, func() bool {
			p.openAll(condition.Operand(0), declared, b, room)
			*room--
			return *room > 0 && c.tick()
		})
	default:
		for i := range condition.Parts {
			p.openAll(condition.Operand(i), declared, b, room)
		}
	}
}

// open notes that a literal is needed, and adds a relaxed plan for it if it cannot be reached yet.
func (p *PartialGrounding) open(l literal) {
	c := p.planner
	if p.isOpen[l] || c.relations[c.facts.Head(l.fact())].static {
		return
	}
	p.isOpen[l] = true
	p.opened = append(p.opened, l)
	if !c.meets(l) && c.estimate(l) < never {
		p.addAll(c.plan(l, relaxedPlanBudget))
	}
}

func (p *PartialGrounding) addAll(achievers []achiever) {
	c := p.planner
	for _, a := range achievers {
		if _, isNew := p.known.Intern(a.Action, a.Args); isNew {
			p.Calls = append(p.Calls, a.Call)
			p.idle = 0
		}
		for _, need := range a.preconditions {
			p.open(need)
		}
		if schema := &c.schemas[a.Action]; len(schema.applicable.Rest) > 0 {
			b := query.NewBinding(schema.Vars)
			copy(b, a.Args)
			for _, condition := range schema.applicable.Rest {
				p.openAll(condition, schema.Vars, b, nil)
			}
		}
		for _, f := range c.changes(nil, a.Call) {
			c.add(f)
		}
	}
}
