package pocl

import (
	"regpocl/internal/ground"
	"regpocl/internal/ground/timeline"
	"regpocl/internal/search"
)

// network is the temporal network of a plan, whose points are its steps: starts, ends and timed literals.
type network struct {
	timeline.Network[StepID]
	work *search.Work
}

// push adds the point of the newest step.
func (n *network) push(earliest, latest ground.Ticks) { n.Add(earliest, latest) }

// require puts to at least lag after from, and reports whether times can still be found.
func (n *network) require(from, to StepID, lag ground.Ticks) bool {
	consistent, work := n.Require(from, to, lag)
	*n.work += search.Work(work)
	return consistent
}
