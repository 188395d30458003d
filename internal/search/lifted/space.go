package lifted

import (
	"context"
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/ground/clause"
	"regpocl/internal/pddl"
)

// space is a task's schemas and goal, compiled against a world that starts in the initial state.
type space struct {
	*world
	schemas []schema // by action
	twins   twins

	// The goal is its literals, and whatever else it is a conjunction of.
	goals         []literal
	compoundGoals []compoundGoal

	quantifiers map[clause.Signed][]*query
	added       []ground.Fact
}

type schema struct {
	*pddl.Action
	applicable clause.Clause
	cases      []*query
	fires      []*query // by effect; nil for one that always does
	b          binding
}

type compoundGoal struct {
	clause.Signed
	b binding
}

func newSpace(ctx context.Context, source *pddl.Task) *space {
	s := &space{world: newWorld(ctx, source), quantifiers: map[clause.Signed][]*query{}}
	for i := range source.Actions {
		s.schemas = append(s.schemas, s.compile(&source.Actions[i]))
	}
	s.addGoals(clause.True(&source.Goal), newBinding(source.GoalVars))
	slices.Sort(s.goals)
	s.goals = slices.Compact(s.goals)
	s.findCandidateTwins()
	return s
}

func (s *space) compile(a *pddl.Action) schema {
	c := clause.Parameters(a.Arity).And(clause.True(&a.Precondition))
	for _, cost := range a.Costs {
		if cost.IsFunction {
			c.Atoms = append(slices.Clip(c.Atoms), &pddl.Atom{Predicate: s.relationOf(cost.Function), Args: cost.Args})
		}
	}
	compiled := schema{Action: a, applicable: c, cases: s.queries(c, a.Vars), fires: make([]*query, len(a.Effects)), b: newBinding(a.Vars)}
	for i := range a.Effects {
		if e := &a.Effects[i]; !e.IsPlain() {
			// Cases would add variables, and with them visits that change nothing more.
			compiled.fires[i] = s.query(clause.Over(e.Vars).And(clause.True(&e.Condition)), a.Vars)
		}
	}
	return compiled
}

func (s *space) addGoals(goal clause.Signed, b binding) {
	switch {
	case goal.Op == pddl.Holds:
		s.goals = append(s.goals, signed(s.intern(&goal.Atom, b), goal.Positive))
	case goal.IsLiteral() || !goal.NeedsAll():
		s.compoundGoals = append(s.compoundGoals, compoundGoal{goal, slices.Clone(b)})
	case goal.IsQuantified():
		s.addInstances(goal, goal.Vars, b)
	default:
		for i := range goal.Parts {
			s.addGoals(goal.Part(i), b)
		}
	}
}

func (s *space) addInstances(goal clause.Signed, vars []pddl.VarID, b binding) {
	if len(vars) == 0 {
		s.addGoals(goal.Part(0), b)
		return
	}
	for _, b[vars[0]] = range s.source.Types[s.source.GoalVars[vars[0]].Type].Members {
		if s.tick() {
			s.addInstances(goal, vars[1:], b)
		}
	}
	b[vars[0]] = unbound
}

func (s *space) meetsCompoundGoals() bool {
	return !slices.ContainsFunc(s.compoundGoals, func(g compoundGoal) bool { return !s.holds(g.Signed, s.source.GoalVars, g.b) })
}

func (w *world) isFluent(test clause.Signed) bool {
	return test.Op == pddl.Holds && !w.relations[test.Atom.Predicate].static
}

func (w *world) holdsLiteral(test clause.Signed, b binding) bool {
	if test.Op == pddl.Equal {
		return (b.value(&test.Atom.Args[0]) == b.value(&test.Atom.Args[1])) == test.Positive
	}
	return w.isTrue(&test.Atom, b) == test.Positive
}

func (s *space) holdsAll(conditions []clause.Signed, declared []pddl.Var, b binding) bool {
	return !slices.ContainsFunc(conditions, func(c clause.Signed) bool { return !s.holds(c, declared, b) })
}

// holds evaluates a condition whose free variables are bound.
func (s *space) holds(c clause.Signed, declared []pddl.Var, b binding) bool {
	switch {
	case c.IsLiteral():
		return s.holdsLiteral(c, b)
	case c.IsQuantified() && c.NeedsAll():
		return !s.holds(c.Negated(), declared, b)
	case c.IsQuantified():
		cases, known := s.quantifiers[c]
		if !known {
			cases = s.queries(clause.Over(c.Vars).And(c.Part(0)), declared)
			s.quantifiers[c] = cases
		}
		return s.isSatisfied(cases, b)
	}
	all := c.NeedsAll()
	for i := range c.Parts {
		if s.holds(c.Part(i), declared, b) != all {
			return !all
		}
	}
	return all
}

func (s *space) isSatisfied(cases []*query, b binding) bool {
	return slices.ContainsFunc(cases, func(q *query) bool {
		m := match{space: s, query: q, b: b, visit: func() bool { return false }}
		return !m.run()
	})
}

// bound returns the schema of a call, with its parameters bound until release.
func (s *space) bound(call pddl.Call) *schema {
	a := &s.schemas[call.Action]
	copy(a.b, call.Args)
	return a
}

func (a *schema) release() {
	for i := range a.Arity {
		a.b[i] = unbound
	}
}

// applies takes it for granted that the call's objects are of their types.
func (s *space) applies(call pddl.Call) bool {
	a := s.bound(call)
	defer a.release()
	return s.holds(clause.True(&a.Precondition), a.Vars, a.b)
}

// changes sets flips to the facts that a call that applies would change, in ascending order.
func (s *space) changes(flips []ground.Fact, call pddl.Call) []ground.Fact {
	a := s.bound(call)
	defer a.release()
	flips, s.added = flips[:0], s.added[:0]
	for i := range a.Effects {
		e := &a.Effects[i]
		if a.fires[i] == nil {
			flips = s.fire(flips, e, a.b)
			continue
		}
		m := match{space: s, query: a.fires[i], b: a.b, visit: func() bool { flips = s.fire(flips, e, a.b); return true }}
		m.run()
	}
	slices.Sort(s.added)
	flips = slices.DeleteFunc(flips, func(f ground.Fact) bool { _, wins := slices.BinarySearch(s.added, f); return wins })
	for _, f := range s.added {
		if !s.has(f) {
			flips = append(flips, f)
		}
	}
	slices.Sort(flips)
	s.work += 100
	return slices.Compact(flips)
}

// fire appends the true facts that an effect deletes, and notes those that it adds.
func (s *space) fire(deleted []ground.Fact, e *pddl.Effect, b binding) []ground.Fact {
	for i := range e.Del {
		if f, _ := s.locate(e.Del[i].Predicate, s.objects(&e.Del[i], b)); f != ground.NoFact && s.has(f) {
			deleted = append(deleted, f)
		}
	}
	for i := range e.Add {
		s.added = append(s.added, s.intern(&e.Add[i], b))
	}
	return deleted
}
