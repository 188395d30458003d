// Package timeline works out when the happenings of a temporal task can be: those of
// one sequence, or the earliest that any could be if nothing were ever deleted.
package timeline

import (
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
)

// Timeline gives each happening of a sequence its earliest time, keeping the order only
// of those that depend on each other. It is a quick guide for a search, and may be wrong
// in either direction: the finished plan is scheduled apart. Each goroutine needs its own.
type Timeline struct {
	task       *ground.Task
	separation ground.Ticks
	// Horizon is when every step must have ended.
	Horizon ground.Ticks
	// Makespan is that of the last sequence that fitted.
	Makespan ground.Ticks
	// Work counts operations, in about nanoseconds.
	Work int64

	facts   []record
	touched []ground.Fact
	floors  []ground.Ticks // by place: the earliest start that later happenings allow
	running []started
	passed  []bool // by timed literal
	raised  bool   // a floor, in this pass

	earliest *Earliest
}

// record is what the happenings so far have done with a fact.
type record struct {
	touched, holds bool
	keepers        int32        // running steps that need it over all
	since          ground.Ticks // when it last became true
	until          ground.Ticks // no happening may delete it earlier
	gone           ground.Ticks // nor add it earlier
}

type started struct {
	end   ground.ActionID
	place int
	time  ground.Ticks
}

// New returns a timeline for a task of happenings.
func New(task *ground.Task, separation ground.Ticks) *Timeline {
	return &Timeline{
		task: task, separation: separation, Horizon: ground.Never,
		facts: make([]record, len(task.Facts)), passed: make([]bool, len(task.Source.TimedLiterals)),
	}
}

// A late end moves its start, and so the sequence is gone through again. One that
// has not settled after so many passes hardly ever does.
const mostPasses = 8

// Fits reports whether a sequence, which is valid apart from time, can be given times.
// Steps that are still running must be able to end, and timed literals to come.
func (t *Timeline) Fits(happenings []ground.ActionID) bool {
	t.clearFloors(len(happenings))
	for range mostPasses {
		if !t.replay(happenings) {
			return false
		}
		if !t.raised {
			return true
		}
	}
	return false
}

func (t *Timeline) clearFloors(n int) { t.floors = append(t.floors[:0], make([]ground.Ticks, n)...) }

func (t *Timeline) about(f ground.Fact) *record {
	r := &t.facts[f]
	if !r.touched {
		*r = record{touched: true, holds: t.task.Init.Has(f), since: -t.separation}
		t.touched = append(t.touched, f)
	}
	return r
}

func (t *Timeline) replay(happenings []ground.ActionID) bool {
	for _, f := range t.touched {
		t.facts[f].touched = false
	}
	clear(t.passed)
	t.touched, t.running = t.touched[:0], t.running[:0]
	t.raised, t.Makespan = false, 0
	t.Work += int64(work.TimelineHappening*len(happenings) + work.TimelineLiteral*len(t.passed))
	for place := range happenings {
		if _, fits := t.take(happenings, place); !fits {
			return false
		}
	}
	for _, s := range t.running {
		end := t.endOf(s)
		t.Makespan = max(t.Makespan, end)
		for _, f := range t.task.Actions[s.end].Timing.Invariant {
			t.about(f).until = max(t.about(f).until, end)
		}
	}
	for _, id := range t.task.Snaps.Literals {
		if a := &t.task.Actions[id]; !t.passed[a.Timing.Literal] && t.bound(a) > a.Timing.Min {
			return false
		}
	}
	return t.Makespan <= t.Horizon
}

