// This file proves that a task has no plan, and says why.

package solver

import (
	"context"
	"errors"

	"regpocl/internal/ground"
	"regpocl/internal/ground/explain"
	"regpocl/internal/ground/refute"
	"regpocl/internal/search"
	"regpocl/internal/search/portfolio"
)

func isUnsolvable(err error) bool {
	_, is := errors.AsType[*UnsolvableError](err)
	return is
}

// foundNoPlan reports whether a search has ended by itself without a plan, with a proof or not.
func foundNoPlan(err error) bool { return isUnsolvable(err) || errors.Is(err, ErrGaveUp) }

// refuteByGrounding returns an *UnsolvableError if grounding has proved that there is no plan.
func (r *run) refuteByGrounding(ctx context.Context) error {
	proof := explain.FindProof(r.Uncompressed())
	if proof == nil {
		return nil
	}
	r.proof.Store(&UnsolvableError{proof.Brief})
	return &UnsolvableError{proof.Why(ctx)}
}

// searchOrExplain is the search for a first plan. If it finds none, it says as much as it can of why.
func (r *run) searchOrExplain(ctx context.Context) (portfolio.Result, error) {
	result, err := r.search(ctx, 0)
	if errors.Is(err, ErrGaveUp) {
		r.probeGoals(ctx)
	}
	proof, proved := errors.AsType[*UnsolvableError](err)
	if !proved {
		return result, err
	}
	if winner, is := result.Search.(refuter); is {
		r.proof.Store(&UnsolvableError{"no order of steps reaches the goal"})
		return result, &UnsolvableError{winner.prover.Reason().String()}
	}
	r.proof.Store(proof)
	// The refuter may still be in its last turn, so its prover cannot be taken over.
	prover := refute.NewProver(ctx, r.source)
	if prover.Finish() {
		return result, &UnsolvableError{prover.Reason().String()}
	}
	return result, &UnsolvableError{proof.Why + r.goalsReached()}
}

// refuter runs a prover as a search that generates no nodes and never finds a plan.
type refuter struct{ prover *refute.Prover }

func startRefuter(a *attempt) portfolio.Search { return refuter{refute.NewProver(a.ctx, a.source)} }

func (s refuter) Step() search.Status {
	hasMore := s.prover.Step()
	switch {
	case s.prover.Proved():
		return search.Unsolvable
	case hasMore:
		return search.Running
	}
	return search.GaveUp
}

func (s refuter) Counters() search.Counters {
	return search.Counters{Work: search.Work(s.prover.Work())}
}

// wholeActions counts the ground actions, of which a durative one is one.
func (p *Prepared) wholeActions() int {
	count := 0
	actions := p.Uncompressed().Actions
	for i := range actions {
		snap := actions[i].Snap()
		if snap != ground.End && snap != ground.TimedLiteral {
			count++
		}
	}
	return count
}

func isTooLargeToRefute(a *attempt) bool {
	const mostActions = 2000
	return a.wholeActions() > mostActions
}

// giveFirstLook has the refuter come late, so that a task which is soon solved pays nothing. A small task is likely
// to be an exercise, whose proof should come within a second, so there it has a large share for its first work.
func giveFirstLook(a *attempt, m *portfolio.Member) {
	const (
		smallTask = 64 // ground actions
		// The first look has so many times the usual share, which makes it about half of the searches'.
		boost = 16
		// A small numeric task often has a long plan, and its proofs are quick. Those about time take longer.
		numericLook  = 5 * millisecond
		temporalLook = 100 * millisecond
	)
	m.Delay = a.headStart() + 5*millisecond
	if a.wholeActions() > smallTask {
		m.Delay += 200 * millisecond
		return
	}
	look := numericLook
	if a.IsTemporal() {
		look = temporalLook
	}
	m.Charge = func(done search.Counters, _ search.Work) search.Work {
		return min(done.Work, look)/boost + max(done.Work-look, 0)
	}
}
