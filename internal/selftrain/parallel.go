package selftrain

import (
	"context"

	"golang.org/x/sync/errgroup"

	"regpocl/internal/base/fault"
)

// each does n things on the trainer's cores. If ctx ends, their results are not to be used.
func (t *Trainer) each(ctx context.Context, n int, do func(i int) error) error {
	var group errgroup.Group
	group.SetLimit(max(1, t.Jobs))
	for i := range n {
		group.Go(func() (err error) {
			defer fault.Catch(&err, "learning")
			return do(i)
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return context.Cause(ctx)
}

// mostFailures in a row end a climb: the problems beyond are larger still.
const mostFailures = 2

// climb tries exercises from the smallest up, as many at once as there are cores.
func (t *Trainer) climb(ctx context.Context, exercises []*exercise, try func(*exercise) (passed bool, err error)) error {
	for failures := 0; len(exercises) > 0 && failures < mostFailures; {
		passed := make([]bool, min(len(exercises), max(1, t.Jobs)))
		err := t.each(ctx, len(passed), func(i int) (err error) {
			passed[i], err = try(exercises[i])
			return err
		})
		if err != nil {
			return err
		}
		for _, ok := range passed {
			if failures++; ok {
				failures = 0
			}
		}
		exercises = exercises[len(passed):]
	}
	return nil
}
