package deorder

import (
	"math"

	"regpocl/internal/plan/semantics"
)

// This file links the conditions over all of durative steps.

// span is a condition that must hold from just after happening since to just before happening until,
// for the sake of the step that starts at owner.
type span struct {
	condition           semantics.Condition
	owner, since, until int
}

// comparisonSpan is a span of one comparison, which no link can serve.
type comparisonSpan struct {
	comparison   semantics.Literal
	since, until int
}

// linkDurative gives the step that starts at i the links for all but its conditions at the two ends.
// The guards of its end effects are held to the values that they had in the sequence.
func (k *linker) linkDurative(i int) {
	step := &k.in.Steps[i]
	k.sustain(span{step.Invariant, i, i, step.Other})
	for _, g := range step.Guards {
		switch {
		case !g.Began:
			k.require(openCondition{i, g.AtStart.Not(), noFact})
		case g.Broken:
			_, until := k.lasting(g.OverAll.Not(), g.BrokenBy, step.Other)
			k.follows[g.BrokenBy] = append(k.follows[g.BrokenBy], i)
			k.apart = append(k.apart, [2]int{g.BrokenBy, until}, [2]int{g.BrokenBy, step.Other})
			k.sustain(span{g.OverAll.Not(), i, g.BrokenBy, until})
		default:
			k.require(openCondition{i, g.AtStart, noFact})
			k.sustain(span{g.OverAll, i, i, step.Other})
		}
	}
}

// sustain links the literals that keep a span's condition true. A disjunction may
// outlast them, and the happening that undoes one then starts a span for the rest.
func (k *linker) sustain(s span) {
	if s.since > k.current {
		k.spans[s.since] = append(k.spans[s.since], s)
		return
	}
	if c := s.condition; !c.IsFact && !c.Negated {
		for _, part := range c.Parts {
			k.sustain(span{part, s.owner, s.since, s.until})
		}
		return
	}
	literals, until := k.lasting(s.condition, s.since, s.until)
	k.follows[until] = append(k.follows[until], s.since)
	for _, literal := range literals {
		if k.in.Numbers.IsComparison(literal.Fact()) {
			k.comparisonSpans[s.since] = append(k.comparisonSpans[s.since], comparisonSpan{literal, s.since, until})
			continue
		}
		producer, _ := k.producer(need{s.since + 1, literal}, true)
		k.addLink(link{producer, until, literal, &s})
	}
	if until < s.until {
		k.sustain(span{s.condition, s.owner, until, s.until})
	}
}

// lasting picks basic literals that made c true after happening since, and stayed so for as long
// as any. It also returns the first happening that undid one, or limit if none did sooner.
func (k *linker) lasting(c semantics.Condition, since, limit int) (literals []semantics.Literal, until int) {
	state := k.before(since + 1)
	switch {
	case c.IsFact:
		for _, f := range k.in.Axioms.BasicFacts(c) {
			literal := f.Is(state.Holds(f.Is(true).Condition()))
			literals = append(literals, literal)
			limit = k.lasts(literal, since, limit)
		}
		return literals, limit
	case c.Negated:
		for _, part := range c.Parts {
			if !state.Holds(part) {
				if some, end := k.lasting(part.Not(), since, limit); end > until {
					literals, until = some, end
				}
			}
		}
		return literals, until
	}
	for _, part := range c.Parts {
		var some []semantics.Literal
		some, limit = k.lasting(part, since, limit)
		literals = append(literals, some...)
	}
	return literals, limit
}

// linkHappening adds the links and orderings that happening i needs because the plan is temporal. It also makes
// depth in the order count thousandths of a time unit, so that the producer which is picked is the soonest.
func (k *linker) linkHappening(i int, clock *clock) {
	const ticksPerUnit = 1000
	const latest = math.MaxInt / 4 // so that no sum of depths overflows
	ticks := int(min(clock.least[i].Float()*ticksPerUnit, latest))
	switch step := &k.in.Steps[i]; step.Kind {
	case semantics.Timed:
		k.order.Delay(i, ticks)
	case semantics.Start:
		k.linkDurative(i)
	case semantics.End:
		k.follows[i] = append(k.follows[i], step.Other)
		k.order.Add(step.Other, i)
		k.order.Delay(i, min(k.order.Depth(step.Other)+ticks, latest))
	case semantics.Instant:
	}
	for _, s := range k.spans[i] {
		k.sustain(s)
	}
}
