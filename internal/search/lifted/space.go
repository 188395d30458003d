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
		s.eachInstance(goal.Vars, s.source.GoalVars, b, func() bool { s.addGoals(goal.Part(0), b); return true })
	default:
		for i := range goal.Parts {
			s.addGoals(goal.Part(i), b)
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

func (s *space) meetsCompoundGoals() bool {
	return !slices.ContainsFunc(s.compoundGoals, func(g compoundGoal) bool { return !s.holds(g.Signed, s.source.GoalVars, g.b) })
}
