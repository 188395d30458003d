// This file decides whether steps that last no time may waive their conditions over all.

package solver

import (
	"context"

	"regpocl/internal/ground/grounder"
	"regpocl/internal/pddl"
)

// keepingOverAll runs the pipeline. A step that lasts no time need not meet its conditions over all, but a
// domain's author will hardly have meant that. So such a step is a last resort, for a task that has no other plan.
func keepingOverAll(ctx context.Context, source *pddl.Task, options Options, monitor *Monitor, emit func(Solution) error) error {
	if !grounder.MayWaiveOverAll(source) {
		return pipeline(ctx, source, options, monitor, emit)
	}
	solved := false
	first := options
	first.keepOverAll = true
	err := pipeline(ctx, source, first, monitor, func(s Solution) error {
		solved = true
		return emit(s)
	})
	if solved || !foundNoPlan(err) {
		return err
	}
	if options.NodeLimit > 0 {
		generated := monitor.Counted().Generated
		if generated >= options.NodeLimit && !isUnsolvable(err) {
			return err
		}
		options.NodeLimit = max(options.NodeLimit-generated, 1)
	}
	return pipeline(ctx, source, options, monitor, emit)
}
