package selftrain

import (
	"context"

	"golang.org/x/sync/errgroup"

	"regpocl/internal/base/fault"
)

// inTurn runs phases one after another, until one fails.
func inTurn(ctx context.Context, phases ...func(context.Context) error) error {
	for _, phase := range phases {
		if err := phase(ctx); err != nil {
			return err
		}
	}
	return nil
}

// inParallel does n jobs on the trainer's cores. If ctx ends, their results are not to be used.
func (t *Trainer) inParallel(ctx context.Context, n int, job func(i int) error) error {
	var group errgroup.Group
	group.SetLimit(max(1, t.Jobs))
	for i := range n {
		group.Go(func() (err error) {
			defer fault.Catch(&err, "learning")
			return job(i)
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return context.Cause(ctx)
}

// After maxFailures instances in a row have failed, the larger ones are not worth trying.
const maxFailures = 2

// smallestFirst tries instances in order of size, as many at once as there are cores, until they get too hard.
func (t *Trainer) smallestFirst(ctx context.Context, instances []*instance, try func(*instance) (failed bool, err error)) error {
	for failures := 0; len(instances) > 0 && failures < maxFailures; {
		failed := make([]bool, min(len(instances), max(1, t.Jobs)))
		err := t.inParallel(ctx, len(failed), func(i int) (err error) {
			failed[i], err = try(instances[i])
			return err
		})
		if err != nil {
			return err
		}
		for i := range failed {
			failures++
			if !failed[i] {
				failures = 0
			}
		}
		instances = instances[len(failed):]
	}
	return nil
}
