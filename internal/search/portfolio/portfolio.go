// Package portfolio is the scheduler. It runs several searches side by side, each with its share
// of the work, and takes the first answer. Searches that improve a plan never give one, and so go on.
//
// "First" is by work done and not by the clock. Each member has a virtual time,
// which its own work advances. The winner is the member that ends at the earliest
// virtual time, so the result is the same on any number of cores. Only a shortage
// of memory, which makes it drop members, comes at a time that may vary.
package portfolio

import (
	"cmp"
	"context"
	"errors"
	"math"
	"sync"

	"regpocl/internal/base/fault"
	"regpocl/internal/base/halt"
	"regpocl/internal/base/limits"
	"regpocl/internal/search"
)

// Search is all that the scheduler asks of a search. What form its answer has is the caller's business.
type Search interface {
	// Step does a small piece of work.
	Step() search.Status
	Counters() search.Counters
}

// Member is one search of a portfolio.
type Member struct {
	Name string
	// New builds the search when its first turn comes.
	New func() Search
	// Its virtual time is Delay + work/Share.
	Delay search.Work
	Share float64
	// Charge, if set, says what counts in place of the work; the highest charge so far
	// stands, since time cannot go back. Stall is the work since the last progress.
	Charge func(done search.Counters, stall search.Work) search.Work
	// Budget, if positive, is the work after which it gives up and frees its memory.
	Budget search.Work
	// Reseeded says to run it only on a core that would be idle, in a race that has gone on for a while. It
	// never comes before a member that is not reseeded, so it counts only if those fail or are cut short.
	Reseeded bool
	// Alone is the work for which it runs by itself, even if cores are idle. Until it has been
	// charged that much or has given up, no other member is built, and the others' time stands still.
	Alone search.Work
	// AfterTurn, if set, may look at the search, which is then at rest. Its error ends the run.
	AfterTurn func(Search) error
}

// Options say how to run a portfolio.
type Options struct {
	Jobs int
	// NodeLimit, if positive, bounds the nodes that all members generate. It
	// makes them take turns on one core, where that sum does not depend on timing.
	NodeLimit int64
	// WorkLimit, if positive, bounds their work. On several cores, what gets done within it depends on timing.
	WorkLimit search.Work
	// Progress, if set, is told the sum of the counters after each turn.
	Progress func(search.Counters)
	// Found, if set, is told when a member has a plan, though another may yet come first.
	Found func()
}

// Result is how a portfolio ended.
type Result struct {
	Status   search.Status
	By       string          // the member that solved the task or proved it unsolvable
	Search   Search          // that member's search
	Counters search.Counters // that member's, or else the sum
	Work     search.Work     // of all members; on several cores it depends on timing
}

// turn is the work between looks at the other members and at the context: about a millisecond.
const turn search.Work = 1_000_000

type runner struct {
	Member
	engine   Search
	counters search.Counters
	status   search.Status
	busy     bool

	progressed, charged search.Work
}

func (r *runner) time() float64 { return float64(r.Delay) + float64(r.charged-r.Alone)/r.Share }

func (r *runner) runsAlone() bool { return r.charged < r.Alone }

func (r *runner) isBefore(other *runner) bool {
	if r.Reseeded != other.Reseeded {
		return other.Reseeded
	}
	return r.time() < other.time()
}

// beforeReseeded is the work, about a second's, within which most races end. They should not pay for starting reseeded members.
const beforeReseeded = 1000 * turn

// race is the state that the workers share.
type race struct {
	Options
	mu       sync.Mutex
	changed  *sync.Cond
	runners  []runner
	shedding bool
	err      error
	refused  error // why a member was dropped, if it could not have its memory
}

// Run returns when the result is certain or ctx ends, in which case any member's plan
// will do. Members that cannot win may finish their turns after that.
func Run(ctx context.Context, members []Member, options Options) (Result, error) {
	r := &race{Options: options}
	r.changed = sync.NewCond(&r.mu)
	for _, m := range members {
		r.runners = append(r.runners, runner{Member: m})
	}
	defer limits.OnShortage(ctx, r.shed)()
	workers := max(1, min(options.Jobs, len(members)))
	if options.NodeLimit > 0 {
		workers = 1
	}
	done := make(chan struct{})
	over := sync.OnceFunc(func() { close(done) })
	for range workers {
		halt.Go(ctx, func() {
			defer over()
			r.work(ctx)
		})
	}
	select {
	case <-done:
	case <-ctx.Done():
	}

	r.mu.Lock()
	defer r.mu.Unlock()
	if ctx.Err() != nil {
		return r.cutShort(context.Cause(ctx))
	}
	first := r.first()
	if first != nil && first.status != search.Running && r.err == nil {
		return Result{first.status, first.Name, first.engine, first.counters, r.total().Work}, nil
	}
	return Result{Status: search.GaveUp, Counters: r.total(), Work: r.total().Work}, cmp.Or(r.err, r.refused)
}

