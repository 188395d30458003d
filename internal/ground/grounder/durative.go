package grounder

import (
	"slices"

	"regpocl/internal/base/limits"
	"regpocl/internal/ground"
	"regpocl/internal/ground/clause"
	"regpocl/internal/ground/numeric"
	"regpocl/internal/pddl"
)

// This file grounds durative actions into snap actions, and timed literals into actions.

// addDurative adds a call's start and end to the task, once for each way to time it. Start has no effects yet.
func (b *builder) addDurative(start ground.Action, d *pddl.Durative, in scope) {
	for _, way := range b.timingsOf(start.Call, d, in) {
		one := start
		one.Pre, b.duration = ground.Union(start.Pre, way.pre), way.duration
		if way.waivesOverAll {
			b.addEnds(one, withoutOverAll(d), way.Timing, in)
		} else {
			b.addEnds(one, d, way.Timing, in)
		}
	}
}

func (b *builder) addEnds(start ground.Action, d *pddl.Durative, timing ground.Timing, in scope) {
	invariant, possible := b.condition(clause.True(&d.OverAll), in)
	atEnd, possibleAtEnd := b.condition(clause.True(&d.AtEnd), in)
	if !possible || !possibleAtEnd || !b.addEffects(&start, b.source.Actions[start.Call.Action].Effects, in) {
		return
	}
	ownUpdates := len(start.Updates())
	b.keepDuration(&start)
	timing.Snap, timing.Running, timing.Invariant = ground.Start, b.newRunning(start.Call), invariant
	end := ground.Action{Call: start.Call, Pre: ground.Union(ground.Union([]ground.Fact{timing.Running}, atEnd), invariant), Del: []ground.Fact{timing.Running}}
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
	start.Simplify()
	end.Simplify()
	start.Timing, end.Timing = new(timing), new(timing)
	b.duration.EachVariable(func(v numeric.Variable, _ bool) { end.Timing.TimedBy = append(end.Timing.TimedBy, v) })
	end.Timing.Snap, end.Timing.Invariant = ground.End, slices.Clone(invariant)
	b.task.Actions = append(limits.Grow(b.task.Actions, 2), start, end)
}

func (b *builder) newRunning(call pddl.Call) ground.Fact {
	return b.newFact(ground.FactInfo{Kind: ground.Running, Args: call.Args})
}

// addRemembered makes an end effect depend on a fact of its own, which the start sets. A condition
// Over all is asked at the end alone, and copies of a step share the fact, so the task is no longer exact.
func (b *builder) addRemembered(start, end *ground.Action, e *pddl.EndEffect, in scope) {
	b.task.Snaps.Exact = false
	b.instances(e.Vars, clause.True(&e.AtStart), in).Run(in.binding, func() bool {
		before, possible := b.condition(clause.True(&e.AtStart), in)
		during, possibleDuring := b.condition(clause.True(&e.OverAll), in)
		after, possibleAfter := b.condition(clause.True(&e.Condition), in)
		if b.work.CountLiteral(); !possible || !possibleDuring || !possibleAfter {
			return true
		}
		memory := b.newRunning(start.Call)
		start.AddEffect(ground.Effect{Cond: ground.Without(before, start.Pre), Add: []ground.Fact{memory}, Off: ground.NoFact})
		end.AddEffect(ground.Effect{ground.Union(ground.Union([]ground.Fact{memory}, during), after), b.atomFacts(e.Add, in), b.atomFacts(e.Del, in), b.unless(e, in, memory, start, end)})
		b.addUpdates(end, &e.Effect, ground.Union(ground.Union([]ground.Fact{memory}, during), after), in)
		end.Del = append(slices.Clip(end.Del), memory)
		b.work.Limit(len(end.Effects), MaxInstances, "ground effects")
		return true
	})
}

// unless returns the fact that holds at the end if a remembered effect does not fire.
func (b *builder) unless(e *pddl.EndEffect, in scope, memory ground.Fact, start, end *ground.Action) ground.Fact {
	var bodies [][]ground.Fact
	if before, possible := b.complement(&e.AtStart, in); possible {
		missed := b.newFact(b.task.Facts[memory])
		start.AddEffect(ground.Effect{Cond: ground.Without(before, start.Pre), Add: []ground.Fact{missed}, Off: ground.NoFact})
		end.Del, bodies = append(slices.Clip(end.Del), missed), append(bodies, []ground.Fact{missed})
	}
	for _, f := range []*pddl.Formula{&e.OverAll, &e.Condition} {
		if body, possible := b.complement(f, in); possible {
			bodies = append(bodies, body)
		}
	}
	if len(bodies) == 0 {
		return ground.NoFact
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
		b.work.Tick()
		l := &b.source.TimedLiterals[id]
		a := ground.Action{Timing: &ground.Timing{Snap: ground.TimedLiteral, Min: times[id], Literal: pddl.TimedLiteralID(id)}}
		a.Add = b.atomFacts([]pddl.Atom{l.Atom}, scope{})
		if l.Negated {
			a.Add, a.Del = nil, a.Add
		}
		b.task.Actions = append(b.task.Actions, a)
	}
}

// literalTimes rounds the times of literals, which ascend. If the last is too late to count in ticks, the longest
// waits between them are cut short. That guides a search well enough, since its plan is scheduled with the true times.
func literalTimes(literals []pddl.TimedLiteral) (times []ground.Ticks, exact bool) {
	exact = ground.TicksOf(literals[len(literals)-1].Time) < ground.MaxTicks
	mostWait := ground.MaxTicks / ground.Ticks(len(literals))
	for i, l := range literals {
		switch {
		case exact:
			times = append(times, ground.TicksOf(l.Time))
		case i == 0:
			times = append(times, min(ground.TicksOf(l.Time), mostWait))
		default:
			times = append(times, times[i-1]+min(ground.TicksOf(l.Time.Sub(literals[i-1].Time)), mostWait))
		}
	}
	return times, exact
}
