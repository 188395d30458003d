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

// refuteByGrounding returns an *UnsolvableError if grounding has proved that there is no plan.
func refuteByGrounding(ctx context.Context, task *ground.Task, monitor *Monitor) error {
	proof := explain.FindProof(task)
	if proof == nil {
		return nil
	}
	monitor.proof.Store(&UnsolvableError{proof.Brief})
	return &UnsolvableError{proof.Why(ctx)}
}

// searchOrExplain is the search for a first plan. If it finds none, it says as much as it can of why.
func (r *run) searchOrExplain(ctx context.Context) (portfolio.Result, error) {
	members, err := r.entrants(ctx)
	if err != nil {
		return portfolio.Result{}, err
	}
	refuter := &refuter{start: func() *refute.Prover { return refute.NewProver(ctx, r.Task.Source) }}
	members = append(r.watchGoals(members), r.refuterMember(refuter)...)
	result, err := r.race(ctx, members)

	proof, proved := errors.AsType[*UnsolvableError](err)
	switch {
	case proved && result.By == refuterName:
		r.proof.Store(&UnsolvableError{"no order of steps reaches the goal"})
		return result, &UnsolvableError{refuter.prover.Reason().String()}
	case proved:
		r.proof.Store(proof)
		// The member may still be in its last turn, so its prover cannot be taken over.
		if prover := refuter.start(); prover.Finish() {
			return result, &UnsolvableError{prover.Reason().String()}
		}
		return result, &UnsolvableError{proof.Why + r.goalsReached()}
	case errors.Is(err, ErrGaveUp):
		r.probeGoals(ctx)
	}
	return result, err
}

const refuterName = "refuter"

// The prover's share depends on the number of ground actions, of which a durative one counts once.
const (
	// A tiny task is likely to be an exercise, whose proof should come within a second. So is a small temporal
	// one. A small numeric one often has a long plan, so after a first look it spares only a few percent.
	tinyTask, smallTask = 24, 64
	firstLook           = 30 * millisecond
	// A task up to this size spares a few percent once it has taken a while, and a larger one nothing.
	mediumTask = 2000

	largeShare, smallShare = 6, 0.4
)

// refuterMember returns the member that looks for a proof, if the task needs one. Without time and numbers the
// searches run out of states by themselves. It comes late, so that a task which is soon solved pays nothing.
func (r *run) refuterMember(engine search.Engine) []portfolio.Member {
	if !r.isChecked() {
		return nil
	}
	steps := 0
	for i := range r.Uncompressed().Actions {
		if part := r.Uncompressed().Actions[i].Snap(); part != ground.End && part != ground.TimedLiteral {
			steps++
		}
	}
	member := portfolio.Member{
		Name: refuterName, New: func() search.Engine { return engine }, Delay: r.headStart() + 5*millisecond, Share: largeShare,
		// It stops by itself, well before this. To have a patience makes it the first to go when memory is short.
		Budget: 5 * second,
	}
	switch {
	case steps > mediumTask:
		return nil
	case steps > smallTask:
		member.Delay, member.Share = member.Delay+200*millisecond, smallShare
	case steps > tinyTask && !r.IsTemporal():
		member.Charge = func(done search.Counters, _ search.Work) search.Work {
			return min(done.Work, firstLook) + max(done.Work-firstLook, 0)*(largeShare/smallShare)
		}
	}
	return []portfolio.Member{member}
}

// refuter runs a prover as a search that generates no nodes and never finds a plan.
type refuter struct {
	start  func() *refute.Prover
	prover *refute.Prover
}

func (e *refuter) Step() search.Status {
	if e.prover == nil {
		e.prover = e.start()
	}
	more := e.prover.Step()
	switch {
	case e.prover.Proved():
		return search.Unsolvable
	case more:
		return search.Running
	}
	return search.GaveUp
}

func (e *refuter) Counters() search.Counters {
	return search.Counters{Work: search.Work(e.prover.Work())}
}

func (e *refuter) Solution() []ground.ActionID { return nil }
