package pocl

import (
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/ground/mutex"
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
	// Yield lets an agenda that appends give up won goals that hinder another.
	Yield bool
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

	won    bool // by a finished stage
	kept   bool // by one that has been set aside, as of the last recount
	waits  int  // for so many goals that are not won
	lostBy int  // the stage after which it was out of reach, or -1
}

func newGoals(task *ground.Task, later [][]int) []goal {
	spoilers := ground.ByFact(len(task.Facts), len(task.Operators), func(o ground.OperatorID) []ground.Fact {
		if action := task.Operators[o].Action; action != ground.NoAction {
			return task.Actions[action].Del
		}
		return nil
	})
	if later == nil {
		later = mutex.GoalOrder(task)
	}
	goals := make([]goal, len(task.Goal))
	for i, f := range task.Goal {
		goals[i] = goal{fact: f, later: later[i], spoilers: spoilers[f]}
	}
	return goals
}

func (a *Agenda) allGoals() []*goal {
	all := make([]*goal, len(a.goals))
	for i := range all {
		all[i] = &a.goals[i]
	}
	return all
}

// recount works out from the finished stages which goals are won, and all that follows from that.
func (a *Agenda) recount() {
	setAside := a.firstInPlan()
	for i := range a.goals {
		a.goals[i].won, a.goals[i].waits = false, 0
	}
	for i, s := range a.stages[:len(a.stages)-1] {
		for _, g := range s.givenUp {
			g.won = false
		}
		for _, g := range s.goals {
			g.won, g.kept = s.waypoint == ground.NoFact, i < setAside
		}
	}
	a.plan.table.BarNone()
	a.plan.kept, a.plan.banned, a.pending = kept{}, nil, nil
	for _, g := range a.allGoals() {
		a.plan.task.Source.Poll()
		for _, later := range g.later {
			a.goals[later].waits++
		}
		if !g.won {
			a.pending = append(a.pending, g)
		} else if a.win(g); g.kept {
			a.plan.kept.add(a.plan.task, g.fact)
		}
	}
	if len(a.pending) > a.span { // the urgent ones must be among those that are weighed
		slices.SortStableFunc(a.pending, func(g, h *goal) int { return h.urgency - g.urgency })
	}
	a.plan.Charge(10 * (len(a.goals) + len(a.stages)))
}

func (a *Agenda) win(g *goal) {
	g.won, g.lostBy = true, -1
	a.plan.table.Bar(g.spoilers)
	for _, later := range g.later {
		a.goals[later].waits--
	}
}

// dropPending closes the gap from the front of the list, which is where goals are taken from.
func (a *Agenda) dropPending(g *goal) {
	copy(a.pending[1:], a.pending[:slices.Index(a.pending, g)])
	a.pending = a.pending[1:]
}

// weighed lists the goals that the next one is chosen from.
func (a *Agenda) weighed() []*goal { return a.pending[:min(a.span, len(a.pending))] }

// noteLost blames the last finished stage for the goals that have newly gone out of reach.
func (a *Agenda) noteLost(goals []*goal) {
	for _, g := range goals {
		switch last := len(a.stages) - 2; {
		case a.plan.table.Reaches(g.fact):
			g.lostBy = -1
		case g.lostBy < 0 || g.lostBy > last:
			g.lostBy = last
		}
	}
}

// nextGoal prefers a goal that has gone out of reach, while there is least to take
// back, or a negated derived atom, which limits how the others can be won; then one that waits for no other, the most urgent, and the best ranked.
func (a *Agenda) nextGoal() []*goal {
	var best *goal
	var bestKey [3]float32
	for i, g := range a.pending {
		if i >= a.span && bestKey[0] <= 0 {
			break
		}
		a.plan.work += 30
		key, jitter := [3]float32{float32(g.waits), -float32(g.urgency)}, float32(1)
		if g.lostBy >= 0 || a.plan.isDenial(g.fact) {
			key[0] = -1
		}
		if a.isPostponed(g) {
			key[0] = float32(len(a.goals))
		}
		if a.round > 1 || a.yielding != nil && a.yielding.yields > 0 || a.Seed != 0 {
			jitter += a.random.Float32()
		}
		if best != nil && slices.Compare(key[:2], bestKey[:2]) > 0 {
			continue
		}
		rank, work := a.Goals.Next.Rank(g.fact, a.stage().state, a.plan.table)
		a.plan.work += work
		if key[2] = rank * jitter; best == nil || slices.Compare(key[:], bestKey[:]) < 0 {
			best, bestKey = g, key
		}
	}
	if best == nil {
		return nil
	}
	return []*goal{best}
}
