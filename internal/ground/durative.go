package ground

import (
	"slices"

	"regpocl/internal/base/limits"
	"regpocl/internal/ground/clause"
	"regpocl/internal/pddl"
)

// staticOnly keeps what a join may ask of conditions that need to hold only once a step has started.
func (r *reached) staticOnly(c clause.Clause) clause.Clause {
	c.Atoms = slices.DeleteFunc(slices.Clone(c.Atoms), func(atom *pddl.Atom) bool { return !r.static[atom.Predicate] })
	c.Tests = slices.DeleteFunc(slices.Clone(c.Tests), func(test clause.Signed) bool { return test.Op == pddl.Holds && !r.static[test.Atom.Predicate] })
	c.Rest = nil
	return c
}

// withLater adds a durative action's static conditions over all and at end to a clause.
func (r *reached) withLater(c clause.Clause, id pddl.ActionID) clause.Clause {
	d := r.source.Actions[id].Durative
	var later clause.Clause
	if !r.waivers[id] {
		later = later.And(clause.True(&d.OverAll))
	}
	later = r.staticOnly(later.And(clause.True(&d.AtEnd)))
	c.Atoms, c.Tests = slices.Concat(c.Atoms, later.Atoms), slices.Concat(c.Tests, later.Tests)
	return c
}

// addDurative adds a call's start and end to the task, once for each way to time it. Start has no effects yet.
func (b *builder) addDurative(start Action, d *pddl.Durative, in scope) {
	for _, way := range b.timingsOf(start.Call, d, in) {
		one := start
		one.Pre, b.duration = union(start.Pre, way.pre), way.duration
		if way.waivesOverAll {
			b.addEnds(one, withoutOverAll(d), way.Timing, in)
		} else {
			b.addEnds(one, d, way.Timing, in)
		}
	}
}

func (b *builder) addEnds(start Action, d *pddl.Durative, timing Timing, in scope) {
	invariant, possible := b.condition(clause.True(&d.OverAll), in)
	atEnd, possibleAtEnd := b.condition(clause.True(&d.AtEnd), in)
	if !possible || !possibleAtEnd || !b.addEffects(&start, b.source.Actions[start.Call.Action].Effects, in) {
		return
	}
	ownUpdates := len(start.Updates())
	b.keepDuration(&start)
	timing.Snap, timing.Running, timing.Invariant = Start, b.newRunning(start.Call), invariant
	end := Action{Call: start.Call, Pre: union(union([]Fact{timing.Running}, atEnd), invariant), Del: []Fact{timing.Running}}
	for i := range d.EndEffects {
		if e := &d.EndEffects[i]; e.LooksBack() {
			b.addRemembered(&start, &end, e, in)
		} else if !b.addEffect(&end, &e.Effect, in) {
			return
		}
	}
	if timing.Min == 0 {
		first := snap{start.Pre, start.Add, start.Del, start.Updates()[:ownUpdates]}
		last := snap{atEnd, end.Add, end.Del, end.Updates()}
		if b.interfere(first, last) && !b.mustLast(&start, &timing, d, in) {
			return
		}
	}
	start.Add = append(slices.Clip(start.Add), timing.Running)
	start.simplify()
	end.simplify()
	start.Timing, end.Timing = new(timing), new(timing)
	b.duration.eachVariable(func(v Variable, _ bool) { end.Timing.TimedBy = append(end.Timing.TimedBy, v) })
	end.Timing.Snap, end.Timing.Invariant = End, slices.Clone(invariant)
	b.task.Actions = append(limits.Grow(b.task.Actions, 2), start, end)
}

func (b *builder) newRunning(call pddl.Call) Fact {
	return b.newFact(FactInfo{Kind: Running, Args: call.Args})
}

// addRemembered makes an end effect depend on a fact of its own, which the start sets. A condition
// over all is asked at the end alone, and copies of a step share the fact, so the task is no longer exact.
func (b *builder) addRemembered(start, end *Action, e *pddl.EndEffect, in scope) {
	b.task.Snaps.Exact = false
	b.instances(e.Vars, clause.True(&e.AtStart), in).run(in.binding, func() bool {
		before, possible := b.condition(clause.True(&e.AtStart), in)
		during, possibleDuring := b.condition(clause.True(&e.OverAll), in)
		after, possibleAfter := b.condition(clause.True(&e.Condition), in)
		if b.work.literal(); !possible || !possibleDuring || !possibleAfter {
			return true
		}
		memory := b.newRunning(start.Call)
		start.addEffect(Effect{Cond: without(before, start.Pre), Add: []Fact{memory}, Off: NoFact})
		end.addEffect(Effect{union(union([]Fact{memory}, during), after), b.atomFacts(e.Add, in), b.atomFacts(e.Del, in), b.unless(e, in, memory, start, end)})
		b.addUpdates(end, &e.Effect, union(union([]Fact{memory}, during), after), in)
		end.Del = append(slices.Clip(end.Del), memory)
		b.work.hold(len(end.Effects), MaxInstances, "ground effects")
		return true
	})
}

