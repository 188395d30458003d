package semantics

import (
	"fmt"
	"slices"
)

// Timeline runs the happenings of a temporal plan, and watches the conditions of the steps that are under way.
// It drops from its Instance the end effects whose guards fail, so an Instance has only one.
type Timeline struct {
	*State
	running []bool // by start
	// watchers lists, by fact, the starts of the steps that have it in a condition over all.
	watchers map[Fact][]int
}

// Timeline returns the initial state, with no step under way.
func (in *Instance) Timeline() *Timeline {
	return &Timeline{in.Start(), make([]bool, len(in.Steps)), map[Fact][]int{}}
}

// Advance runs happenings at one time, and returns the literals that became true, or a *StepError.
func (t *Timeline) Advance(happenings ...int) ([]Literal, error) {
	for _, i := range happenings {
		switch step := &t.in.Steps[i]; step.Kind {
		case Start:
			t.begin(i)
		case End:
			t.running[step.Other] = false
			t.dropFailedEffects(step)
		case Instant, Timed:
		}
	}
	for _, i := range happenings {
		if err := t.CheckAmong(i, happenings); err != nil {
			return nil, err
		}
	}
	if err := t.CheckTogether(happenings); err != nil {
		return nil, err
	}
	made := t.Apply(happenings...)
	for _, start := range t.affected(happenings, made) {
		if !t.running[start] { // it lasted no time
			continue
		}
		step := &t.in.Steps[start]
		if !t.view.Holds(step.Invariant) {
			return nil, t.brokenInvariant(start, happenings, made)
		}
		for _, g := range step.Guards {
			if g.Began && !g.Broken && !t.view.Holds(g.OverAll) {
				g.Broken, g.BrokenBy = true, happenings[len(happenings)-1]
			}
		}
	}
	return made, nil
}

func (t *Timeline) begin(start int) {
	t.in.Poll()
	step := &t.in.Steps[start]
	watched := []Condition{step.Invariant}
	for _, g := range step.Guards {
		g.Began = t.view.Holds(g.AtStart)
		watched = append(watched, g.OverAll)
	}
	t.running[start] = true
	for _, f := range t.in.Axioms.BasicFacts(Condition{Parts: watched}) {
		for _, watched := range t.in.Numbers.sources(f) {
			t.watchers[watched] = append(t.watchers[watched], start)
		}
	}
}

func (t *Timeline) dropFailedEffects(end *Step) {
	if len(t.in.Steps[end.Other].Guards) > 0 {
		end.effects = slices.DeleteFunc(end.effects, func(e effect) bool { return e.guard != nil && (!e.guard.Began || e.guard.Broken) })
		end.Changes = changes(end.effects)
	}
}

// affected lists the starts among happenings, and those of the running steps that watch a fact which has changed.
func (t *Timeline) affected(happenings []int, made []Literal) []int {
	if !t.in.temporal {
		return nil
	}
	var starts []int
	wake := func(f Fact) {
		if watchers := t.watchers[f]; len(watchers) > 0 {
			t.watchers[f] = slices.DeleteFunc(watchers, func(start int) bool { return !t.running[start] })
			starts = append(starts, t.watchers[f]...)
		}
	}
	for _, i := range happenings {
		for _, f := range t.in.Numbers.appendUpdated(nil, &t.in.Steps[i]) {
			wake(f)
		}
		if t.in.Steps[i].Kind == Start {
			starts = append(starts, i)
		}
	}
	for _, l := range made {
		wake(l.Fact())
	}
	slices.Sort(starts)
	return slices.Compact(starts)
}

func (t *Timeline) brokenInvariant(start int, happenings []int, made []Literal) error {
	step := &t.in.Steps[start]
	unmet := t.view.unmet(&t.in.task.Actions[step.Action].Durative.OverAll, true, step.binding(t.in.task))
	watched, cause := t.in.Axioms.BasicFacts(step.Invariant), ""
	for _, l := range made {
		maker := slices.IndexFunc(happenings, func(i int) bool { return !t.in.Steps[i].Makes(l).Is(false) })
		if slices.Contains(watched, l.Fact()) && t.in.View(func(m Literal) bool { return t.holds(m) != (m.Fact() == l.Fact()) }).Holds(step.Invariant) {
			cause = " after " + t.in.Describe(happenings[maker])
		}
	}
	for _, f := range t.in.Axioms.BasicFacts(unmet.condition) {
		updates := func(i int) bool {
			return slices.ContainsFunc(t.in.Numbers.appendUpdated(nil, &t.in.Steps[i]), func(updated Fact) bool { return slices.Contains(t.in.Numbers.sources(f), updated) })
		}
		if k := slices.IndexFunc(happenings, updates); cause == "" && k >= 0 {
			cause = " after " + t.in.Describe(happenings[k])
		}
	}
	return t.in.Fault(start, fmt.Errorf("its condition (over all %s) does not hold%s%s", unmet.Text, cause, t.evidence(unmet.condition)))
}

// MayComeNext reports whether happening i, if it came next and alone, would leave every condition over all true.
// An end may not come before its start.
func (t *Timeline) MayComeNext(i int) bool {
	t.in.Poll()
	step := &t.in.Steps[i]
	if step.Kind == End {
		if !t.running[step.Other] {
			return false
		}
		t.dropFailedEffects(step)
	}
	values := map[Fluent]Value{}
	t.fired(i, func(u *update) { values[u.fluent] = t.values[u.fluent] })
	made := t.apply([]int{i})
	defer t.undo(made, values)
	return !slices.ContainsFunc(t.affected([]int{i}, made), func(start int) bool {
		return t.in.Steps[start].Other != i && !t.view.Holds(t.in.Steps[start].Invariant)
	})
}

func (s *State) undo(made []Literal, values map[Fluent]Value) {
	for f, v := range values {
		s.values[f] = v
	}
	for _, l := range made {
		s.flipped[l.Fact()] = s.in.Facts.Initially(l)
	}
	s.view.derivations = [2]derivation{}
}
