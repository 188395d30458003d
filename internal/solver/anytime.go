// This file is the search for better plans, in every kind of task. The improvers are members
// of a portfolio and share an incumbent. Each either persists, or restarts with a growing budget.

package solver

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"

	"regpocl/internal/base/decimal"
	"regpocl/internal/base/plural"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/improve"
	"regpocl/internal/search/portfolio"
)

// adopter is an improver that persists. It says Solved each time that it has a better plan, and is then stepped on.
type adopter interface {
	// Adopt tells it of a better plan than the one that it was built from or last told of, in its own view's actions.
	Adopt(sequence []ground.ActionID)
}

// lowerBounded is a search that raises a lower bound, and says Solved only of a cheapest plan.
type lowerBounded interface {
	// Beat tells it the cost of the incumbent.
	Beat(decimal.Number)
	LowerBound() decimal.Number
}

// ErrNoMoreAttempts ends a search for better plans that has proved nothing.
var ErrNoMoreAttempts = errors.New("there is nothing left to try")

// The other ways in which one ends by itself.
var (
	errOptimal = errors.New("no plan is better")
	errSpent   = errors.New("the budget is spent")
)

// endedByItself reports whether improve has ended for a reason of its own, and not at a limit or a fault.
func endedByItself(err error) bool {
	return errors.Is(err, errOptimal) || errors.Is(err, errSpent) || errors.Is(err, ErrNoMoreAttempts)
}

// anytime delivers ever better plans. It returns nil once the last is known to be optimal.
func (r *run) anytime(ctx context.Context, best Solution) (err error) {
	r.boundMakespan()
	if r.isPartial {
		best, err = r.improveInParts(ctx, best)
	} else {
		best, err = r.improve(ctx, best, 0, r.deliver)
	}
	if !errors.Is(err, errOptimal) {
		return err
	}
	r.raiseBound(best.Cost)
	return nil
}

// improve runs the selected improvers, within a budget unless that is 0, and passes each better plan
// to deliver. It returns the best plan, and why it ended. On one core, a budget makes both the same in every run.
func (r *run) improve(ctx context.Context, first Solution, budget search.Work, deliver func(Solution) error) (Solution, error) {
	r = r.continued()
	shared := &incumbent{run: r, deliver: deliver}
	shared.replace(first)
	attempts := r.lineUp(ctx, &first)
	members := r.members(attempts)
	for i, a := range attempts {
		m := &members[i]
		firstBudget := m.Budget
		if a.row.findsFirstPlans() {
			firstBudget = r.headStart() + search.Work(m.Share*float64(restartBudgetPerShare))
		}
		var refund search.Work
		m.New = func() portfolio.Search {
			return &improver{incumbent: shared, attempt: a, budget: firstBudget, refund: &refund}
		}
		m.AfterTurn = func(s portfolio.Search) error { return s.(*improver).afterTurn() }
		charge := portfolio.FollowGains()
		m.Charge = func(done search.Counters, stall search.Work) search.Work { return charge(done, stall) - refund }
		m.Budget = 0
	}
	if shared.outcome() != nil {
		return first, shared.outcome()
	}
	result, err := r.runPortfolio(ctx, members, budget)
	switch {
	case err != nil:
	case r.isAtNodeLimit():
		err = fmt.Errorf("%w after generating %s", ErrGaveUp, plural.Count(r.Counted().Generated, "node"))
	case budget > 0 && result.Work >= budget:
		err = errSpent
	default:
		err = ErrNoMoreAttempts
	}
	// An improver may still be in its last turn. Once it has delivered what it has in hand, it can deliver nothing more.
	shared.mu.Lock()
	defer shared.mu.Unlock()
	shared.end(err)
	return *shared.best.Load(), shared.outcome()
}

// incumbent is the best plan so far, which the improvers share.
type incumbent struct {
	*run
	deliver func(Solution) error

	mu    sync.Mutex // held while a plan is offered
	best  atomic.Pointer[Solution]
	ended atomic.Pointer[error]
}

// end stops the improvers. The first reason stands.
func (in *incumbent) end(why error) { in.ended.CompareAndSwap(nil, &why) }

// outcome is nil until there is a reason to stop.
func (in *incumbent) outcome() error {
	if why := in.ended.Load(); why != nil {
		return *why
	}
	return nil
}

func (in *incumbent) replace(best Solution) {
	in.best.Store(&best)
	if !in.isChecked() && in.Task.Cost(best.sequence).Sign() == 0 {
		in.end(errOptimal)
	}
	in.endIfAtBound()
}

func (in *incumbent) endIfAtBound() {
	stats, _ := in.Stats()
	best := in.best.Load()
	switch {
	case stats.ProvesOptimal(best.Cost):
		in.end(errOptimal)
	case in.isWithinSeparations(*best, stats.LowerBound):
		in.end(errWithinSeparations)
	}
}

