package lifted

import (
	"context"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/ground/clause"
	"regpocl/internal/ground/query"
	"regpocl/internal/pddl"
)

// space is a task's schemas and goal, compiled against a database that starts in the initial state.
type space struct {
	*database
	schemas  []schema // by action
	symmetry symmetry

	// The goal is its literals, and whatever else it is a conjunction of.
	goals         []literal
	compoundGoals []compoundGoal

	quantifiers map[clause.Signed]quantifier
	added       []ground.Fact
}

// schema is an action whose conditions are compiled for joins.
type schema struct {
	*pddl.Action
	applicable clause.Clause
	cases      []*compiledClause
	fires      []*compiledClause // by effect: its condition, or nil if it always fires
	b          query.Binding
}

func newSpace(ctx context.Context, source *pddl.Task) *space {
	s := &space{database: newDatabase(ctx, source), quantifiers: map[clause.Signed]quantifier{}}
	s.symmetry.used = make([]int32, len(source.Objects))
	for i := range source.Actions {
		s.schemas = append(s.schemas, s.compile(&source.Actions[i]))
	}
	s.addGoals(clause.True(&source.Goal), query.NewBinding(source.GoalVars), nil)
	slices.Sort(s.goals)
	s.goals = slices.Compact(s.goals)
	s.findSymmetryCandidates()
	return s
}

func (s *space) compile(a *pddl.Action) schema {
	c := clause.Parameters(a.Arity).And(clause.True(&a.Precondition))
	for _, cost := range a.Costs {
		if cost.IsFunction {
			c.Atoms = append(slices.Clip(c.Atoms), &pddl.Atom{Predicate: s.relationOf(cost.Function), Args: cost.Args})
		}
	}
	compiled := schema{Action: a, applicable: c, cases: s.compileCases(c, a.Vars), fires: make([]*compiledClause, len(a.Effects)), b: query.NewBinding(a.Vars)}
	for i := range a.Effects {
		if e := &a.Effects[i]; !e.IsPlain() {
			// It is not split into cases, whose extra variables would only make the effect fire repeatedly.
			compiled.fires[i] = s.compileClause(clause.Over(e.Vars).And(clause.True(&e.Condition)), a.Vars)
		}
	}
	return compiled
}

// bound returns the schema of a call, with its parameters bound until release.
func (s *space) bound(call pddl.Call) *schema {
	a := &s.schemas[call.Action]
	copy(a.b, call.Args)
	return a
}

func (a *schema) release() {
	for i := range a.Arity {
		a.b[i] = query.Unbound
	}
}

// applies tests a call's precondition. It assumes that the arguments have the right types.
func (s *space) applies(call pddl.Call) bool {
	a := s.bound(call)
	defer a.release()
	return s.holds(clause.True(&a.Precondition), a.Vars, a.b)
}

// changes sets flips to the facts that an applicable call would change, in ascending order. An add wins over a delete.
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
		m := join{space: s, compiledClause: a.fires[i], b: a.b, visit: func() bool {
			flips = s.fire(flips, e, a.b)
			return true
		}}
		m.run()
	}
	slices.Sort(s.added)
	flips = slices.DeleteFunc(flips, func(f ground.Fact) bool {
		_, isAdded := slices.BinarySearch(s.added, f)
		return isAdded
	})
	for _, f := range s.added {
		if !s.has(f) {
			flips = append(flips, f)
		}
	}
	slices.Sort(flips)
	s.work += work.LiftedEffects
	return slices.Compact(flips)
}

// fire appends the true facts that an effect deletes, and notes those that it adds.
func (s *space) fire(deleted []ground.Fact, e *pddl.Effect, b query.Binding) []ground.Fact {
	for i := range e.Del {
		if f := s.findTrue(&e.Del[i], b); f != ground.NoFact {
			deleted = append(deleted, f)
		}
	}
	for i := range e.Add {
		s.added = append(s.added, s.intern(&e.Add[i], b))
	}
	return deleted
}
