package solver

import (
	"slices"

	"regpocl/internal/learn"
	"regpocl/internal/learn/goalorder"
	"regpocl/internal/search"
	"regpocl/internal/search/forward"
	"regpocl/internal/search/portfolio"
	"regpocl/internal/search/relaxed"
)

// momentum is how many times its share a learned search gets as it nears the goal.
const momentum = 16

// chargeByProgress makes the charge of a search that progresses at a steady rate level off, in
// proportion to the work that it will need in all. So the quickest such search soon runs
// alone, where equal turns would have them all finish late. One that stalls pays in full.
// The square lets a slow or stuck one fade out, and leave the ordinary searches most of a long run.
func chargeByProgress(done search.Counters, stall search.Work) search.Work {
	charge := max(float64(stall), float64(done.Work)/(1+momentum*done.Progress))
	return search.Work(charge + charge*charge/float64(second))
}

// learnedPatience bounds the memory that a learned search can hold: it seldom succeeds so late.
const learnedPatience = 30 * second

// withLearned puts the model's searches ahead of the ordinary ones, which keep their order among themselves.
func (r *run) withLearned(ordinary []portfolio.Member) ([]portfolio.Member, error) {
	total, headStart := 0.0, ordinary[min(1, len(ordinary)-1)].Delay
	for _, m := range ordinary {
		total += m.Share
	}
	// Alone in its head start, the first must count for all of them, or the shares would not hold then.
	quick := func(work search.Work) search.Work { return search.Work(float64(work) / total) }
	for i := range ordinary {
		ordinary[i].Delay = quick(ordinary[i].Delay)
	}
	ordinary[0].Charge = func(done search.Counters, _ search.Work) search.Work {
		return quick(min(done.Work, headStart)) + max(done.Work-headStart, 0)
	}

	var members []portfolio.Member
	for i, name := range r.Model.MemberNames() {
		learned := r.Model.Portfolio[i]
		m := portfolio.Member{
			Name: name, Delay: quick(search.Work(learned.Delay * float64(second))), Share: learned.Share * total,
			Charge: chargeByProgress, Budget: learnedPatience,
		}
		switch {
		case learned.Search == learn.POCL && r.mayRefine():
			if r.Mode == POCL { // it has beaten the other plan-space searches, whatever the forward ones did
				m.Delay, m.Share = 0, max(m.Share, total)
			}
			recipe := ModelConfig(r.Model)
			recipe.Seed = r.Seed
			var err error
			if m, err = r.refiner(m, r.refinable, recipe, true); err != nil {
				return nil, err
			}
		case learned.Search == learn.Forward && r.Mode != POCL:
			m.New = r.forward(0, func(graph *relaxed.Graph, filter forward.Filter) search.Engine {
				return forward.NewRankedGreedy(graph.Task, learned.Ranking.ForStates(graph.Task, goalorder.Later(graph.Task, r.Model.GoalOrder)), filter)
			})
		default:
			continue
		}
		members = append(members, m)
	}
	return append(members, ordinary...), nil
}

func (r *run) hasLearnedRefiner() bool {
	return r.Model != nil && slices.ContainsFunc(r.Model.Portfolio, func(m learn.Member) bool { return m.Search == learn.POCL })
}
