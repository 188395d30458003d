package regpocl

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"regpocl/internal/selftrain"
	"regpocl/internal/solver/failure"
)

// LearnOptions say how to learn.
type LearnOptions struct {
	Jobs        int // cores to use; 0 is all
	Seed        uint64
	MemoryLimit int64 // as in [SolveOptions]
	// OnProgress is called ten times a second once there is a model, and once at the end.
	OnProgress func(LearnProgress)
	// OnWarning is told what is irregular in the input, and which problems are of no use.
	OnWarning func(error)
}

// LearnProgress is how the best model so far does, on the problems that are held out from learning.
type LearnProgress struct {
	Round   int
	HeldOut int
	// Solved and SolvedWithout count those that are solved, within the round's effort, with the model and without.
	Solved, SolvedWithout int
}

// Learn solves small problems of a domain and returns what it learns from their plans, as the text
// of a model file. Pass that to [Solve] as the option Model, now or after storing it.
//
// It goes on for as long as more rounds could help, so give ctx a deadline. Neither that
// nor MemoryLimit is an error once there is a model: the best so far is returned.
func Learn(ctx context.Context, domain Source, problems []Source, options LearnOptions) (model Source, err error) {
	jobs, err := cores(options.Jobs)
	if err != nil {
		return Source{}, err
	}
	if len(problems) == 0 {
		return Source{}, newError(ErrBadOption, errors.New("there are no problems to learn from"))
	}
	c := &call{onWarning: options.OnWarning, memoryLimit: options.MemoryLimit}
	trainer := &selftrain.Trainer{Jobs: jobs, Seed: options.Seed, Warn: func(message string) { c.warn(errors.New("warning: " + message)) }}
	if options.OnProgress != nil {
		c.progress = func() {
			if o, err := trainer.Outcome(); err == nil {
				options.OnProgress(LearnProgress{o.Round, o.Of, o.Solved, o.PlainSolved})
			}
		}
	}
	ended := c.run(ctx, func(ctx context.Context) error {
		parsed, err := c.parseAll(ctx, domain, problems)
		if err != nil {
			return err
		}
		return trainer.Run(ctx, parsed)
	})
	outcome, err := trainer.Outcome()
	failed := failure.Has[*Error](ended) && !errors.Is(ended, ErrOutOfMemory)
	if err != nil || failed {
		return Source{}, cmp.Or(ended, classify(err))
	}
	text, err := outcome.Model.Marshal()
	if err != nil {
		return Source{}, classify(err)
	}
	return Source{Name: "model", Text: string(text)}, nil
}

// parseAll warns only once of what is in the domain.
func (c *call) parseAll(ctx context.Context, domain Source, problems []Source) (parsed []selftrain.Problem, err error) {
	warned := map[string]bool{}
	warn := func(warning error) {
		if text := warning.Error(); !warned[text] {
			warned[text] = true
			c.warn(warning)
		}
	}
	parsed = make([]selftrain.Problem, len(problems))
	for i, problem := range problems {
		problem.Name = cmp.Or(problem.Name, fmt.Sprintf("problems[%d]", i))
		parsed[i].Name = problem.Name
		parsed[i].Task, err = parse(ctx, domain, problem, warn)
		if err != nil {
			return nil, err
		}
	}
	return parsed, nil
}
