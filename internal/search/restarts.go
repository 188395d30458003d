package search

// This file restarts a randomised search on the Luby schedule.

import (
	"math/bits"

	"regpocl/internal/ground"
)

// Restarts runs a randomised search again and again. Such a search often either succeeds
// at once or is lost for good, according to how its first ties were broken.
type Restarts struct {
	start    func(attempt uint64) Engine
	shortest Work
	earlier  Counters

	attempt    uint64
	current    Engine
	allowed    Work
	progressed Counters // when it last made progress
}

// NewRestarts takes a way to start each attempt, counting from 0, and the least work without progress after which one is given up.
func NewRestarts(shortest Work, start func(attempt uint64) Engine) *Restarts {
	r := &Restarts{start: start, shortest: shortest}
	r.restart()
	return r
}

// searchPerSetUp keeps setting up from taking more than a fifth of the time.
const searchPerSetUp = 4

func (r *Restarts) restart() {
	r.current = r.start(r.attempt)
	r.attempt++
	r.progressed = r.current.Counters()
	r.allowed = luby(r.attempt) * max(r.shortest, searchPerSetUp*r.progressed.Work)
}

// luby is the series 1, 1, 2, 1, 1, 2, 4, …, which suits any spread of running times (Luby, Sinclair and Zuckerman, 1993).
func luby(i uint64) Work {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len64(i)-1) - 1
	}
	return Work(i+1) / 2
}

// Step implements Engine.
func (r *Restarts) Step() Status {
	if now := r.current.Counters(); now.Progress > r.progressed.Progress {
		r.progressed = now
	} else if now.Work-r.progressed.Work > r.allowed {
		r.earlier = r.Counters()
		r.restart()
	}
	return r.current.Step()
}

// Counters implements Engine. It sums all attempts, and gives the best one's progress.
func (r *Restarts) Counters() Counters {
	sum := r.current.Counters()
	sum.Add(r.earlier)
	sum.Progress = max(sum.Progress, r.earlier.Progress)
	return sum
}

// Solution implements Engine.
func (r *Restarts) Solution() []ground.ActionID { return r.current.Solution() }