// take gives the happening at one place its time, after all that were taken before it.
func (t *Timeline) take(happenings []ground.ActionID, place int) (time ground.Ticks, fits bool) {
	id := happenings[place]
	a := &t.task.Actions[id]
	time = max(t.floors[place], t.bound(a))
	switch a.Snap() {
	case ground.TimedLiteral:
		if time > a.Timing.Min {
			return time, false
		}
		time = a.Timing.Min
		t.passed[a.Timing.Literal] = true
	case ground.Start:
		if end := a.Timing.Other; place+1 < len(happenings) && happenings[place+1] == end {
			time = max(time, t.bound(&t.task.Actions[end])-a.Timing.Max) // this saves a pass
		}
		t.running = append(t.running, started{a.Timing.Other, place, time})
	case ground.End:
		i := slices.IndexFunc(t.running, func(s started) bool { return s.end == id })
		time = t.endOf(t.running[i])
		t.running = slices.Delete(t.running, i, i+1)
	}
	if a.Snap() != ground.TimedLiteral {
		t.Makespan = max(t.Makespan, time)
	}
	return time, t.apply(a, time)
}

// endOf returns when a step can end, and notes if it must then start later.
func (t *Timeline) endOf(s started) ground.Ticks {
	end := &t.task.Actions[s.end]
	time := min(max(s.time+end.Timing.Min, t.bound(end)), ground.Never-1) // so that no later sum overflows
	if time-end.Timing.Max > s.time {
		t.floors[s.place], t.raised = time-end.Timing.Max, true
	}
	return time
}

// gap is the time between a happening and others that change a fact that it needs.
func (t *Timeline) gap(a *ground.Action, f ground.Fact) ground.Ticks {
	if a.Timing != nil && slices.Contains(a.Timing.Invariant, f) {
		return 0
	}
	return t.separation
}

// bound is the earliest that the facts allow a happening.
func (t *Timeline) bound(a *ground.Action) (time ground.Ticks) {
	for _, f := range a.Pre {
		if a.Snap() != ground.End || f != a.Timing.Running {
			time = max(time, t.about(f).since+t.gap(a, f))
		}
	}
	for _, f := range a.Del {
		time = max(time, t.about(f).until)
	}
	for _, f := range a.Add {
		if r := t.about(f); !r.holds {
			time = max(time, r.gone)
		}
	}
	return time
}

// apply reports whether the happening preserves what running steps need. It takes
// conditional effects to add and not to delete, so that it rules out too little.
func (t *Timeline) apply(a *ground.Action, time ground.Ticks) bool {
	if a.Snap() == ground.End {
		for _, f := range a.Timing.Invariant {
			t.about(f).keepers--
		}
	}
	for _, f := range a.Pre {
		t.about(f).until = max(t.about(f).until, time+t.gap(a, f))
	}
	for _, f := range a.Del {
		r := t.about(f)
		r.holds, r.gone = false, max(r.gone, time+t.separation)
		if r.keepers > 0 {
			return false
		}
	}
	t.add(a.Add, time)
	for i := range a.Effects {
		t.add(a.Effects[i].Add, time)
	}
	if a.Snap() == ground.Start {
		for _, f := range a.Timing.Invariant {
			t.about(f).keepers++
			if slices.Contains(a.Del, f) {
				return false
			}
		}
	}
	return true
}

func (t *Timeline) add(facts []ground.Fact, time ground.Ticks) {
	for _, f := range facts {
		if r := t.about(f); !r.holds {
			r.holds, r.since = true, time
		}
	}
}

// Finish returns the mean of the goals' earliest times after the last sequence that fitted, or Never if one is out of reach.
func (t *Timeline) Finish() ground.Ticks {
	if t.earliest == nil {
		t.earliest = NewEarliest(t.task)
	}
	e := t.earliest
	e.Horizon = t.Horizon
	reached := e.explore(func(f ground.Fact) (ground.Ticks, bool) {
		if r := &t.facts[f]; r.touched {
			return max(r.since, 0), r.holds
		}
		return 0, t.task.Init.Has(f)
	}, t.passed)
	t.Work += e.work
	if !reached {
		return ground.Never
	}
	mean := ground.Ticks(0)
	for _, f := range t.task.Goal {
		mean += e.Times[f] / ground.Ticks(len(t.task.Goal))
	}
	return mean
}
