// Package search is what all searches have in common: a way to run in slices of
// measured work, and the stores and queues that hold their nodes.
package search

import "regpocl/internal/ground"

// Status says how a search stands.
type Status uint8

// The ways that a search can stand.
const (
	Running Status = iota
	Solved
	Unsolvable // proved
	GaveUp
)

// Work counts a search's operations, weighted so that a unit takes about a
// nanosecond. Unlike the clock it is the same in every run.
type Work int64

// Counters say how much a search has done.
type Counters struct {
	Generated, Expanded int64
	Work                Work
	// Progress is the greatest part of the way that the search seems to have gone, from 0 to 1. Not every search tells.
	Progress float64
}

// Add sums two searches' counters.
func (c *Counters) Add(other Counters) {
	c.Generated += other.Generated
	c.Expanded += other.Expanded
	c.Work += other.Work
}

// Engine is a search that can be paused.
type Engine interface {
	// Step does a small piece of work, such as one expansion.
	Step() Status
	Counters() Counters
	// Solution is the plan, in an order that is valid, once Step has said Solved.
	Solution() []ground.ActionID
}
