package solver

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/validate"
	"regpocl/internal/search"
	"regpocl/internal/search/portfolio"
)

// A close call is a valid plan that VAL would reject, since VAL does not compare numbers exactly. A search that
// finds one keeps it in reserve and goes on for a while. If no search finds a plan that VAL accepts, it is the answer.

// checkPlan proves a plan. If the plan is valid but VAL would reject it, closeCall says why.
func checkPlan(source *pddl.Task, p *plan.Plan) (closeCall, err error) {
	err = validate.PartialOrder(source, p)
	if _, is := errors.AsType[*validate.CloseCallError](err); is {
		return err, nil
	}
	return nil, err
}

// runPortfolio is portfolio.Run, except that a close call in reserve is the result when a limit ends the race.
func runPortfolio(ctx context.Context, members []portfolio.Member, options portfolio.Options) (portfolio.Result, error) {
	members = slices.Clone(members)
	// The reserves outlive the searches, whose memory the portfolio frees when they give up.
	reserves := make([]atomic.Pointer[Solution], len(members))
	for i := range members {
		start := members[i].New
		members[i].New = func() search.Engine {
			engine := start()
			if s, is := engine.(*checked); is {
				s.reserve = &reserves[i]
			}
			return engine
		}
	}
	return portfolio.Run(ctx, members, options)
}
