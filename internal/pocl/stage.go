// This file lets one search solve a series of subproblems, each on top of the last. Package agenda does so.

package pocl

import (
	"math/rand/v2"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search/relaxed"
)

// Stage is a subproblem: to achieve more goals by refining an earlier solution, or an empty plan.
type Stage struct {
	// Depth is that of the earlier solution, which the plan must still contain. If it is 0, the plan starts from State.
	Depth int
	State ground.FactSet
	Goals []ground.Fact
	// Protected goals hold at the plan's start, and must hold at its end.
	Protected ProtectedGoals
	// IsWaypoint says that the plan leads only part of the way to a goal, so that protected derived atoms may fail at its end.
	IsWaypoint bool
	// Banned lists the actions that no new step may have.
	Banned []ground.ActionID
}

// stage is what a plan knows of its Stage. A plan for the whole task is in its first.
type stage struct {
	protected ProtectedGoals
	banned    []ground.ActionID
	firstStep StepID  // the table already accounts for the steps below this one
	bySchema  []int32 // the number of steps from there on
}

// ProtectedGoals is a set of goals, each as if linked from the start to the goal step.
// There may be thousands, so the links are not made.
type ProtectedGoals struct {
	basic   ground.FactSet // nil until there is one
	defined []ground.Fact  // these become goals again, since which disjunct to keep is the search's choice
	derived []ground.Fact  // these may take long to prove, so they are opened only if they fail
}

// Add protects a goal.
func (g *ProtectedGoals) Add(task *ground.Task, f ground.Fact) {
	switch task.Facts[f].Kind {
	case ground.Derived, ground.NegatedDerived:
		g.derived = append(g.derived, f)
	case ground.Disjunction, ground.NumericCondition:
		g.defined = append(g.defined, f)
	default:
		if g.basic == nil {
			g.basic = task.NewFactSet()
		}
		g.basic.Add(f)
	}
}

// Depth counts the refinements that have been applied.
func (p *Plan) Depth() int { return len(p.history) }

// Rewind goes back to the solution at a depth, which ends in state, and from now on estimates costs from that state by table.
func (p *Plan) Rewind(depth int, state ground.FactSet, table *relaxed.Table) {
	p.undoTo(depth)
	p.stage.firstStep = StepID(len(p.steps))
	clear(p.stage.bySchema)
	p.table = table
	p.work += table.From(state)
}

// StartStage begins the search again, for a stage to whose depth the plan has been rewound.
func (s *Search) StartStage(stage Stage) {
	p := s.plan
	p.undoTo(stage.Depth)
	if stage.IsWaypoint {
		stage.Protected.derived = nil
	}
	p.stage.protected, p.stage.banned = stage.Protected, stage.Banned
	consistent := true
	if stage.Depth == 0 {
		p.index.setInit(stage.State)
		p.derivation.forgetInitial()
		consistent = p.addGoals(stage.Protected.defined)
	}
	s.startHere(consistent && p.addGoals(stage.Goals))
}

// Random is the search's source of random numbers.
func (s *Search) Random() *rand.Rand { return s.random }

// Perturb adds to each rank from now on a random amount, of up to what one step of the estimate counts for.
func (s *Search) Perturb() { s.noise = s.weight() }

// protectGoalsFrom resolves a new step's threats to the protected goals. No ordering could, so it confronts them or fails.
func (p *Plan) protectGoalsFrom(s StepID) bool {
	goals := p.stage.protected.basic
	if goals == nil {
		return true
	}
	p.Charge(len(goals) / work.PlanScanRate)
	if goals.Shared(p.index.steps[s].clobbered) > 0 {
		return false
	}
	for i := range p.steps[s].Effects {
		if e := &p.steps[s].Effects[i]; goals.HasAny(e.Del) && !p.conditions.disable(s, e) {
			return false
		}
	}
	return true
}
