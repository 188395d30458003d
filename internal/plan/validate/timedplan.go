package validate

import (
	"errors"
	"fmt"
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/semantics"
)

// timedProof checks what a temporal plan says of itself against a run of it.
type timedProof struct {
	timedRun
	resolver
	plan *plan.Plan
	// points holds the happening of each end of a step, and of each timed literal.
	points map[point]int
}

type point struct {
	id plan.StepID
	at plan.Moment
}

// proveTimed runs the steps at their times, and checks that the links and the orderings are true of that run.
func (o Options) proveTimed(task *pddl.Task, p *plan.Plan) (Verdict, error) {
	ids, names := make([]plan.StepID, len(p.Steps)), newNames(task)
	for i := range ids {
		ids[i] = plan.StepID(i)
	}
	slices.SortStableFunc(ids, func(a, b plan.StepID) int { return p.Steps[a].Start.Cmp(p.Steps[b].Start) })
	calls := make([]pddl.TimedCall, len(ids))
	for i, id := range ids {
		task.Poll()
		call, err := names.step(task, p.Steps[id])
		if err != nil {
			return Verdict{}, fmt.Errorf("%s: %w", describe(p, id), err)
		}
		calls[i] = pddl.TimedCall{Call: call, Start: p.Steps[id].Start, Duration: p.Steps[id].Duration}
	}
	r, err := runAnyReading(task, calls, func(i int) bool { return p.Steps[ids[i]].Definition == 0 }, o.Tolerance)
	replay{task, o.Observe, p, ids}.timed(r, o.Tolerance)
	if step, ok := errors.AsType[*semantics.StepError](err); ok {
		err = fmt.Errorf("%s: %w", describe(p, ids[step.Index]), step.Err)
	}
	if err != nil {
		return Verdict{}, err
	}
	f := &timedProof{timedRun: r, resolver: resolver{task, names}, plan: p}
	if err := f.findPoints(ids); err != nil {
		return Verdict{}, err
	}
	for _, l := range p.Links {
		if err := f.checkLink(l, o.Tolerance); err != nil {
			return Verdict{}, brokenLink(p, l, err)
		}
	}
	return r.verdict, f.checkOrderings(o.Tolerance)
}

func (f *timedProof) findPoints(ids []plan.StepID) error {
	f.points = make(map[point]int, len(f.in.Steps))
	type timedLiteral struct {
		time    string
		literal semantics.Literal
	}
	literals := map[timedLiteral]int{}
	for i := range f.in.Steps {
		f.in.Poll()
		switch step := &f.in.Steps[i]; step.Kind {
		case semantics.Timed:
			literals[timedLiteral{f.times[i].String(), step.Changes[0].Literal}] = i
		case semantics.End:
			f.points[point{ids[step.Number], plan.AtEnd}] = i
		default:
			for _, at := range []plan.Moment{plan.AtStart, plan.OverAll, plan.AtEnd} {
				f.points[point{ids[step.Number], at}] = i
			}
		}
	}
	for k, l := range f.plan.TimedLiterals {
		literal, mentioned, _ := f.literal(f.in, l.Fact)
		i, found := literals[timedLiteral{l.Time.String(), literal}]
		if !mentioned || !found {
			return fmt.Errorf("the problem has no timed literal %.200q at time %v", l.Fact, l.Time)
		}
		f.points[point{plan.LiteralID(k), plan.AtStart}] = i
	}
	return nil
}

// time is that of a point, with the start before all others and the goal after them.
func (f *timedProof) time(id plan.StepID, at plan.Moment) decimal.Number {
	switch {
	case id == plan.Start:
		return decimal.Int(-1)
	case id == plan.Goal && len(f.times) == 0:
		return decimal.Number{}
	case id == plan.Goal:
		return f.times[len(f.times)-1].Add(decimal.Int(1))
	case id < 0:
		at = plan.AtStart
	}
	return f.times[f.points[point{id, at}]]
}

// checkLink follows a fact for a condition over all only up to its step's start: from there on the run has watched the condition.
func (f *timedProof) checkLink(l plan.Link, tolerance decimal.Number) error {
	literal, mentioned, err := f.literal(f.in, l.Fact)
	from, to, last := f.time(l.From, l.FromAt), f.time(l.To, l.ToAt), f.time(l.To, plan.AtEnd)
	switch {
	case err != nil:
		return err
	case l.From == plan.Goal || l.To < 0 && l.To != plan.Goal:
		return errors.New("only a step or the goal can need a fact, and the goal gives none")
	case l.ToAt == plan.OverAll && last.Add(tolerance).Less(from), l.ToAt != plan.OverAll && !from.Less(to):
		return errors.New("its producer does not come before its consumer")
	case !mentioned && (l.From != plan.Start || literal.Value()):
		return errUnmentioned
	case !mentioned:
		return nil
	case l.From == plan.Start && !f.in.Facts.Initially(literal):
		return errNotInitial
	case l.From != plan.Start && f.producer(l).Makes(literal).Is(false):
		return errNotMade
	}
	undone := f.became[literal.Not()]
	if k, _ := slices.BinarySearchFunc(undone, from, decimal.Number.Cmp); k < len(undone) && undone[k].Add(tolerance).Less(to) {
		return fmt.Errorf("the fact is undone between them, at time %v", undone[k])
	}
	return nil
}

func (f *timedProof) producer(l plan.Link) *semantics.Step {
	if l.From < 0 {
		l.FromAt = plan.AtStart
	}
	return &f.in.Steps[f.points[point{l.From, l.FromAt}]]
}

func (f *timedProof) checkOrderings(tolerance decimal.Number) error {
	orderings := slices.Clone(f.plan.Orderings)
	for id, step := range f.plan.Steps {
		for _, before := range step.After {
			orderings = append(orderings, plan.Ordering{Before: before, BeforeAt: plan.AtEnd, After: plan.StepID(id)})
		}
	}
	for _, o := range orderings {
		f.in.Poll()
		if before, after := f.time(o.Before, o.BeforeAt), f.time(o.After, o.AfterAt); after.Add(tolerance).Less(before) {
			return fmt.Errorf("%s, at time %v, is ordered before %s, at time %v", describe(f.plan, o.Before), before, describe(f.plan, o.After), after)
		}
	}
	return nil
}
