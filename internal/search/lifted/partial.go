package lifted

import (
	"context"
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/ground"
	"regpocl/internal/ground/clause"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
)

// PartialGrounding is some of a task's ground actions: those found by opening the goals, and then the needs of
// their achievers. A plan that uses only them is a plan for the task. That they have none proves nothing.
type PartialGrounding struct {
	Calls []pddl.Call
	index hashed.Index[ground.ActionID]
	due   int // the size at which it is next worth a search

	// First each goal gets a relaxed plan. From then on, the chainer's world has all that the calls add.
	planner *relaxedPlanner
	goals   int // that have one
	planned []achiever
	spent   []ground.Fact

	opened []literal
	isOpen map[literal]bool
	// Each round gives the literals that were open at its start up to so many achievers.
	most, next, end int
	idle            int // rounds begun since a call was added
}

// firstSize is small enough to be searched within a few milliseconds.
const firstSize = 250

// NewPartialGrounding returns the part that has no actions. When ctx ends, it stops growing.
func NewPartialGrounding(ctx context.Context, source *pddl.Task, seed uint64) *PartialGrounding {
	finder := newAchieverFinder(newSpace(ctx, source), false, seed)
	return &PartialGrounding{Calls: []pddl.Call{}, due: firstSize, planner: newRelaxedPlanner(finder), isOpen: map[literal]bool{}, most: 1}
}

// Work is what growing has taken so far.
func (p *PartialGrounding) Work() search.Work { return p.planner.work }

// IsFull reports whether the part has stopped growing. Joins take samples, so one round that adds nothing does not show that.
func (p *PartialGrounding) IsFull() bool { return p.idle > 3 || !p.planner.tick() }

// Grow does about a millisecond's work. It reports whether the part is due for a search:
// it has doubled since it was last due, or can grow no more.
func (p *PartialGrounding) Grow() (isDue bool) {
	c := p.planner
	for until := c.work + 1_000_000; c.work < until && !p.IsFull(); {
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
			p.most, p.next, p.end = 2*p.most, 0, len(p.opened)
			p.idle++
		}
	}
	return p.IsFull()
}

// planFor takes away what a goal's relaxed plan uses up for good, so that the next one finds resources of its own.
func (p *PartialGrounding) planFor(goal literal) {
	c := p.planner
	if c.meets(goal) {
		return
	}
	c.explore()
	for _, a := range c.plan(goal, relaxedPlanBudget) {
		p.planned = append(p.planned, a)
		for _, f := range c.changes(nil, a.Call) {
			if c.has(f) && len(c.effects[c.seen.Facts[f].Predicate][0]) == 0 {
				c.remove(f)
				p.spent = append(p.spent, f)
			}
		}
	}
}

func (p *PartialGrounding) openGoals() {
	c := p.planner
	for _, f := range p.spent {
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
// the quantifiers within it, it takes only so many as a part can hold. Room counts them down.
func (p *PartialGrounding) openAll(condition clause.Signed, declared []pddl.Var, b binding, room *int) {
	c := p.planner
	switch {
	case condition.Op == pddl.Holds:
		p.open(signed(c.intern(&condition.Atom, b), condition.Positive))
	case condition.IsQuantified():
		if room == nil {
			room = new(max(p.due, len(c.roles)))
		}
		c.eachInstance(condition.Vars, declared, b, func() bool {
			p.openAll(condition.Part(0), declared, b, room)
			*room--
			return *room > 0
		})
	default:
		for i := range condition.Parts {
			p.openAll(condition.Part(i), declared, b, room)
		}
	}
}

// eachInstance calls visit with b set to each choice of objects for some variables, until that returns false.
func (s *space) eachInstance(vars []pddl.VarID, declared []pddl.Var, b binding, visit func() bool) (finished bool) {
	if len(vars) == 0 {
		return s.tick() && visit()
	}
	defer func() { b[vars[0]] = unbound }()
	for _, b[vars[0]] = range s.source.Types[declared[vars[0]].Type].Members {
		if !s.eachInstance(vars[1:], declared, b, visit) {
			return false
		}
	}
	return true
}

// open sees to it that a literal can be reached, if a relaxed plan is to be had.
func (p *PartialGrounding) open(l literal) {
	c := p.planner
	if p.isOpen[l] || c.relations[c.seen.Facts[l.fact()].Predicate].static {
		return
	}
	if p.isOpen[l], p.opened = true, append(p.opened, l); !c.meets(l) && c.estimate(l) < never {
		p.addAll(c.plan(l, relaxedPlanBudget))
	}
}

func (p *PartialGrounding) addAll(achievers []achiever) {
	c := p.planner
	for _, a := range achievers {
		p.list(a.Call)
		for _, need := range a.preconditions {
			p.open(need)
		}
		if schema := &c.schemas[a.Action]; len(schema.applicable.Rest) > 0 {
			b := newBinding(schema.Vars)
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

func (p *PartialGrounding) list(call pddl.Call) {
	hash := hashTuple(int32(call.Action), call.Args)
	isIt := func(id ground.ActionID) bool {
		return p.Calls[id].Action == call.Action && slices.Equal(p.Calls[id].Args, call.Args)
	}
	if p.index.Find(hash, isIt) == ground.NoAction {
		p.index.Add(hash)
		p.Calls, p.idle = append(p.Calls, call), 0
	}
}
