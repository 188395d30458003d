// This file keeps track of the goals, and chooses the next.

package agenda

import (
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/ground/mutex"
	"regpocl/internal/pocl"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
)

// GoalRanking says which goal is best taken next.
type GoalRanking interface {
	// Rank is lower for a better goal. The table's estimates are from the state.
	// Its work, in about nanoseconds, counts as the search's.
	Rank(goal ground.Fact, state ground.FactSet, table *relaxed.Table) (float32, search.Work)
}

// ByWork ranks goals by their additive work, multiplied by this sign.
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
	deleters []ground.OperatorID // those whose actions delete it
	urgency  int                 // the last round that it ended

	achieved bool // by a finished stage
	setAside bool // with its stage, as of the last recount
	waits    int  // for so many goals that are not achieved
	lostBy   int  // the stage after which it was out of reach, or -1
}

func newGoals(task *ground.Task, later [][]int) []*goal {
	deleters := ground.ByFact(len(task.Facts), len(task.Operators), func(o ground.OperatorID) []ground.Fact {
		if action := task.Operators[o].Action; action != ground.NoAction {
			return task.Actions[action].Del
		}
		return nil
	})
	if later == nil {
		later = mutex.GoalOrder(task)
	}
	goals := make([]*goal, len(task.Goal))
	for i, f := range task.Goal {
		goals[i] = &goal{fact: f, later: later[i], deleters: deleters[f]}
	}
	return goals
}

// recount works out from the finished stages which goals are achieved, and all that follows from that.
func (a *Agenda) recount() {
	firstInPlan := a.firstInPlan()
	for _, g := range a.goals {
		g.achieved, g.waits = false, 0
	}
	for i, s := range a.stages[:len(a.stages)-1] {
		for _, g := range s.givenUp {
			g.achieved = false
		}
		for _, g := range s.goals {
			g.achieved = s.waypoint == ground.NoFact
			g.setAside = i < firstInPlan
		}
	}
	a.table.BarNone()
	a.protected, a.banned, a.pending = pocl.ProtectedGoals{}, nil, nil
	for _, g := range a.goals {
		a.task.Source.Poll()
		for _, later := range g.later {
			a.goals[later].waits++
		}
		if !g.achieved {
			a.pending = append(a.pending, g)
			continue
		}
		a.achieve(g)
		if g.setAside {
			a.protected.Add(a.task, g.fact)
		}
	}
	if len(a.pending) > a.span { // the urgent ones must be among the candidates
		slices.SortStableFunc(a.pending, func(g, h *goal) int { return h.urgency - g.urgency })
	}
	a.plan.Charge(work.AgendaRecount * (len(a.goals) + len(a.stages)))
}

func (a *Agenda) achieve(g *goal) {
	g.achieved, g.lostBy = true, -1
	a.table.Bar(g.deleters)
	for _, later := range g.later {
		a.goals[later].waits--
	}
}

// dropPending closes the gap from the front of the list, which is where goals are taken from.
func (a *Agenda) dropPending(g *goal) {
	copy(a.pending[1:], a.pending[:slices.Index(a.pending, g)])
	a.pending = a.pending[1:]
}

// candidates lists the goals that the next one is chosen from.
func (a *Agenda) candidates() []*goal { return a.pending[:min(a.span, len(a.pending))] }

// noteLost blames the last finished stage for the goals that have newly gone out of reach.
func (a *Agenda) noteLost(goals []*goal) {
	for _, g := range goals {
		switch last := len(a.stages) - 2; {
		case a.table.Reaches(g.fact):
			g.lostBy = -1
		case g.lostBy < 0 || g.lostBy > last:
			g.lostBy = last
		}
	}
}

// nextGoal prefers a goal that has gone out of reach, while there is least to take back, or a negated derived atom,
// which limits how the others can be achieved. Then come the goal that waits for fewest, the most urgent, and the best ranked.
func (a *Agenda) nextGoal() []*goal {
	var best *goal
	var bestKey [3]float32 // those three, compared in turn; lower is better
	for i, g := range a.pending {
		if i >= a.span && bestKey[0] <= 0 {
			break
		}
		a.plan.Charge(work.AgendaCandidate)
		key := [3]float32{float32(g.waits), -float32(g.urgency)}
		if g.lostBy >= 0 || a.plan.IsNegation(g.fact) {
			key[0] = -1
		}
		if a.isPostponed(g) {
			key[0] = float32(len(a.goals))
		}
		jitter := float32(1)
		if a.round > 1 || a.yielding != nil && a.yielding.yields > 0 || a.search.Seed != 0 {
			jitter += a.search.Random().Float32()
		}
		if best != nil && slices.Compare(key[:2], bestKey[:2]) > 0 {
			continue
		}
		rank, spent := a.options.Next.Rank(g.fact, a.stage().state, a.table)
		a.plan.Charge(int(spent))
		key[2] = rank * jitter
		if best == nil || slices.Compare(key[:], bestKey[:]) < 0 {
			best, bestKey = g, key
		}
	}
	if best == nil {
		return nil
	}
	return []*goal{best}
}
