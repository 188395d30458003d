package solver

import (
	"context"
	"errors"

	"regpocl/internal/ground/grounder"
	"regpocl/internal/pddl"
)

// keepingOverAll runs the pipeline. A step that lasts no time need not meet its conditions over all, but a
// domain's author will hardly have meant that. So such a step is a last resort, for a task that has no other plan.
func keepingOverAll(ctx context.Context, source *pddl.Task, options Options, monitor *Monitor, emit func(Solution) error) error {
	if !grounder.MayWaiveOverAll(source) {
		return pipeline(ctx, source, options, monitor, emit)
	}
	first, solved := options, false
	first.keepOverAll = true
	err := pipeline(ctx, source, first, monitor, func(s Solution) error {
		solved = true
		return emit(s)
	})
	_, unsolvable := errors.AsType[*UnsolvableError](err)
	if solved || !unsolvable && !errors.Is(err, ErrGaveUp) {
		return err
	}
	if options.NodeLimit > 0 {
		var generated int64
		monitor.update(func(s *Stats) { generated = s.Generated })
		if generated >= options.NodeLimit && !unsolvable {
			return err
		}
		options.NodeLimit = max(options.NodeLimit-generated, 1)
	}
	return pipeline(ctx, source, options, monitor, emit)
}
