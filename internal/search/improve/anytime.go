package improve

import (
	"cmp"
	"context"
	"errors"
	"sync"

	"golang.org/x/sync/errgroup"

	"regpocl/internal/base/decimal"
	"regpocl/internal/base/fault"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// Improver is one way to look for a cheaper plan.
type Improver struct {
	Name string
	// Attempt starts a search, given how many came before and the best plan so far.
	// The search may say Unsolvable only if no plan is cheaper than that one.
	// It returns nil when it has nothing new to try.
	Attempt func(n int, best []ground.ActionID) search.Engine
	// Budget is the work after which the first attempt is dropped. It grows with each.
	Budget search.Work
	// Share, unless 0, scales its turns. It starts once they have added up to Delay.
	Share float64
	Delay search.Work
}

// Prover is an attempt that raises a lower bound, and says Solved only of a cheapest plan.
type Prover interface {
	// Beat tells it the cost of the best plan so far.
	Beat(decimal.Number)
	LowerBound() decimal.Number
}

const turn search.Work = 5_000_000

const patienceGrowth = 1.2

type attempts struct {
	Improver
	n       int
	engine  search.Engine
	retired bool
	// owed is the work by which one with a Share is ahead of it.
	owed search.Work
}

// Anytime looks for ever cheaper plans.
type Anytime struct {
	Task      *ground.Task
	Improvers []Improver
	Jobs      int
	// Found, if set, is told as soon as an attempt has a plan.
	Found func()
	// Deliver is given each plan that is cheaper than all before it.
	Deliver func(by string, sequence []ground.ActionID) error
	// Bound, if set, is told a cost that no plan is below, after each turn of a Prover.
	Bound func(decimal.Number)
	// Count, if set, is told the nodes and the work of each turn. Its error ends the run.
	Count func(search.Counters) error
	// WorkLimit, if positive, is the work after which the run ends with ErrSpent.
	WorkLimit search.Work

	mu     sync.Mutex
	best   []ground.ActionID
	active int
	spent  search.Work
}

// ErrSpent is the end of a run that has reached its WorkLimit.
var ErrSpent = errors.New("the budget is spent")

// ErrNoMoreAttempts is the end of a run in which every improver has retired.
var ErrNoMoreAttempts = errors.New("there is nothing left to try")

// Run lets the improvers take turns, starting from a first plan. It returns nil
// once the best plan is known to be optimal.
func (a *Anytime) Run(ctx context.Context, first []ground.ActionID) error {
	a.best, a.active = first, len(a.Improvers)
	idle := make(chan *attempts, len(a.Improvers))
	for _, improver := range a.Improvers {
		idle <- &attempts{Improver: improver, owed: improver.Delay}
	}
	group, ctx := errgroup.WithContext(ctx)
	for range max(1, min(a.Jobs, len(a.Improvers))) {
		group.Go(func() error {
			for {
				select {
				case <-ctx.Done():
					return context.Cause(ctx)
				case next := <-idle:
					if err := a.takeTurn(next); err != nil {
						return err
					}
					if !next.retired {
						idle <- next
					}
				}
			}
		})
	}
	if err := group.Wait(); !errors.Is(err, errOptimal) {
		return err
	}
	return nil
}

var errOptimal = errors.New("no plan is cheaper")

func (a *Anytime) takeTurn(at *attempts) (err error) {
	defer fault.Catch(&err, at.Name)
	a.mu.Lock()
	best := a.best
	a.mu.Unlock()
	cost := a.Task.Cost(best)
	if cost.Sign() == 0 {
		return errOptimal
	}
	allowed := turn
	if at.Share > 0 {
		at.owed -= search.Work(at.Share * float64(turn))
		if allowed = -at.owed; allowed <= 0 {
			return nil
		}
	}
	var before search.Counters
	if at.engine != nil {
		before = at.engine.Counters()
	} else if at.engine = at.Attempt(at.n, best); at.engine == nil {
		return a.retire(at)
	}
	engine, status := at.engine, search.Running
	prover, proves := engine.(Prover)
	if proves {
		prover.Beat(cost)
	}
	for status == search.Running && engine.Counters().Work < before.Work+allowed {
		status = engine.Step()
	}
	now := engine.Counters()
	if at.owed += now.Work - before.Work; proves && a.Bound != nil {
		a.Bound(prover.LowerBound())
	}
	if status != search.Running || now.Work >= at.Budget {
		at.engine, at.n = nil, at.n+1
	}
	switch {
	case status == search.Unsolvable:
		return errOptimal
	case status == search.Solved:
		if a.Found != nil {
			a.Found()
		}
		if err = a.offer(at.Name, DropUseless(a.Task, engine.Solution())); err == nil && proves {
			return errOptimal
		}
	case at.engine == nil:
		at.Budget = search.Work(float64(at.Budget) * patienceGrowth)
	}
	return cmp.Or(err, a.count(search.Counters{Generated: now.Generated - before.Generated, Expanded: now.Expanded - before.Expanded, Work: now.Work - before.Work}))
}

func (a *Anytime) count(turn search.Counters) (err error) {
	if a.Count != nil {
		err = a.Count(turn)
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.spent += turn.Work; err == nil && a.WorkLimit > 0 && a.spent >= a.WorkLimit {
		return ErrSpent
	}
	return err
}

func (a *Anytime) retire(at *attempts) error {
	a.mu.Lock()
	defer a.mu.Unlock()
	at.retired = true
	if a.active--; a.active == 0 {
		return ErrNoMoreAttempts
	}
	return nil
}

func (a *Anytime) offer(by string, sequence []ground.ActionID) error {
	a.mu.Lock()
	defer a.mu.Unlock()
	if !a.Task.Cost(sequence).Less(a.Task.Cost(a.best)) {
		return nil
	}
	a.best = sequence
	return a.Deliver(by, sequence)
}
