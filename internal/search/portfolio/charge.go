// This file makes a member's share follow its progress.

package portfolio

import "regpocl/internal/search"

// FollowProgress returns a Charge for one member. Its work counts half just after it has made progress,
// and half as much again once it has been stalled for all but the start of its run. So a search that
// is getting on has up to three times the share of one that is not, and none is ever starved.
func FollowProgress() func(done search.Counters, stall search.Work) search.Work {
	const leastRate = 0.5
	var before, charge search.Work
	return func(done search.Counters, stall search.Work) search.Work {
		rate := leastRate + float64(stall)/float64(max(done.Work, 1))
		charge += search.Work(rate * float64(done.Work-before))
		before = done.Work
		return charge
	}
}

// FollowGains returns a Charge for one improver, which makes progress whenever it finds a better plan. Gains come ever more
// seldom, so its work counts for more only as its stall grows beside all that it did before. None is ever starved.
func FollowGains() func(done search.Counters, stall search.Work) search.Work {
	const (
		shortestRun = 100 * turn // a shorter one does not tell what an improver can do
		highestRate = 8
	)
	var before, charge search.Work
	return func(done search.Counters, stall search.Work) search.Work {
		rate := min(1+float64(stall)/float64(max(done.Work-stall, shortestRun)), highestRate)
		charge += search.Work(rate * float64(done.Work-before))
		before = done.Work
		return charge
	}
}
