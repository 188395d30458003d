// This file gives a temporal task a lower bound, and says when a plan has met it.

package solver

import (
	"fmt"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/ground/timeline"
)

// errWithinSeparations ends the search without a claim: a plan with closer happenings could be shorter.
var errWithinSeparations = fmt.Errorf("%w: only its separations keep the plan above the lower bound", ErrNoMoreAttempts)

// boundMakespan raises the lower bound of a temporal task whose metric is a sum of time and costs.
func (r *run) boundMakespan() {
	metric := r.source.Metric
	// The ground task may lack the steps that waive their conditions over all by lasting no time.
	if !r.IsTemporal() || metric.Expression != nil || grounder.MayWaiveOverAll(r.source) {
		return
	}
	r.raiseBound(metric.Value(timeline.LeastMakespan(r.Uncompressed()).Number(), decimal.Number{}))
}

// isWithinSeparations reports whether a temporal plan is above the bound by no more than a separation for each step, and that is a trifle.
func (r *run) isWithinSeparations(s Solution, bound *decimal.Number) bool {
	const trifle = 0.001 // of the bound
	if bound == nil || !r.IsTemporal() {
		return false
	}
	separations := r.source.Metric.Time.Float() * r.separation().Number().Float() * float64(len(s.Steps))
	return s.Cost.Sub(*bound).Float() <= min(separations, trifle*bound.Float())
}
