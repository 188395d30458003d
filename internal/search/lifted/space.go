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
	*database
	schemas  []schema // by action
	symmetry symmetry

	// The goal is its literals, and whatever else it is a conjunction of.
	goals         []literal
	compoundGoals []compoundGoal

	quantifiers map[clause.Signed]quantifier
	added       []ground.Fact
}

type schema struct {
	*pddl.Action
	applicable clause.Clause
	cases      []*compiledClause
	fires      []*compiledClause // by effect; nil for one that always does
	b          binding
}

func newSpace(ctx context.Context, source *pddl.Task) *space {
	s := &space{database: newDatabase(ctx, source), quantifiers: map[clause.Signed]quantifier{}}
	s.symmetry.used = make([]int32, len(source.Objects))
	for i := range source.Actions {
		s.schemas = append(s.schemas, s.compile(&source.Actions[i]))
	}
	s.addGoals(clause.True(&source.Goal), newBinding(source.GoalVars), nil)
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
	compiled := schema{Action: a, applicable: c, cases: s.compileCases(c, a.Vars), fires: make([]*compiledClause, len(a.Effects)), b: newBinding(a.Vars)}
	for i := range a.Effects {
		if e := &a.Effects[i]; !e.IsPlain() {
			// Cases would add variables, and with them visits that change nothing more.
			compiled.fires[i] = s.compileClause(clause.Over(e.Vars).And(clause.True(&e.Condition)), a.Vars)
		}
	}
	return compiled
}
