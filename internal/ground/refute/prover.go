package refute

import (
	"context"

	"regpocl/internal/base/work"
	"regpocl/internal/pddl"
)

// Work is counted in units of about a nanosecond, as a search's is, so that every run comes to the same result.
const (
	millisecond = 1_000_000
	// mostFormulas bounds the size of a model.
	mostFormulas = 300_000
	// attemptBudget bounds one exploration, and with it the memory in use. totalBudget bounds them all.
	attemptBudget = 250 * millisecond
	totalBudget   = 1000 * millisecond
	// stepBudget is what one call of Step does.
	stepBudget = millisecond / 4
)

// precisions are tried in this order.
var precisions = []precision{{}, {exact: true}, {heedsTime: true}, {heedsTime: true, exact: true}}

// Prover looks for a proof that a task has no plan, a little at a time and with a bounded effort. It tries
// the relaxation, adds up demands, and then explores for the whole goal. If that has too many states, it explores for each goal alone.
type Prover struct {
	ctx   context.Context
	model *model

	// attempts lists the sets of goals that have yet to be tried, from the current one on.
	attempts [][]*condition
	current  *attempt
	// The proof is a reachability that lacks the goal, or else a shortage.
	proof    *reachability
	shortage *Reason
	work     int64
}

// NewProver reads a task, and tries the relaxation. The prover gives up at once if the task is too large.
func NewProver(ctx context.Context, source *pddl.Task) *Prover {
	p := &Prover{ctx: ctx, model: newModel(ctx, source, mostFormulas)}
	if p.model == nil {
		return p
	}
	goals := p.model.goals
	relaxed, spent := relax(newView(p.model, goals, nil, omission{}), attemptBudget)
	p.work = spent + int64(3*work.RefuteViewStep*len(p.model.steps))
	if relaxed != nil && relaxed.refutes(goals...) {
		p.proof = relaxed
		return p
	}
	if relaxed != nil {
		p.shortage = relaxed.findShortage()
	}
	p.attempts = [][]*condition{goals}
	for i := 0; i < len(goals) && len(goals) > 1; i++ {
		p.attempts = append(p.attempts, goals[i:i+1])
	}
	return p
}

// Proved reports whether the task is known to have no plan.
func (p *Prover) Proved() bool { return p.proof != nil || p.shortage != nil }

// Work is that done so far.
func (p *Prover) Work() int64 { return p.work }

// Step does a little work, and reports whether there is more to do.
func (p *Prover) Step() (more bool) {
	if p.Proved() || len(p.attempts) == 0 || p.work > totalBudget || p.ctx.Err() != nil {
		return false
	}
	if p.current == nil {
		p.current = newAttempt(newView(p.model, p.attempts[0], nil, omission{}), attemptBudget)
		p.work += int64(work.RefuteViewStep * len(p.model.steps))
	}
	p.work += p.current.step()
	if !p.current.isOver {
		return true
	}
	switch {
	case p.current.outcome == exhausted:
		p.proof = p.current.reachability
	case p.current.outcome == reached && len(p.attempts[0]) == len(p.model.goals):
		p.attempts = nil // each goal alone would be reached too
	default:
		p.attempts = p.attempts[1:]
	}
	p.current = nil
	return true
}

// Finish does all the work that is left, and reports whether it has a proof.
func (p *Prover) Finish() bool {
	for p.Step() {
	}
	return p.Proved()
}

// attempt explores one view, ever more precisely.
type attempt struct {
	*exploration
	finer  []precision
	budget int64 // of each exploration
	isOver bool
}

func newAttempt(v *view, budget int64) *attempt {
	return &attempt{exploration: newExploration(v, precisions[0]), finer: precisions[1:], budget: budget}
}

// finish reports whether the attempt has come to its end before ctx has.
func (a *attempt) finish(ctx context.Context) bool {
	for !a.isOver && ctx.Err() == nil {
		a.step()
	}
	return a.isOver
}

// step returns the work that it has done.
func (a *attempt) step() int64 {
	before := a.work
	a.run(before + stepBudget)
	done := a.work - before
	if a.outcome == undecided && a.work < a.budget {
		return done
	}
	for len(a.finer) > 0 && !a.mayGainBy(a.finer[0]) {
		a.finer = a.finer[1:]
	}
	if len(a.finer) == 0 {
		a.isOver = true
		return done
	}
	a.exploration, a.finer = newExploration(a.view, a.finer[0]), a.finer[1:]
	return done
}

// mayGainBy reports whether another precision could succeed where the present exploration has ended without a proof.
func (a *attempt) mayGainBy(p precision) bool {
	switch {
	case a.outcome == exhausted, p.heedsTime && !a.source.IsTemporal():
		return false
	case p.exact:
		return a.widened && a.outcome == reached
	}
	return true
}
