package forward

// This file breaks ties between successors by the costs of their actions. Estimates count steps as well as
// costs, and lazy search ranks all of a state's successors alike, so otherwise the grounder's order would decide.

import (
	"cmp"
	"math"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// costTable has the cost of each action. It is nil if all cost the same, and then no tie is broken.
type costTable []float32

func newCostTable(task *ground.Task) costTable {
	differs := func(a ground.Action) bool { return a.Cost.Cmp(task.Actions[0].Cost) != 0 }
	if !slices.ContainsFunc(task.Actions, differs) {
		return nil
	}
	costs := make(costTable, len(task.Actions))
	for a := range costs {
		costs[a] = float32(task.Actions[a].Cost.Float())
	}
	return costs
}

func (c costTable) compare(a, b ground.ActionID) int { return cmp.Compare(c[a], c[b]) }

// competitor is a preferred action with a precondition that some preferred action deletes.
type competitor struct {
	action ground.ActionID
	place  int         // among the preferred actions
	needs  ground.Fact // the first such precondition
	key    float32     // lower is tried sooner
}

// orderCompetitors reorders the preferred actions that compete for a fact, such as a vehicle's place. Those that
// leave the fact true come first, and then the cheapest. Each group keeps its places among the other actions:
// to order them all by cost would give all the work to the cheapest agent, and so lengthen temporal plans.
func (g *greedy) orderCompetitors(preferred []ground.ActionID) {
	deleted := g.next
	clear(deleted)
	for _, a := range preferred {
		deleted.AddAll(g.task.Actions[a].Del)
	}
	g.competitors = g.competitors[:0]
	for place, a := range preferred {
		pre := g.task.Actions[a].Pre
		if i := slices.IndexFunc(pre, deleted.Has); i >= 0 {
			g.competitors = append(g.competitors, competitor{a, place, pre[i], g.competitorKey(a, pre[i])})
		}
	}
	slices.SortStableFunc(g.competitors, func(a, b competitor) int { return cmp.Compare(a.needs, b.needs) })
	g.places = g.places[:0]
	for _, c := range g.competitors {
		g.places = append(g.places, c.place)
	}
	slices.SortStableFunc(g.competitors, func(a, b competitor) int {
		return cmp.Or(cmp.Compare(a.needs, b.needs), cmp.Compare(a.key, b.key))
	})
	for i, c := range g.competitors {
		preferred[g.places[i]] = c.action
	}
	g.Work += search.Work(work.CostSort * len(preferred))
}

// competitorKey puts an action last if it achieves a goal that would have to be undone, such as being home again.
func (g *greedy) competitorKey(a ground.ActionID, needs ground.Fact) float32 {
	action := &g.task.Actions[a]
	switch {
	case g.landmarks.IsTooEarly(g.accepted, action.Add):
		return math.MaxFloat32
	case slices.Contains(action.Del, needs):
		return g.costs[a]
	default:
		return -math.MaxFloat32
	}
}

// cheapestInstead returns the cheapest applicable action that deletes the same facts as a, which achieves a landmark,
// and that achieves a landmark as near. Every plan needs them all, so only their order is at stake. Other subgoals
// may be needless by now, and to go for the cheapest of those makes detours.
func (l *lookahead) cheapestInstead(a ground.ActionID, subgoal ground.Fact) ground.ActionID {
	if !l.landmarks.Has(subgoal) {
		return a
	}
	actions, asNear := l.task.Actions, l.next
	clear(asNear)
	for _, s := range l.subgoals {
		if l.planner.Cost[s.Fact] == l.planner.Cost[subgoal] && l.landmarks.Has(s.Fact) {
			asNear.Add(s.Fact)
		}
	}
	for _, b := range l.applicable {
		if l.costs[b] < l.costs[a] && slices.Equal(actions[b].Del, actions[a].Del) && slices.ContainsFunc(actions[b].Add, asNear.Has) {
			a = b
		}
	}
	l.Work += search.Work(work.LookaheadTest * (len(l.subgoals) + len(l.applicable)))
	return a
}
