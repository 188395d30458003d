package semantics

import (
	"cmp"
	"fmt"
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
)

// Happening is something that takes no time. Those of a temporal plan are the Steps of its Instance.
type Happening struct {
	Kind Kind
	// Call is that of an Instant or a Start.
	Call pddl.Call
	// Start is, for an End, the index of its start among the happenings.
	Start int
	// Literal is that of a Timed.
	Literal pddl.TimedLiteralID
	// Duration is how long a Start lasts in a plan that has times, and otherwise 0.
	Duration decimal.Number
	// ZeroLength says that the Duration of a Start is meant to be 0, and is not just left out.
	ZeroLength bool
	// Longest has a Start without a Duration, whose effects use ?duration, take the upper bound of a range and not the lower.
	// A fixed duration that has to be rounded is then rounded up.
	Longest bool
}

// Kind says what a Happening is.
type Kind uint8

// The kinds of happening.
const (
	Instant Kind = iota // a step of an action without a duration
	Start
	End
	Timed // a timed literal
)

// PartOf goes before the name of a step, to speak of one of its ends.
func (k Kind) PartOf() string {
	return [...]string{Start: "the start of ", End: "the end of ", Timed: ""}[k]
}

// Guard is the part of an end effect's condition that is about earlier states. A Timeline finds out whether it held.
type Guard struct {
	AtStart, OverAll Condition
	// Began says that AtStart held.
	Began bool
	// Broken says that OverAll then ceased to hold, after happening BrokenBy.
	Broken   bool
	BrokenBy int

	source  *pddl.Formula // of AtStart
	binding binding
}

// InstantiateHappenings is Instantiate for a temporal plan. Each start must have one end after it.
func InstantiateHappenings(task *pddl.Task, happenings []Happening) (*Instance, error) {
	in, steps := newInstance(task, len(happenings)), 0
	for i, h := range happenings {
		in.Poll()
		step := &in.Steps[i]
		step.Kind = h.Kind
		switch h.Kind {
		case Timed:
			step.Literal = h.Literal
		case End:
			if h.Start < 0 || h.Start >= i || in.Steps[h.Start].Kind != Start || in.Steps[h.Start].Other != 0 {
				return nil, fmt.Errorf("happening %d ends no step that is running", i)
			}
			start := &in.Steps[h.Start]
			step.Call, step.Number = start.Call, start.Number
			step.Other, start.Other = h.Start, i
		default:
			step.Call, step.Number, step.Duration = h.Call, steps, h.Duration
			steps++
			if (h.Kind == Start) != (task.Actions[h.Call.Action].Durative != nil) {
				return nil, fmt.Errorf("happening %d is of the wrong kind for %s", i, task.CallString(h.Call))
			}
			if err := CheckArguments(task, h.Call); err != nil {
				return nil, in.Fault(i, err)
			}
		}
	}
	if i := slices.IndexFunc(in.Steps, func(s Step) bool { return s.Kind == Start && s.Other == 0 }); i >= 0 {
		return nil, fmt.Errorf("%s never ends", in.StepString(i))
	}
	for i := range in.Steps {
		switch step := &in.Steps[i]; step.Kind {
		case Timed:
			in.ground.instantiateLiteral(step)
		case End:
			in.ground.instantiateRest(&in.Steps[step.Other], step)
		default:
			in.ground.instantiate(step)
		}
	}
	in.instantiateGoal()
	return in, nil
}

// WaiveOverAll is for the start of a step that lasts no time, if its ends are to be taken in turn.
// The state between them never exists, so nothing must hold in it.
func (s *Step) WaiveOverAll() {
	s.Invariant = constant(true)
	for _, g := range s.Guards {
		g.OverAll = constant(true)
	}
}

// Describe names happening i in a sentence.
func (in *Instance) Describe(i int) string {
	step := &in.Steps[i]
	if step.Kind == Timed {
		return "the timed literal " + in.StepString(i)
	}
	return fmt.Sprintf("%sstep %d, %s", step.Kind.PartOf(), step.Number+1, in.StepString(i))
}

// Unfold lists by time the happenings of calls, which are sorted by their starts, and all the timed literals.
func Unfold(task *pddl.Task, calls []pddl.TimedCall) (happenings []Happening, times []decimal.Number) {
	type event struct {
		time  decimal.Number
		kind  Kind
		index int // of a call or a literal
	}
	events := make([]event, 0, 2*len(calls)+len(task.TimedLiterals))
	for id, l := range task.TimedLiterals {
		events = append(events, event{l.Time, Timed, id})
	}
	for i, c := range calls {
		if task.Actions[c.Action].Durative == nil {
			events = append(events, event{c.Start, Instant, i})
		} else {
			events = append(events, event{c.Start, Start, i}, event{c.Start.Add(c.Duration), End, i})
		}
	}
	slices.SortStableFunc(events, func(a, b event) int { return a.time.Cmp(b.time) })
	started := make([]int, len(calls))
	happenings, times = make([]Happening, 0, len(events)), make([]decimal.Number, 0, len(events))
	for i, e := range events {
		task.Poll()
		h := Happening{Kind: e.kind}
		switch e.kind {
		case Timed:
			h.Literal = pddl.TimedLiteralID(e.index)
		case End:
			h.Start = started[e.index]
		default:
			h.Call, h.Duration = calls[e.index].Call, calls[e.index].Duration
			started[e.index] = i
			h.ZeroLength = e.kind == Start && h.Duration.Sign() == 0
		}
		happenings, times = append(happenings, h), append(times, e.time)
	}
	return happenings, times
}

// Simultaneous groups the happenings, whose times ascend. Each joins a group if it has the time of the group's
// first, or is less than tolerance later. No tolerance joins a step's two ends, or two timed literals, if their times differ.
func (in *Instance) Simultaneous(times []decimal.Number, tolerance decimal.Number) [][]int {
	var groups [][]int
	first, literal := 0, -1
	for i, time := range times {
		step := &in.Steps[i]
		near := i > 0 && (time.Cmp(times[first]) == 0 || time.Less(times[first].Add(tolerance)))
		followsOwnStart := step.Kind == End && step.Other >= first && times[step.Other].Less(time)
		followsLiteral := step.Kind == Timed && literal >= first && times[literal].Less(time)
		if !near || followsOwnStart || followsLiteral {
			groups = append(groups, nil)
			first = i
		}
		if step.Kind == Timed {
			literal = i
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], i)
	}
	for _, group := range groups {
		in.putLiteralsFirst(group)
	}
	return groups
}

// putLiteralsFirst sees to it that a step is blamed for interfering with a timed literal, and not the other way round.
func (in *Instance) putLiteralsFirst(group []int) {
	in.Poll()
	rank := [...]int{Timed: -1}
	slices.SortStableFunc(group, func(a, b int) int { return cmp.Compare(rank[in.Steps[a].Kind], rank[in.Steps[b].Kind]) })
}
