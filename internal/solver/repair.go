// This file starts the searches of package repair: one that builds a first plan by insertion, and one that improves a plan.

package solver

import (
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/ground/timeline"
	"regpocl/internal/plan"
	"regpocl/internal/plan/deorder"
	"regpocl/internal/pocl/repair"
	"regpocl/internal/search"
	"regpocl/internal/search/portfolio"
)

func (a *attempt) repairTask() repair.Task {
	if !a.IsTemporal() {
		return repair.Task{Task: a.Task}
	}
	return repair.Task{Task: a.temporal.Task, Happenings: a.Uncompressed(), Separation: a.separation()}
}

func startInsertion(a *attempt) portfolio.Search { return repair.NewBuilder(a.repairTask(), a.seed) }

// isTooLongToInsert reports whether a plan by insertion, whose work grows with the square of the goals, would come too late.
func isTooLongToInsert(a *attempt) bool { return a.isLong() }

// delayByRepairSetUp has a search wait until it has earned the work of preparing the task, which cannot be paused.
func delayByRepairSetUp(a *attempt, m *portfolio.Member) {
	m.Delay += search.Work(float64(repair.SetUpWork(a.task())) / m.Share)
}

// The search gives up after so much work without a gain, for each pair of steps: that is
// about how many different small moves there are. So it does not spend long on a short plan.
const (
	polishStall  = millisecond / 10
	anytimeStall = 2 * millisecond
	// repairAttempts is how often an anytime run starts it again, with another seed.
	repairAttempts = 2
)

func startRepair(a *attempt) portfolio.Search {
	if a.number >= repairAttempts {
		return nil
	}
	stall := polishStall
	if a.Anytime {
		stall = anytimeStall
	}
	steps := search.Work(max(len(a.best.Steps), len(a.best.sequence)) + 1)
	return repair.New(a.repairTask(), a.bestSequence(), repair.Config{Judge: a.judge(), Seed: a.seed, Stall: stall * steps * steps})
}

// everyCore is the number of copies of an improver that gains from each further one.
func everyCore(o Options) int { return max(o.Jobs, 1) }

// isOneCopyTooMany keeps the further copies within about a gigabyte. Each has its own finite-domain form of the task.
func isOneCopyTooMany(a *attempt) bool {
	const mostOperators = 2_000_000
	return (a.seed-a.Seed)*uint64(len(a.task().Operators)) > mostOperators
}

// judge returns the quickest way to tell the cost of a sequence of the compressed task.
func (a *attempt) judge() repair.Judge {
	task, metric := a.task(), a.source.Metric
	switch {
	case !a.isChecked():
		return func(sequence []ground.ActionID) (float64, search.Work, bool) {
			return task.Cost(sequence).Float(), work.EliminationStep * search.Work(len(sequence)), true
		}
	case a.IsTemporal() && !a.temporal.Classical && task.Numbers == nil && metric.Expression == nil && metric.Cost.Sign() == 0:
		line := timeline.New(a.Uncompressed(), a.separation())
		return func(sequence []ground.ActionID) (float64, search.Work, bool) {
			line.Work = 0
			fits := line.Fits(a.temporal.Expand(nil, sequence))
			return metric.Time.Mul(line.Makespan.Number()).Float(), search.Work(line.Work), fits
		}
	}
	return func(sequence []ground.ActionID) (cost float64, done search.Work, isPlan bool) {
		done = work.ScheduleHappening * search.Work(1+2*len(sequence))
		p, err := a.planOf(Solution{sequence: sequence})
		switch {
		case err != nil:
			return 0, done, false
		case metric.Maximise:
			return -p.Cost.Float(), done, true
		}
		return p.Cost.Float(), done, true
	}
}

// planOf makes a plan of the sequence of a task with time or numbers, or says why there is none.
func (r *run) planOf(s Solution) (*plan.Plan, error) {
	if r.IsTemporal() {
		return r.schedule(r.sequenceIn(r.Uncompressed(), s))
	}
	return deorder.Plan(r.source, r.Task.Calls(s.sequence))
}
