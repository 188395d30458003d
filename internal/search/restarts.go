package search

import (
	"math/bits"

	"regpocl/internal/ground"
)

// Restarts runs a randomised search again and again. Such a search often either succeeds
// at once or is lost for good, according to how its first ties were broken.
type Restarts struct {
	start   func(attempt uint64) Engine
	attempt uint64
	current Engine
	allowed Work
	earlier Counters
}

// shortestAttempt is long enough for a lucky search of a large task.
const shortestAttempt Work = 100_000_000

// NewRestarts takes a way to start each attempt. They count from 1.
func NewRestarts(start func(attempt uint64) Engine) *Restarts {
	r := &Restarts{start: start}
	r.restart()
	return r
}

func (r *Restarts) restart() {
	r.attempt++
	r.current = r.start(r.attempt)
	// Setting up should not take more than a fifth of the time.
	r.allowed = luby(r.attempt) * max(shortestAttempt, 5*r.current.Counters().Work)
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
	if r.current.Counters().Work > r.allowed {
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
