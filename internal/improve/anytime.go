package improve

import (
	"context"
	"fmt"
	"sync"

	"golang.org/x/sync/errgroup"

	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// Improver is one way to look for a cheaper plan.
type Improver struct {
	Name string
	// Attempt starts a search, given how many came before and the best plan so far.
	// The search may say Unsolvable only if no plan is cheaper than that one.
	Attempt func(n int, best []ground.ActionID) search.Engine
	// Patience is the work after which the first attempt is dropped. It grows with each.
	Patience search.Work
}

const turn search.Work = 5_000_000

const patienceGrowth = 1.2

type attempts struct {
	Improver
	n      int
	engine search.Engine
}

type contest struct {
	task    *ground.Task
	deliver func(by string, sequence []ground.ActionID) error

	mu   sync.Mutex
	best []ground.ActionID
}

// Anytime lets the improvers take turns on jobs cores, and delivers each plan that is
// cheaper than all before it. It returns nil once the best is known to be optimal.
func Anytime(ctx context.Context, task *ground.Task, first []ground.ActionID, improvers []Improver, jobs int,
	deliver func(by string, sequence []ground.ActionID) error,
) error {
	c := &contest{task: task, deliver: deliver, best: first}
	idle := make(chan *attempts, len(improvers))
	for _, improver := range improvers {
		idle <- &attempts{Improver: improver}
	}
	group, running := errgroup.WithContext(ctx)
	running, finish := context.WithCancel(running)
	defer finish()
	for range max(1, min(jobs, len(improvers))) {
		group.Go(func() error {
			for running.Err() == nil {
				a := <-idle
				optimal, err := c.takeTurn(a)
				if idle <- a; optimal || err != nil {
					finish()
					return err
				}
			}
			return context.Cause(ctx)
		})
	}
	return group.Wait()
}

func (c *contest) takeTurn(a *attempts) (optimal bool, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error in search %s: %v", a.Name, cause)
		}
	}()
	c.mu.Lock()
	best := c.best
	c.mu.Unlock()
	if c.task.Cost(best) == 0 {
		return true, nil
	}
	for left := turn; left > 0; {
		start := search.Work(0)
		if a.engine == nil {
			a.engine = a.Attempt(a.n, best)
		} else {
			start = a.engine.Counters().Work
		}
		status := search.Running
		for status == search.Running && a.engine.Counters().Work < start+left {
			status = a.engine.Step()
		}
		left -= max(a.engine.Counters().Work-start, turn/100)
		if status == search.Running && a.engine.Counters().Work < a.Patience {
			continue
		}
		engine := a.engine
		a.engine, a.n = nil, a.n+1
		switch status {
		case search.Unsolvable:
			return true, nil
		case search.Solved:
			return false, c.offer(a.Name, DropUseless(c.task, engine.Solution()))
		default:
			a.Patience = search.Work(float64(a.Patience) * patienceGrowth)
		}
	}
	return false, nil
}

func (c *contest) offer(by string, sequence []ground.ActionID) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	// The margin keeps a sum in another order from passing for an improvement.
	if c.task.Cost(sequence) >= c.task.Cost(c.best)*(1-1e-12) {
		return nil
	}
	c.best = sequence
	return c.deliver(by, sequence)
}
