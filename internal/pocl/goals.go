package pocl

import (
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
)

// Goals says how an agenda goes through the goals.
type Goals struct {
	// Later lists, for each goal, those that should wait for it. If nil, they are the task's own orders.
	Later [][]int
	// Next chooses among the goals that wait for none. If nil, it is MostWork.
	Next GoalRanking
	// Append puts each stage's steps after all earlier ones.
	Append bool
}

// GoalRanking says which goal is best taken next.
type GoalRanking interface {
	// Rank is lower for a better goal. The table's estimates are from the state.
	// Its work, in about nanoseconds, counts as the search's.
	Rank(goal ground.Fact, state ground.FactSet, table *relaxed.Table) (float32, search.Work)
}

// ByWork ranks goals by their additive work, times itself.
type ByWork float32

// The goal with most work has steps that the others may share; the one with least is near at hand.
const (
	MostWork  ByWork = -1
	LeastWork ByWork = 1
)

// Rank implements GoalRanking.
func (sign ByWork) Rank(goal ground.Fact, _ ground.FactSet, table *relaxed.Table) (float32, search.Work) {
	return float32(sign) * table.Best(goal).Work, 0
}

type goal struct {
	fact     ground.Fact
	later    []int               // the goals that should wait for this one
	spoilers []ground.OperatorID // those whose actions delete it
	urgency  int                 // the last round that it ended

	planned bool // some stage has it
	lostBy  int  // the stage after which it was out of reach, or -1
}

func newGoals(task *ground.Task, later [][]int) []goal {
	spoilers := ground.ByFact(len(task.Facts), len(task.Operators), func(o ground.OperatorID) []ground.Fact {
		if action := task.Operators[o].Action; action != ground.NoAction {
			return task.Actions[action].Del
		}
		return nil
	})
	if later == nil {
		later = task.GoalOrder()
	}
	goals := make([]goal, len(task.Goal))
	for i, f := range task.Goal {
		goals[i] = goal{fact: f, later: later[i], spoilers: spoilers[f]}
	}
	return goals
}

// nextGoal prefers a goal that has gone out of reach, while there is least to take
// back; then one that waits for no other, the most urgent, and the best ranked.
func (a *Agenda) nextGoal() []*goal {
	waits := make([]int, len(a.goals))
	for _, g := range a.goals {
		if !g.planned {
			for _, later := range g.later {
				waits[later]++
			}
		}
	}
	var best []*goal
	var bestKey [3]float32
	for i := range a.goals {
		g := &a.goals[i]
		if g.planned {
			continue
		}
		key, jitter := [3]float32{float32(waits[i]), -float32(g.urgency)}, float32(1)
		if g.lostBy >= 0 {
			key[0] = -1
		}
		if a.round > 1 || a.Seed != 0 {
			jitter += a.random.Float32()
		}
		if best != nil && slices.Compare(key[:2], bestKey[:2]) > 0 {
			continue
		}
		rank, work := a.Goals.Next.Rank(g.fact, a.stage().state, a.plan.table)
		a.plan.work += work
		if key[2] = rank * jitter; best == nil || slices.Compare(key[:], bestKey[:]) < 0 {
			best, bestKey = []*goal{g}, key
		}
	}
	a.plan.work += search.Work(30 * len(a.goals))
	return best
}