// cutShort returns the earliest plan so far. If there is none, a turn that is under way may still bring one.
func (r *race) cutShort(cause error) (Result, error) {
	for {
		if m := r.earliest(func(m *runner) bool { return m.status == search.Solved }); m != nil {
			return Result{m.status, m.Name, m.engine, m.counters, r.total().Work}, nil
		}
		if r.earliest(func(m *runner) bool { return m.busy }) == nil {
			return Result{Status: search.GaveUp, Counters: r.total(), Work: r.total().Work}, cause
		}
		r.changed.Wait()
	}
}

func (r *race) work(ctx context.Context) {
	r.mu.Lock()
	defer r.mu.Unlock()
	defer r.changed.Broadcast()
	for !r.decided() {
		if ctx.Err() != nil {
			r.err = context.Cause(ctx)
			return
		}
		next := r.earliest(func(m *runner) bool { return !m.busy })
		if next == nil || next.status != search.Running || r.shedding || r.isKeptWaiting(next) || next.Reseeded && r.isTooSoonForReseeded() {
			r.changed.Wait()
			continue
		}
		nodes := int64(math.MaxInt64)
		if r.NodeLimit > 0 {
			nodes = r.NodeLimit - r.total().Generated + next.counters.Generated
		}
		next.busy = true
		moved := *next
		r.mu.Unlock()
		err := moved.advance(nodes)
		r.mu.Lock()
		*next = moved
		next.busy = false
		if errors.Is(err, limits.ErrMemory) && ctx.Err() == nil {
			// It was refused a large block, which the other members may not need.
			next.giveUp()
			r.refused = err
		} else if err != nil {
			r.err = err
		}
		if r.Found != nil && moved.status == search.Solved {
			r.Found()
		}
		if r.Progress != nil && !r.decided() {
			r.Progress(r.total())
		}
		r.changed.Broadcast()
	}
}

// isKeptWaiting reports whether another member still has the race to itself.
func (r *race) isKeptWaiting(m *runner) bool {
	return !m.runsAlone() && r.earliest((*runner).runsAlone) != nil
}

func (r *race) isTooSoonForReseeded() bool {
	return r.total().Work < beforeReseeded && r.earliest(func(m *runner) bool { return !m.Reseeded }) != nil
}

func (r *race) decided() bool {
	first := r.first()
	return r.err != nil || first == nil || first.status != search.Running ||
		r.NodeLimit > 0 && r.total().Generated >= r.NodeLimit || r.WorkLimit > 0 && r.total().Work >= r.WorkLimit
}

func (r *race) first() *runner { return r.earliest(func(*runner) bool { return true }) }

// earliest returns the eligible member with the lowest virtual time that has not given up.
func (r *race) earliest(eligible func(*runner) bool) *runner {
	var first *runner
	for i := range r.runners {
		m := &r.runners[i]
		if m.status != search.GaveUp && eligible(m) && (first == nil || m.isBefore(first)) {
			first = m
		}
	}
	return first
}

func (r *race) total() search.Counters {
	var sum search.Counters
	for i := range r.runners {
		sum.Add(r.runners[i].counters)
	}
	return sum
}

// advance runs one turn, or until the member has generated so many nodes in all.
func (r *runner) advance(nodes int64) (err error) {
	defer fault.Catch(&err, r.Name)
	if r.engine == nil {
		r.engine = r.New()
	}
	before := r.counters.Progress
	until := r.counters.Work + turn
	for r.status == search.Running && r.counters.Work < until && r.counters.Generated < nodes {
		r.status = r.engine.Step()
		r.counters = r.engine.Counters()
	}
	if r.Charge == nil {
		r.charged = r.counters.Work
	} else {
		r.charged = max(r.charged, r.Charge(r.counters, r.counters.Work-r.progressed))
	}
	if r.counters.Progress > before {
		r.progressed = r.counters.Work
	}
	if r.AfterTurn != nil {
		err = r.AfterTurn(r.engine)
	}
	if r.status == search.GaveUp || r.status == search.Running && r.Budget > 0 && r.counters.Work >= r.Budget {
		r.giveUp()
	}
	return err
}

// giveUp lets go of the search, so that its memory is freed.
func (r *runner) giveUp() {
	r.status = search.GaveUp
	r.engine = nil
}
