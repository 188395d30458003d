// Package overload decides which action each step of a plan without time means, where a domain has several of one name.
// It runs all the readings side by side, and keeps the cheapest way to each state. Its
// answer is only a proposal: whoever takes it runs those steps again.
package overload

import (
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
	"regpocl/internal/plan/semantics"
)

// Choice is one reading of a list of steps.
type Choice struct {
	Calls []pddl.Call
	// Solves says that Calls is a plan, of this Cost. If not, it fails as late as any reading.
	Solves bool
	Cost   decimal.Number
	// Partial says that there were too many readings to try all.
	Partial bool
}

// These bound the readings kept at one step, so that a long plan takes about a second.
const (
	choiceWork   = 200_000_000
	readingWork  = 500 // besides a unit for each fact of its state
	fewestToKeep = 16
	mostToKeep   = 4096
)

// reading is a way to take the steps so far, as a list from the last back.
type reading struct {
	earlier *reading
	option  int // a step of the Instance
	cost    decimal.Number
	state   *semantics.State // before the steps of the current time
}

// chooser has a step in its Instance for each action that a call may mean.
type chooser struct {
	in *semantics.Instance
	// options holds where each call's steps start, and then their end.
	options []int
}

// Ambiguous reports whether any call could mean another action.
func Ambiguous(task *pddl.Task, calls []pddl.Call) bool {
	return slices.ContainsFunc(calls, func(c pddl.Call) bool { return task.Actions[c.Action].Overloads != nil })
}

// Choose gives each call the action of its name that makes the cheapest plan.
// If joins(i), call i runs at once with the one before.
func Choose(task *pddl.Task, calls []pddl.Call, joins func(i int) bool) Choice {
	c := chooser{options: []int{0}}
	var all []pddl.Call
	choice := Choice{Calls: make([]pddl.Call, len(calls))}
	for i, call := range calls {
		meant := meanings(task, call)
		all = append(all, meant...)
		choice.Calls[i] = meant[len(meant)-1]
		c.options = append(c.options, len(all))
	}
	var err error
	c.in, err = semantics.Instantiate(task, all)
	if err != nil {
		return choice
	}
	keep := min(max(choiceWork/(len(all)+1)/(c.in.Facts.Literals()/2+readingWork), fewestToKeep), mostToKeep)
	due := c.deadlines(joins)
	readings, taken, first := []*reading{{state: c.in.Start()}}, 0, 0
	for ; taken < len(calls); taken++ {
		next := c.extend(readings, taken)
		if taken+1 == len(calls) || !joins(taken+1) {
			next = settle(next, taken+1-first, due[taken])
			first = taken + 1
		}
		if len(next) == 0 {
			break
		}
		readings = next[:min(len(next), keep)]
		choice.Partial = choice.Partial || len(next) > keep
	}
	best := readings[0]
	if taken == len(calls) {
		for _, r := range readings {
			if cost, solves := c.outcome(task, r); solves && (!choice.Solves || task.Metric.Better(cost, choice.Cost)) {
				best = r
				choice.Solves, choice.Cost = true, cost
			}
		}
	}
	if choice.Solves || !choice.Partial {
		for i, option := range best.last(taken) {
			choice.Calls[i] = all[option]
		}
	}
	return choice
}

// meanings lists the overloaded actions that take the call's arguments or, if none does, the one that comes nearest.
func meanings(task *pddl.Task, call pddl.Call) []pddl.Call {
	var meant []pddl.Call
	for _, id := range task.Actions[call.Action].Overloads {
		if task.Actions[id].Arity != len(call.Args) {
			continue
		}
		call.Action = id
		if semantics.CheckArguments(task, call) == nil {
			meant = append(meant, call)
		}
	}
	if meant == nil {
		return []pddl.Call{call}
	}
	return meant
}

// outcome reports whether a reading of all the calls is a plan, and its cost.
func (c chooser) outcome(task *pddl.Task, r *reading) (cost decimal.Number, solves bool) {
	solves = r.state.Satisfies(c.in.Goal)
	if !solves || task.Metric.Expression == nil {
		return r.cost, solves
	}
	cost, err := r.state.Cost(decimal.Int(int64(len(c.options) - 1)))
	return cost, err == nil
}

// last returns the options of the last n steps, in order.
func (r *reading) last(n int) []int {
	options := make([]int, n)
	for ; n > 0; n, r = n-1, r.earlier {
		options[n-1] = r.option
	}
	return options
}

// extend adds call i to the readings in each way that applies, cheapest first.
func (c chooser) extend(readings []*reading, i int) []*reading {
	var next []*reading
	for _, r := range readings {
		for option := c.options[i]; option < c.options[i+1]; option++ {
			if r.state.Applicable(option) {
				next = append(next, &reading{r, option, r.cost.Add(c.in.Steps[option].Cost), r.state})
			}
		}
	}
	slices.SortStableFunc(next, func(a, b *reading) int { return a.cost.Cmp(b.cost) })
	return next
}

// settle applies the last n steps of each reading at once, and keeps the first
// reading of each state in which the due literals hold.
func settle(readings []*reading, n int, due []semantics.Literal) []*reading {
	var kept, doomed []*reading
	seen := map[string]bool{}
	for _, r := range readings {
		steps := r.last(n)
		if r.state.CheckTogether(steps) != nil {
			continue
		}
		if len(readings) == 1 {
			r.state.Apply(steps...)
			return readings
		}
		r.state = r.state.Clone()
		r.state.Apply(steps...)
		switch key := r.state.Key(); {
		case seen[key]:
		case slices.ContainsFunc(due, func(l semantics.Literal) bool { return !r.state.Satisfies(l.Condition()) }):
			doomed = append(doomed, r)
		default:
			kept = append(kept, r)
			seen[key] = true
		}
	}
	if kept == nil {
		return doomed[:min(len(doomed), 1)] // it goes on to show where the plan fails
	}
	return kept
}

// deadlines lists, for the last call of each time, the literals that every reading
// needs later and that nothing in between can change. Without them, n choices
// that have nothing to do with each other would make 2^n readings.
func (c chooser) deadlines(joins func(i int) bool) [][]semantics.Literal {
	calls := len(c.options) - 1
	due, changed := make([][]semantics.Literal, calls), map[semantics.Fact]int{}
	need := func(literals []semantics.Literal) {
		for _, l := range literals {
			if i, found := changed[l.Fact()]; found {
				due[i] = append(due[i], l)
			}
		}
	}
	first := 0
	for i := range calls {
		common := semantics.Conjuncts(c.in.Steps[c.options[i]].Precondition)
		for _, other := range c.in.Steps[c.options[i]+1 : c.options[i+1]] {
			theirs := semantics.Conjuncts(other.Precondition)
			common = slices.DeleteFunc(common, func(l semantics.Literal) bool { return !slices.Contains(theirs, l) })
		}
		need(common)
		if i+1 < calls && joins(i+1) {
			continue
		}
		for _, step := range c.in.Steps[c.options[first]:c.options[i+1]] {
			for _, change := range step.Changes {
				changed[change.Literal.Fact()] = i
			}
		}
		first = i + 1
	}
	need(semantics.Conjuncts(c.in.Goal))
	return due
}
