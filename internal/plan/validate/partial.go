package validate

import (
	"errors"
	"fmt"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/overload"
	"regpocl/internal/plan/semantics"
	"regpocl/internal/plan/validate/internal/worstcase"
)

// PartialOrder proves that every linearisation of p solves the task, or names
// the condition that is left open or unprotected. It reads only the steps,
// links and orderings, and takes none of them on trust.
//
// Call the facts linked to a step what it knows. The checks are that
//   - what a step knows implies its precondition, and likewise for the goal;
//   - a link's producer is ordered before its consumer, and what it knows
//     implies that it makes the fact true;
//   - any other step is ordered outside the link, or what it knows implies that
//     it leaves the fact alone.
//
// By induction along any linearisation, all that a step knows is then true when
// it runs. If the steps have After lists, it also proves those safe to run in parallel.
//
// A step also knows the comparisons that hold for the worst of the steps that may come before it. Its numeric
// effects must be the same in every linearisation, and so must the metric.
//
// A temporal plan is run at its times instead, and its links and orderings must be true of that run.
//
// If the plan is valid but VAL would reject it, the error is a *CloseCallError.
func PartialOrder(task *pddl.Task, p *plan.Plan) error {
	verdict, err := Options{}.prove(task, p)
	if err != nil {
		return err
	}
	if err := closeCall(task, verdict, inTurn, decimal.Number{}); err != nil {
		return err
	}
	return nil
}

// proof numbers steps by their place in one linearisation.
type proof struct {
	*linearisation
	resolver
	in    *semantics.Instance
	links []link
	// known is by place; the goal comes last.
	known  []*semantics.View
	bounds *worstcase.Proof // nil unless the task is numeric
	cost   decimal.Number
}

type link struct {
	*plan.Link
	literal semantics.Literal
}

func (o Options) prove(task *pddl.Task, p *plan.Plan) (Verdict, error) {
	switch temporal := task.IsTemporal(); {
	case temporal && p.Temporal:
		return o.proveTimed(task, p)
	case temporal:
		return Verdict{}, errors.New(`the task is temporal, and the plan is not: it needs version 2, with a "start" and a "duration" for each step`)
	case p.Temporal:
		return Verdict{}, errors.New("the plan is temporal, and the task has no durative action or timed literal")
	}
	line, err := linearise(p, task.Poll)
	if err != nil {
		return Verdict{}, err
	}
	names := newNames(task)
	calls, open := make([]pddl.Call, len(p.Steps)), false
	for i, id := range line.ids {
		task.Poll()
		step := p.Steps[id]
		calls[i], err = names.step(task, step)
		if err != nil {
			return Verdict{}, fmt.Errorf("%s: %w", line.describe(id), err)
		}
		open = open || step.Definition == 0 && task.Actions[calls[i].Action].Overloads != nil
	}
	verdict, err := (&proof{linearisation: line, resolver: resolver{task, names}}).check(calls)
	if err != nil && open {
		// A step that does not say which action it is was taken for the last of its name. Another may fit the links.
		for i, call := range overload.Choose(task, calls, inTurn).Calls {
			if p.Steps[line.ids[i]].Definition == 0 {
				calls[i] = call
			}
		}
		verdict, err = (&proof{linearisation: line, resolver: resolver{task, names}}).check(calls)
	}
	replay{task, o.Observe, p, line.ids}.sequence(calls, inTurn)
	return verdict, err
}

// check takes the steps to be calls, which are by place.
func (f *proof) check(calls []pddl.Call) (_ Verdict, err error) {
	f.in, err = semantics.Instantiate(f.task, calls)
	if err != nil {
		return Verdict{}, f.withID(err)
	}
	for _, check := range []func() error{f.runNumbers, f.resolveLinks, f.checkConditions, f.checkUpdates, f.checkProducers, f.checkThreats, f.checkAfter} {
		if err := check(); err != nil {
			return Verdict{}, f.withID(err)
		}
	}
	return Verdict{Steps: len(calls), Cost: f.cost, Calls: calls, PartialOrder: true}, nil
}

// withID names the step of an error as the plan does, not by its place.
func (f *proof) withID(err error) error {
	if step, ok := errors.AsType[*semantics.StepError](err); ok {
		return fmt.Errorf("%s: %w", f.describe(f.ids[step.Index]), step.Err)
	}
	return err
}

func (f *proof) broken(l *plan.Link, err error) error { return brokenLink(f.plan, *l, err) }

func (f *proof) resolveLinks() error {
	type need struct {
		place   int32
		literal semantics.Literal
	}
	linked := make(map[need]bool, len(f.plan.Links))
	f.links = make([]link, 0, len(f.plan.Links))
	for k := range f.plan.Links {
		l := &f.plan.Links[k]
		if !f.precedes(l.From, l.To) {
			return f.broken(l, errors.New("the orderings do not put its producer before its consumer"))
		}
		literal, mentioned, err := f.literal(f.in, l.Fact)
		switch {
		case err != nil:
			return f.broken(l, err)
		case mentioned:
			f.links = append(f.links, link{l, literal})
			linked[need{int32(f.place(l.To)), literal}] = true
		case l.From != plan.Start || literal.Value():
			return f.broken(l, errUnmentioned)
		}
	}
	for place := range len(f.ids) + 1 {
		f.known = append(f.known, f.in.PartialView(func(l semantics.Literal) bool {
			return linked[need{int32(place), l}] || f.in.Numbers.IsComparison(l.Fact()) && f.bounds.Knows(l, place)
		}))
	}
	return nil
}

func (f *proof) checkConditions() error {
	for i := range f.in.Steps {
		if !f.known[i].Holds(f.in.Steps[i].Precondition) {
			return f.in.Fault(i, unsupported("precondition", f.known[i].UnmetPrecondition(i)))
		}
		if err := f.in.CheckCost(i); err != nil {
			return err
		}
	}
	if end := f.known[len(f.ids)]; !end.Holds(f.in.Goal) {
		return unsupported("goal", end.UnmetGoal())
	}
	return nil
}

func (f *proof) checkProducers() error {
	for _, l := range f.links {
		if l.From == plan.Start {
			if !f.in.Facts.Initially(l.literal) {
				return f.broken(l.Link, errNotInitial)
			}
			continue
		}
		producer := f.place(l.From)
		switch when := f.in.Steps[producer].Makes(l.literal); {
		case when.Is(false):
			return f.broken(l.Link, errNotMade)
		case !f.known[producer].Holds(when):
			return f.broken(l.Link, errors.New("its producer makes the fact true only under a condition that no causal link supports"))
		}
	}
	return nil
}
