// This file approaches a far goal by waypoints: facts on the way to it, which need not be kept.
// An appended stage starts from a state, so it may as well stop at any other.
// That holds each search to a size that a heuristic can see through.

package agenda

import (
	"slices"

	"regpocl/internal/ground"
)

// farthest is the additive cost, in steps, beyond which a goal gets a waypoint.
// It is about what the stages of small training problems have.
const farthest = 10

// maxWaypoints bounds those of a goal whose cost is huge or infinite.
const maxWaypoints = 1000

// approach is the way to one goal.
type approach struct {
	goal *goal
	// reach is how far the next stage may go. It halves with each failure.
	reach float32
	// waypoints is how many more there may be: one may undo what the last one achieved.
	waypoints float32
}

// waypoint follows the first preconditions back from a goal to the first that is within
// reach. It returns NoFact if the stage should go for the goal itself.
func (a *Agenda) waypoint(g *goal) ground.Fact {
	task, table := a.task, a.table
	if a.approach.goal != g {
		a.approach = approach{g, farthest, min(table.Best(g.fact).Cost, maxWaypoints)}
	}
	f := g.fact
	for range task.Facts { // where costs have stopped growing, achievers may form a cycle
		way := table.Best(f)
		if way.By == ground.NoOperator || way.Cost <= a.approach.reach && task.IsBasic(f) {
			break
		}
		first := a.firstPrecondition(task.Operators[way.By].Pre)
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

// firstPrecondition returns the costliest of the preconditions that the state lacks. An agenda that yields
// puts first the one whose relaxed plan would clobber the most of the others.
func (a *Agenda) firstPrecondition(preconditions []ground.Fact) ground.Fact {
	table := a.table
	lacking := slices.DeleteFunc(slices.Clone(preconditions), func(f ground.Fact) bool { return table.Best(f).Cost == 0 })
	first, most := ground.NoFact, -1
	for _, f := range lacking {
		harm := 0
		if a.yielding != nil && len(lacking) > 1 {
			clobbered := a.clobberedFor(table, f)
			for _, other := range lacking {
				if other != f && clobbered.Has(other) {
					harm++
				}
			}
		}
		if harm > most || harm == most && table.Best(f).Cost > table.Best(first).Cost {
			first, most = f, harm
		}
	}
	return first
}

// shorten reports whether a failed stage is worth trying again with a nearer waypoint.
func (a *Agenda) shorten() bool {
	s := a.stage()
	if !a.options.Append || len(s.goals) > 1 || len(a.banned) > maxBans || !a.table.Reaches(s.goals[0].fact) {
		return false
	}
	a.approach.reach = min(a.approach.reach, a.table.Best(s.goals[0].fact).Cost) / 2
	return a.approach.reach >= 1 && a.approach.waypoints >= 1
}