// offer takes the plan of a search that has said Solved, if it is better.
func (in *incumbent) offer(by string, s portfolio.Search) (isBetter bool, err error) {
	in.foundPlan()
	in.mu.Lock()
	defer in.mu.Unlock()
	if in.outcome() != nil {
		return false, nil
	}
	best := *in.best.Load()
	var found Solution
	if c, is := s.(*checked); is {
		found = c.solution(by)
	} else {
		sequence := improve.DropUseless(in.Task, s.(search.Engine).Solution())
		if !in.Task.Cost(sequence).Less(in.Task.Cost(best.sequence)) {
			return false, nil
		}
		found, err = in.finish(by, sequence)
		if err != nil {
			return false, err
		}
		// Finishing may have made the incumbent cheaper than its sequence. The improvers go on from this one in any case.
		best.sequence = sequence
	}
	if !in.source.Metric.Better(found.Cost, best.Cost) {
		in.replace(best)
		return false, nil
	}
	if err := in.deliver(found); err != nil {
		return false, err
	}
	in.replace(found)
	return true, nil
}

const (
	// restartBudgetPerShare is for the first attempt of a search that could also find a first plan, beside the head start.
	restartBudgetPerShare = 10 * millisecond
	// budgetGrowth multiplies the budget after each attempt that has used it up.
	budgetGrowth = 1.2
)

// improver is a member of the portfolio that makes one attempt after another. An attempt
// may say Unsolvable only if there is no better plan for it to find, which ends the run.
type improver struct {
	incumbent *incumbent
	attempt   *attempt
	search    portfolio.Search // nil between attempts
	budget    search.Work      // of this attempt; 0 is no limit
	// fruitless counts the attempts in a row that have given up by themselves.
	fruitless int
	// gains counts the plans of its own that were better than the incumbent.
	gains         int
	past, current search.Counters
	// refund is the work of the attempts that found a better plan. It is not charged, since the next often finds one too.
	refund *search.Work
}

func (m *improver) Counters() search.Counters {
	counters := m.past
	counters.Add(m.current)
	counters.Progress = float64(m.gains) / float64(m.gains+1)
	return counters
}

func (m *improver) Step() search.Status {
	if m.search == nil && !m.start() {
		return search.GaveUp
	}
	m.catchUp()
	status := m.search.Step()
	m.current = m.search.Counters()
	switch {
	case status == search.Unsolvable && m.attempt.isChecked(): // it has seen time or numbers only roughly
		m.incumbent.end(ErrNoMoreAttempts)
	case status == search.Unsolvable:
		m.incumbent.end(errOptimal)
	case status == search.Solved:
		m.handOver()
	case status == search.GaveUp:
		m.fruitless++
		m.endAttempt()
	case m.budget > 0 && m.current.Work >= m.budget:
		m.budget = search.Work(float64(m.budget) * budgetGrowth)
		m.fruitless = 0
		m.endAttempt()
	}
	if m.incumbent.outcome() != nil {
		return search.GaveUp
	}
	return search.Running
}

// start begins an attempt, if there is a new one to make. A search for first plans has none once it has failed with each weight.
func (m *improver) start() bool {
	if m.attempt.row.findsFirstPlans() && m.fruitless >= len(weights) {
		return false
	}
	m.attempt.best = m.incumbent.best.Load()
	m.past.Work += work.RestartImprover
	m.search = m.attempt.start()
	if bounded, is := m.search.(lowerBounded); is {
		bounded.Beat(m.attempt.Task.Cost(m.attempt.bestSequence()))
	}
	return m.search != nil
}

// catchUp tells the attempt of a new incumbent. One that cannot be told goes on with the bound that it has.
func (m *improver) catchUp() {
	best := m.incumbent.best.Load()
	if best == m.attempt.best {
		return
	}
	m.attempt.best = best
	switch s := unwrap(m.search).(type) {
	case lowerBounded:
		s.Beat(m.attempt.Task.Cost(m.attempt.bestSequence()))
	case adopter:
		if sequence := m.attempt.bestSequence(); sequence != nil {
			s.Adopt(sequence)
		}
	}
}

// handOver offers the attempt's plan, and ends the attempt unless it persists.
func (m *improver) handOver() {
	m.fruitless = 0
	isBetter, err := m.incumbent.offer(m.attempt.row.name, m.search)
	if err != nil {
		m.incumbent.end(err)
	}
	if isBetter {
		m.gains++
	}
	switch unwrap(m.search).(type) {
	case lowerBounded:
		m.incumbent.end(errOptimal)
	case adopter:
	default:
		if m.incumbent.best.Load() != m.attempt.best {
			*m.refund += m.current.Work
		}
		m.endAttempt()
	}
}

func (m *improver) endAttempt() {
	last := m.attempt
	m.attempt = &attempt{run: last.run, ctx: last.ctx, row: last.row, seed: last.seed + 1, number: last.number + 1}
	m.search = nil
	m.past.Add(m.current)
	m.current = search.Counters{}
}

// afterTurn ends the run if the incumbent has met the lower bound. A bound in a partial grounding does not hold for the task.
func (m *improver) afterTurn() error {
	in := m.incumbent
	if bounded, is := m.search.(lowerBounded); is && !in.isPartial {
		in.raiseBound(bounded.LowerBound())
	}
	in.endIfAtBound()
	return in.outcome()
}
