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

// addDurative adds a call's start and end to the task, once for each option for its duration. Start has no effects yet.
func (b *builder) addDurative(start ground.Action, d *pddl.Durative, in scope) {
	pre := start.Pre
	for _, option := range b.durationOptions(start.Call, d, in) {
		start.Pre = ground.Union(pre, option.pre)
		b.duration = option.duration
		if option.waivesOverAll {
			b.addSnapActions(start, withoutOverAll(d), option.Timing, in)
		} else {
			b.addSnapActions(start, d, option.Timing, in)
		}
	}
}

func (b *builder) addSnapActions(start ground.Action, d *pddl.Durative, timing ground.Timing, in scope) {
	invariant, possible := b.condition(clause.True(&d.OverAll), in)
	atEnd, possibleAtEnd := b.condition(clause.True(&d.AtEnd), in)
	if !possible || !possibleAtEnd || !b.addEffects(&start, b.source.Actions[start.Call.Action].Effects, in) {
		return
	}
	ownUpdates := len(start.Updates())
	b.saveDuration(&start)
	running := b.newAuxiliary(start.Call)
	end := ground.Action{Call: start.Call, Pre: ground.Union(ground.Union([]ground.Fact{running}, atEnd), invariant), Del: []ground.Fact{running}}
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
	start.Add = append(slices.Clip(start.Add), running)
	start.Simplify()
	end.Simplify()
	timing.Running = running
	start.Timing, end.Timing = new(timing), new(timing)
	start.Timing.Snap, end.Timing.Snap = ground.Start, ground.End
	start.Timing.Invariant, end.Timing.Invariant = invariant, slices.Clone(invariant)
	b.duration.EachVariable(func(v numeric.Variable, _ bool) { end.Timing.TimedBy = append(end.Timing.TimedBy, v) })
	b.task.Actions = append(limits.Grow(b.task.Actions, 2), start, end)
}

func (b *builder) newAuxiliary(call pddl.Call) ground.Fact {
	return b.newFact(ground.FactInfo{Kind: ground.Auxiliary, Args: call.Args})
}

// remember returns a new fact that holds from a step's start to its end, if a condition held before the start.
func (b *builder) remember(condition []ground.Fact, start, end *ground.Action) ground.Fact {
	held := b.newAuxiliary(start.Call)
	start.AddEffect(ground.Effect{Cond: ground.Without(condition, start.Pre), Add: []ground.Fact{held}, Off: ground.NoFact})
	end.Del = append(slices.Clip(end.Del), held)
	return held
}

// addRemembered adds an effect at end whose condition is partly about earlier states. Its condition over
// all is tested at the end alone, and copies of a step share what they remember, so the task is no longer exact.
func (b *builder) addRemembered(start, end *ground.Action, e *pddl.EndEffect, in scope) {
	b.task.Snaps.Exact = false
	b.instances(e.Vars, clause.True(&e.AtStart), in).Run(in.binding, func() bool {
		before, possible := b.condition(clause.True(&e.AtStart), in)
		during, possibleDuring := b.condition(clause.True(&e.OverAll), in)
		after, possibleAfter := b.condition(clause.True(&e.Condition), in)
		b.work.CountLiteral()
		if !possible || !possibleDuring || !possibleAfter {
			return true
		}
		held := b.remember(before, start, end)
		effect := ground.Effect{Cond: ground.Union(ground.Union([]ground.Fact{held}, during), after), Add: b.atomFacts(e.Add, in), Del: b.atomFacts(e.Del, in)}
		effect.Off = b.rememberedOff(start, end, e, in)
		end.AddEffect(effect)
		b.addUpdates(end, &e.Effect, effect.Cond, in)
		b.work.Limit(len(end.Effects), MaxInstances, "ground effects")
		return true
	})
}

// rememberedOff returns the fact that holds at the end if such an effect does not fire.
func (b *builder) rememberedOff(start, end *ground.Action, e *pddl.EndEffect, in scope) ground.Fact {
	var bodies [][]ground.Fact
	if before, possible := b.complement(&e.AtStart, in); possible {
		bodies = append(bodies, []ground.Fact{b.remember(before, start, end)})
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
