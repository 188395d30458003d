// This file keeps track of the goals that the searches have reached, to report when they find no plan.

package solver

import (
	"context"
	"fmt"
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/ground/refute"
	"regpocl/internal/search"
	"regpocl/internal/search/forward"
	"regpocl/internal/search/portfolio"
)

// goalRecorder is a search over states. Those of one run all number the facts alike.
type goalRecorder interface {
	GoalsReached() *forward.GoalRecord
}

// goalRecordOf returns nil for a search that keeps none.
func goalRecordOf(s portfolio.Search) *forward.GoalRecord {
	if recorder, is := unwrap(s).(goalRecorder); is {
		return recorder.GoalsReached()
	}
	return nil
}

// reachedGoals sums up the searches' records.
type reachedGoals struct {
	task       *ground.Task // nil until a search has reported
	ever, most ground.FactSet
}

func (m *Monitor) noteGoals(record *forward.GoalRecord) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.reached.task == nil {
		m.reached = reachedGoals{record.Task, slices.Clone(record.Ever), slices.Clone(record.Most)}
	}
	m.reached.ever.Union(record.Ever)
	if record.Most.Len() > m.reached.most.Len() {
		copy(m.reached.most, record.Most)
	}
}

// probeGoals runs a short search over states if none has run, as when plan-space search has used up the node limit.
func (r *run) probeGoals(ctx context.Context) {
	const (
		probeWork   = 10 * millisecond
		mostActions = 10_000 // beyond which even setting it up would be noticed
	)
	if r.goalsReached() != "" || len(r.Uncompressed().Actions) > mostActions {
		return
	}
	a := &attempt{run: r}
	probe := forward.NewLazyGreedy(r.compressedGraph(), forward.Config{Filter: a.timeFilter(0)})
	status := search.Running
	for status == search.Running && probe.Counters().Work < probeWork && ctx.Err() == nil {
		status = probe.Step()
	}
	record := goalRecordOf(probe)
	if status != search.Solved && record != nil && record.Changes > 0 {
		r.noteGoals(record)
	}
}

// goalsReached says how far the searches have come, to follow another clause. It may be empty.
func (m *Monitor) goalsReached() string {
	m.mu.Lock()
	defer m.mu.Unlock()
	task := m.reached.task
	if task == nil {
		return ""
	}
	var together, apart, never []string
	goals := forward.StatedGoals(task)
	for _, f := range goals {
		switch {
		case m.reached.most.Has(f):
			together = append(together, task.FactString(f))
		case m.reached.ever.Has(f):
			apart = append(apart, task.FactString(f))
		default:
			never = append(never, task.FactString(f))
		}
	}
	switch {
	case len(together) == len(goals):
		return ""
	case len(together) == 0:
		return "; search never reached " + refute.List(never)
	}
	text := fmt.Sprintf("; search reached at most %d of the %d goals together: %s", len(together), len(goals), refute.List(together))
	if len(apart) > 0 {
		text += "; it reached " + refute.List(apart) + " only without some of those"
	}
	if len(never) > 0 {
		text += "; it never reached " + refute.List(never)
	}
	return text
}
