package repair

import (
	"math"
	"slices"

	"regpocl/internal/ground"
)

// timing says how an action stands in time with the others.
type timing struct {
	duration float64
	// The start must lie between these. Only timed literals narrow them.
	earliest, latest float64
	// isLiteral marks a timed literal, which is part of every plan and does not count for its makespan.
	isLiteral bool
	uses      []use
}

// use says that an action has a variable from one time until another, counted from its start.
// Steps that read a variable may overlap, and one that writes it has it alone.
type use struct {
	variable    variable
	from, until float64
	writes      bool
}

// timer reads the uses from the happenings. The compressed task no longer shows, for instance, a machine that a step takes and gives back.
type timer struct {
	*model
	happenings *ground.Task
	separation float64
	variableOf []variable // by basic fact of the happenings
	deadlines  []float64  // likewise: when a timed literal that the compressed task has dropped deletes it
	uses       []use
}

func (m *model) addTiming(happenings *ground.Task, separation float64) {
	t := &timer{model: m, happenings: happenings, separation: separation}
	t.matchFacts()
	t.findDeadlines()
	timings := make([]timing, len(m.actions))
	for id := range m.actions {
		m.task.Source.Poll()
		timings[id] = t.timingOf(m.task.Actions[id].Timing.Happenings)
		m.actions[id].timing = &timings[id]
	}
}

func (t *timer) matchFacts() {
	known := map[string]variable{}
	for f, l := range t.literals {
		info := &t.task.Facts[f]
		if info.Kind != ground.Auxiliary {
			known[atomKey(info)] = l.variable
		}
	}
	t.variableOf = slices.Repeat([]variable{noVariable}, t.happenings.Basic)
	for f := range t.variableOf {
		info := &t.happenings.Facts[f]
		if info.Kind == ground.Auxiliary {
			continue
		}
		key := atomKey(info)
		if _, found := known[key]; !found {
			known[key] = t.newVariable(nil)
		}
		t.variableOf[f] = known[key]
	}
}

func (t *timer) findDeadlines() {
	kept := map[ground.ActionID]bool{}
	for id := range t.task.Actions {
		first := t.task.Actions[id].Timing.Happenings[0]
		if t.happenings.Actions[first].Snap() == ground.TimedLiteral {
			kept[first] = true
		}
	}
	t.deadlines = slices.Repeat([]float64{math.Inf(1)}, t.happenings.Basic)
	for _, id := range t.happenings.Snaps.Literals {
		literal := &t.happenings.Actions[id]
		for _, f := range literal.Del {
			if !kept[id] {
				t.deadlines[f] = min(t.deadlines[f], literal.Timing.Min.Number().Float())
			}
		}
	}
}

// timingOf is for an action that stands for one happening, or for a start and its end.
func (t *timer) timingOf(ids []ground.ActionID) timing {
	result := timing{latest: math.Inf(1)}
	t.uses = t.uses[:0]
	first := &t.happenings.Actions[ids[0]]
	var duration float64
	if first.Timing != nil {
		duration = max(first.Timing.Min, first.Timing.Usual).Number().Float()
	}
	switch snap := first.Snap(); {
	case snap == ground.TimedLiteral:
		result = timing{earliest: duration, latest: duration, isLiteral: true}
	case len(ids) > 1:
		result.duration = duration
		t.addHappening(&result, &t.happenings.Actions[ids[1]], duration)
	case snap == ground.Start:
		result.duration = duration
		t.add(use{t.runningOf(first), 0, duration, true})
	case snap == ground.End:
		t.add(use{t.runningOf(first), 0, 0, true})
	}
	t.addHappening(&result, first, 0)
	result.uses = slices.Clone(t.uses)
	return result
}

// runningOf returns the variable that keeps an end a duration behind its start.
func (t *timer) runningOf(a *ground.Action) variable {
	f := a.Timing.Running
	if t.variableOf[f] == noVariable {
		t.variableOf[f] = t.newVariable(nil)
	}
	return t.variableOf[f]
}

func (t *timer) addHappening(result *timing, a *ground.Action, offset float64) {
	read := func(facts []ground.Fact) {
		for _, f := range facts {
			t.addFact(f, use{from: offset, until: offset})
			if t.happenings.IsBasic(f) {
				result.latest = min(result.latest, t.deadlines[f]-offset)
			}
		}
	}
	write := func(facts []ground.Fact) {
		for _, f := range facts {
			t.addFact(f, use{from: offset, until: offset + t.separation, writes: true})
		}
	}
	read(a.Pre)
	write(a.Add)
	write(a.Del)
	for _, e := range a.Effects {
		read(e.Cond)
		write(e.Add)
		write(e.Del)
	}
	// Increases commute, so that they overlap as reads do. A step that compares the variable waits for them, as a write would.
	for _, u := range a.Updates() {
		t.add(use{variable(u.Variable), offset, offset + t.separation, u.Assigns})
	}
}

func (t *timer) addFact(f ground.Fact, u use) {
	switch info := &t.happenings.Facts[f]; info.Kind {
	case ground.Atom, ground.NegatedAtom:
		u.variable = t.variableOf[f]
		t.add(u)
	case ground.NumericCondition:
		info.Comparison.EachVariable(func(v ground.Variable, _ bool) {
			t.add(use{variable(v), u.from, u.until + t.separation, true})
		})
	case ground.Disjunction:
		for _, o := range t.happenings.Achievers[f] {
			for _, part := range t.happenings.Operators[o].Pre {
				t.addFact(part, u)
			}
		}
	}
}

// add joins the uses of one variable into one that spans them.
func (t *timer) add(u use) {
	for i := range t.uses {
		other := &t.uses[i]
		if other.variable == u.variable {
			*other = use{u.variable, min(u.from, other.from), max(u.until, other.until), u.writes || other.writes}
			return
		}
	}
	t.uses = append(t.uses, u)
}
