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
func goalRecordOf(engine search.Engine) *forward.GoalRecord {
	if s, is := engine.(*checked); is {
		engine = s.Engine
	}
	if recorder, is := engine.(goalRecorder); is {
		return recorder.GoalsReached()
	}
	return nil
}

// reachedGoals sums up the searches' records.
type reachedGoals struct {
	task       *ground.Task // nil until a search has reported
	ever, most ground.FactSet
}

// watchGoals has each member that searches states report the goals that it has reached, after its turns.
func (m *Monitor) watchGoals(members []portfolio.Member) []portfolio.Member {
	members = slices.Clone(members)
	for i, member := range members {
		// The engine is not kept, since the portfolio must be able to free its memory.
		var record *forward.GoalRecord
		reported := 0
		members[i].New = func() search.Engine {
			engine := member.New()
			record = goalRecordOf(engine)
			return engine
		}
		members[i].AfterTurn = func() {
			if member.AfterTurn != nil {
				member.AfterTurn()
			}
			if record != nil && record.Changes > reported {
				reported = record.Changes
				m.noteGoals(record)
			}
		}
	}
	return members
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
	const probeWork, mostActions = 10 * millisecond, 10_000
	if r.goalsReached() != "" || len(r.Uncompressed().Actions) > mostActions {
		return
	}
	graph, config := r.Graph, forward.Config{}
	if r.IsTemporal() {
		graph, config.Filter = r.squeezedGraph(), r.inTime(0)
	}
	probe := forward.NewLazyGreedy(graph, config)
	status := search.Running
	for status == search.Running && probe.Counters().Work < probeWork && ctx.Err() == nil {
		status = probe.Step()
	}
	if record := goalRecordOf(probe); status != search.Solved && record != nil && record.Changes > 0 {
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
