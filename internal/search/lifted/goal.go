package lifted

import (
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground/clause"
	"regpocl/internal/ground/query"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
)

// compoundGoal is a conjunct of the goal that is not a literal. It is tested only once all the literals hold.
type compoundGoal struct {
	clause.Signed
	b query.Binding
}

// goalExpansion is the state of writing out a universal goal, with the universals within it.
type goalExpansion struct {
	until search.Work
	// failing asks only for the instances that are false in the state, and not all that could be.
	failing bool
}

// goalExpansionBudget is enough for some tens of thousands of instances.
const goalExpansionBudget search.Work = 20_000_000

// addGoals lists a goal's conjuncts. Outside any quantifier, l is nil.
func (s *space) addGoals(goal clause.Signed, b query.Binding, l *goalExpansion) {
	switch {
	case goal.Op == pddl.Holds:
		s.goals = append(s.goals, signed(s.intern(&goal.Atom, b), goal.Positive))
	case goal.IsLiteral() || !goal.NeedsAll():
		if only, found := s.onlyDisjunct(goal, b); found {
			s.addGoals(only, b, l)
		} else {
			s.compoundGoals = append(s.compoundGoals, compoundGoal{goal, slices.Clone(b)})
		}
	case !goal.IsQuantified():
		for i := range goal.Parts {
			s.addGoals(goal.Operand(i), b, l)
		}
	case l != nil:
		s.addInstances(goal, b, l)
	default:
		goals, compound := s.goals, s.compoundGoals
		if !s.addInstances(goal, b, &goalExpansion{until: s.work + goalExpansionBudget}) {
			// There are too many instances, so a join will test the whole. Those that fail now still guide the search.
			s.goals = goals
			s.compoundGoals = append(compound, compoundGoal{goal, slices.Clone(b)})
			s.addInstances(goal, b, &goalExpansion{until: s.work + goalExpansionBudget, failing: true})
		}
	}
}

// onlyDisjunct finds what is left of a disjunction, such as an implication, without the literals that can never hold.
func (s *space) onlyDisjunct(goal clause.Signed, b query.Binding) (only clause.Signed, found bool) {
	left := 0
	for i := range goal.Parts {
		if part := goal.Operand(i); !part.IsLiteral() || s.isFluent(part) || s.holdsLiteral(part, b) {
			only, left = part, left+1
		}
	}
	return only, left == 1 && !goal.IsQuantified()
}

// addInstances adds the instances of a universal goal, and reports whether it got through them within the budget.
func (s *space) addInstances(goal clause.Signed, b query.Binding, l *goalExpansion) bool {
	fails := clause.Over(goal.Vars).And(goal.Operand(0).Negated())
	if !l.failing {
		fails.Atoms = slices.DeleteFunc(fails.Atoms, func(atom *pddl.Atom) bool { return !s.relations[atom.Predicate].static })
	}
	m := join{space: s, compiledClause: s.compileClause(fails, s.source.GoalVars), b: b, relaxed: !l.failing, until: l.until, visit: func() bool {
		s.work += work.LiftedGoalInstance
		s.addGoals(goal.Operand(0), b, l)
		return s.work <= l.until
	}}
	return m.run()
}

func (s *space) meetsCompoundGoals() bool {
	return !slices.ContainsFunc(s.compoundGoals, func(g compoundGoal) bool { return !s.holds(g.Signed, s.source.GoalVars, g.b) })
}
