package pocl

import (
	"slices"

	"regpocl/internal/ground"
)

// An appended stage starts from a state, so it may as well stop at any other. A goal
// that is far away is approached by waypoints: facts on the way to it, which need
// not be kept. That holds each search to a size that a heuristic can see through.

// farthest is the additive cost, in steps, beyond which a goal gets a waypoint.
// It is about what the stages of small training problems have.
const farthest = 10

// approach is the way to one goal.
type approach struct {
	goal *goal
	// reach is how far the next stage may go. It halves with each failure.
	reach float32
	// waypoints is how many more there may be: one may undo what the last one won.
	waypoints float32
}

// setAside makes the plan's stages into one, with these actions, and empties the plan.
func (a *Agenda) setAside(actions []ground.ActionID) {
	first := a.firstInPlan()
	s := &a.stages[first]
	for _, later := range a.stages[first+1:] {
		s.goals = append(s.goals, later.goals...)
	}
	if s.actions, a.stages = actions, a.stages[:first+1]; s.waypoint == ground.NoFact {
		for _, g := range s.goals {
			a.plan.kept.add(a.plan.task, g.fact)
		}
	}
	a.plan.undoTo(0)
}

// waypoint follows the first needs back from a goal to the first that is within
// reach. It returns NoFact if the stage should go for the goal itself.
func (a *Agenda) waypoint(g *goal) ground.Fact {
	task, table := a.plan.task, a.plan.table
	if a.approach.goal != g {
		a.approach = approach{g, farthest, min(table.Best(g.fact).Cost, 1000)}
	}
	f := g.fact
	for range task.Facts { // where costs have stopped growing, achievers may form a cycle
		way := table.Best(f)
		if way.By == ground.NoOperator || way.Cost <= a.approach.reach && task.IsBasic(f) {
			break
		}
		first := a.firstNeed(task.Operators[way.By].Pre)
		if first == ground.NoFact || first == f {
			break
		}
		f = first
	}
	if f == g.fact || table.Best(g.fact).Cost <= a.approach.reach || a.approach.waypoints < 1 {
		return ground.NoFact
	}
	a.approach.waypoints--
	return f
}

// firstNeed returns the costliest of the needs that the state lacks. An agenda that yields
// puts first the one whose relaxed plan would spoil the most of the others.
func (a *Agenda) firstNeed(needs []ground.Fact) ground.Fact {
	table := a.plan.table
	lacking := slices.DeleteFunc(slices.Clone(needs), func(f ground.Fact) bool { return table.Best(f).Cost == 0 })
	first, most := ground.NoFact, -1
	for _, f := range lacking {
		spoils := 0
		if a.yielding != nil && len(lacking) > 1 {
			spoilt := a.spoiltBy(table, f)
			for _, other := range lacking {
				if other != f && spoilt.Has(other) {
					spoils++
				}
			}
		}
		if spoils > most || spoils == most && table.Best(f).Cost > table.Best(first).Cost {
			first, most = f, spoils
		}
	}
	return first
}

// shorten reports whether a failed stage is worth trying again with a nearer waypoint.
func (a *Agenda) shorten() bool {
	s := a.stage()
	if !a.Goals.Append || len(s.goals) > 1 || len(a.plan.banned) > mostBans || !a.plan.table.Reaches(s.goals[0].fact) {
		return false
	}
	a.approach.reach = min(a.approach.reach, a.plan.table.Best(s.goals[0].fact).Cost) / 2
	return a.approach.reach >= 1 && a.approach.waypoints >= 1
}