// unless returns the fact that holds at the end if a remembered effect does not fire.
func (b *builder) unless(e *pddl.EndEffect, in scope, memory Fact, start, end *Action) Fact {
	var bodies [][]Fact
	if before, possible := b.complement(&e.AtStart, in); possible {
		missed := b.newFact(b.task.Facts[memory])
		start.addEffect(Effect{Cond: without(before, start.Pre), Add: []Fact{missed}, Off: NoFact})
		end.Del, bodies = append(slices.Clip(end.Del), missed), append(bodies, []Fact{missed})
	}
	for _, f := range []*pddl.Formula{&e.OverAll, &e.Condition} {
		if body, possible := b.complement(f, in); possible {
			bodies = append(bodies, body)
		}
	}
	if len(bodies) == 0 {
		return NoFact
	}
	return b.define(bodies...)
}

func (b *builder) addLiterals() {
	if len(b.source.TimedLiterals) == 0 {
		return
	}
	times, exact := literalTimes(b.source.TimedLiterals)
	b.task.Snaps.Exact = b.task.Snaps.Exact && exact
	for id := range b.source.TimedLiterals {
		b.work.tick()
		l := &b.source.TimedLiterals[id]
		a := Action{Timing: &Timing{Snap: TimedLiteral, Min: times[id], Literal: pddl.TimedLiteralID(id)}}
		a.Add = b.atomFacts([]pddl.Atom{l.Atom}, scope{})
		if l.Negated {
			a.Add, a.Del = nil, a.Add
		}
		b.task.Actions = append(b.task.Actions, a)
	}
}

// literalTimes rounds the times of literals, which ascend. If the last is too late to count in ticks, the longest
// waits between them are cut short. That guides a search well enough, since its plan is scheduled with the true times.
func literalTimes(literals []pddl.TimedLiteral) (times []Ticks, exact bool) {
	exact = TicksOf(literals[len(literals)-1].Time) < longest
	mostWait := longest / Ticks(len(literals))
	for i, l := range literals {
		switch {
		case exact:
			times = append(times, TicksOf(l.Time))
		case i == 0:
			times = append(times, min(TicksOf(l.Time), mostWait))
		default:
			times = append(times, times[i-1]+min(TicksOf(l.Time.Sub(literals[i-1].Time)), mostWait))
		}
	}
	return times, exact
}

// requireInvariants makes each start need the conditions over all that it does not give itself.
func (t *Task) requireInvariants() {
	t.pairUp()
	t.Snaps.Exact = t.Snaps.Exact && !t.mayCoincide(Start) && !t.mayCoincide(End)
	for i := range t.Actions {
		a := &t.Actions[i]
		if a.Snap() != Start {
			continue
		}
		for _, f := range a.Timing.Invariant {
			// A disjunction may hold by one disjunct and then by another, which no causal link follows.
			maybeGiven := slices.ContainsFunc(a.Effects, func(e Effect) bool { return slices.Contains(e.Add, f) })
			if t.IsBasic(f) && !maybeGiven && !slices.Contains(a.Add, f) {
				a.Pre = union(a.Pre, []Fact{f})
			}
			t.Snaps.Exact = t.Snaps.Exact && t.IsBasic(f) && !maybeGiven
		}
	}
}

func (a *Action) mayAdd() []Fact {
	facts := a.Add
	for _, e := range a.Effects {
		facts = union(facts, e.Add)
	}
	return facts
}

func (a *Action) mayDelete() []Fact {
	facts := a.Del
	for _, e := range a.Effects {
		facts = union(facts, e.Del)
	}
	return facts
}

// Spanned returns the task for a search that adds a start and its end together: the
// operators of either need what both do, but for what the start gives the end.
func (t *Task) Spanned() *Task {
	spanned := *t
	spanned.Operators = slices.Clone(t.Operators)
	for o := range spanned.Operators {
		op := &spanned.Operators[o]
		if op.Action == NoAction || t.Actions[op.Action].Snap() != End {
			continue
		}
		start := &t.Actions[t.Actions[op.Action].Timing.Other]
		op.Pre = union(start.Pre, without(slices.Clone(op.Pre), start.Add))
	}
	return &spanned
}
