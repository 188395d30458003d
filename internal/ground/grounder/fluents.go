package grounder

import (
	"regpocl/internal/ground"
	"regpocl/internal/ground/numeric"
	"regpocl/internal/ground/query"
	"regpocl/internal/ground/reach"
	"regpocl/internal/pddl"
)

// This file decides which fluents a state holds, and grounds numeric expressions.

// fluents is the builder's state for a task with numeric fluents.
type fluents struct {
	// inState marks the changing functions that decide which steps may be taken. A state holds only those.
	inState     []bool
	assigned    []bool // by function: some effect may give it a value
	variables   query.Tuples[pddl.FunctionID, numeric.Variable]
	comparisons map[string]ground.Fact
	// complementing says that the comparisons being written out hold if they have no value.
	complementing bool
	// duration stands for ?duration in the step being written out.
	duration numeric.Expression
	// prices says what a unit of each fluent adds to the metric.
	prices map[string]float64
	// lastUpdate is, by variable, its place among the updates of the latest action that changed it.
	lastUpdate map[numeric.Variable]int
}

func (b *builder) startNumbers() {
	source := b.source
	b.task.Numbers = &ground.Numbers{}
	b.fluents = fluents{
		inState:     make([]bool, len(source.Functions)),
		assigned:    make([]bool, len(source.Functions)),
		comparisons: map[string]ground.Fact{},
		prices:      map[string]float64{},
		lastUpdate:  map[numeric.Variable]int{},
	}
	grown := true
	keep := func(f pddl.FunctionID) {
		if !b.inState[f] && source.Functions[f].Changes {
			b.inState[f] = true
			grown = true
		}
	}
	keepFluents := func(x *pddl.Expression) {
		eachLeaf(x, pddl.Fluent, func(fluent *pddl.Expression) { keep(fluent.Function) })
	}
	eachTested(source, keepFluents)
	for grown {
		grown = false
		eachUpdate(source, func(a *pddl.Action, u *pddl.Update) {
			b.assigned[u.Function] = b.assigned[u.Function] || u.Op == pddl.Assign
			// Whether a step may be taken depends on whether its effects have values, and on whether they conflict.
			if u.Op == pddl.Assign || !u.Op.IsAdditive() && mayRepeat(a, u.Function) {
				keep(u.Function)
			}
			keepFluents(&u.Value)
		})
	}
}

// mayRepeat reports whether an action may update a function more than once.
func mayRepeat(a *pddl.Action, function pddl.FunctionID) bool {
	seen := false
	for _, e := range reach.Effects(a) {
		for _, u := range e.Updates {
			if u.Function == function && (seen || len(e.Vars) > 0) {
				return true
			}
			seen = seen || u.Function == function
		}
	}
	return false
}

// isStatic reports whether an expression reads nothing that changes.
func (b *builder) isStatic(x *pddl.Expression) bool { return !b.source.Varies(x) && !readsDuration(*x) }

// eachLeaf visits the constants, or the fluents, of an expression.
func eachLeaf(x *pddl.Expression, op pddl.Arithmetic, visit func(*pddl.Expression)) {
	if x.Op == op {
		visit(x)
	}
	for i := range x.Parts {
		eachLeaf(&x.Parts[i], op, visit)
	}
}

// eachUpdate visits the numeric effects of a task.
func eachUpdate(task *pddl.Task, visit func(*pddl.Action, *pddl.Update)) {
	for i := range task.Actions {
		for _, e := range reach.Effects(&task.Actions[i]) {
			for k := range e.Updates {
				visit(&task.Actions[i], &e.Updates[k])
			}
		}
	}
}

// eachTested visits the sides of a task's comparisons, and the bounds on its durations.
func eachTested(task *pddl.Task, visit func(*pddl.Expression)) {
	var walk func(*pddl.Formula)
	walk = func(f *pddl.Formula) {
		if f.Op == pddl.Compare {
			visit(&f.Comparison.Left)
			visit(&f.Comparison.Right)
		}
		for i := range f.Parts {
			walk(&f.Parts[i])
		}
	}
	walk(&task.Goal)
	for i := range task.Axioms {
		walk(&task.Axioms[i].Body)
	}
	for i := range task.Actions {
		a := &task.Actions[i]
		walk(&a.Precondition)
		for _, e := range reach.Effects(a) {
			walk(&e.Condition)
		}
		if d := a.Durative; d != nil {
			walk(&d.OverAll)
			walk(&d.AtEnd)
			for k := range d.EndEffects {
				walk(&d.EndEffects[k].AtStart)
				walk(&d.EndEffects[k].OverAll)
			}
			for k := range d.Duration {
				visit(&d.Duration[k].Value)
			}
		}
	}
}

// atFirst estimates an expression in the initial state. It is NaN if that has no value.
func (b *builder) atFirst(x *pddl.Expression, in scope) float64 {
	return b.express(x, in, true).Float()
}

func (b *builder) initialValue(function pddl.FunctionID, args []pddl.ObjectID) numeric.Exact {
	id := b.values.Find(function, args)
	if id == query.Absent {
		return numeric.NoValue
	}
	return numeric.ExactConstant(b.numbers[id])
}

func (b *builder) variable(function pddl.FunctionID, args []pddl.ObjectID) numeric.Variable {
	id, isNew := b.variables.Intern(function, args)
	if isNew {
		info := numeric.NewVariable(function, b.variables.Args(id), b.initialValue(function, args))
		b.task.Numbers.Variables = append(b.task.Numbers.Variables, info)
	}
	return id
}

// express works out what is static in an expression or, if initially, all of it.
func (b *builder) express(x *pddl.Expression, in scope, initially bool) (e numeric.Exact) {
	b.work.CountLiteral()
	switch x.Op {
	case pddl.Constant:
		return numeric.ExactConstant(x.Number)
	case pddl.StepDuration:
		if initially {
			return b.duration.Exact.Initially(b.task.Numbers.Variables)
		}
		return *b.duration.Exact
	case pddl.Fluent:
		args := b.Objects(x.Args, in.binding)
		if initially || !b.source.Functions[x.Function].Changes {
			return b.initialValue(x.Function, args)
		}
		return numeric.ExactVariable(b.variable(x.Function, args))
	}
	for i := range x.Parts {
		part := b.express(&x.Parts[i], in, initially)
		switch {
		case x.Op == pddl.Negate, x.Op == pddl.Subtract && i == 1:
			e = e.Minus(part)
		case i == 0:
			e = part
		case x.Op == pddl.Add:
			e = e.Plus(part)
		case x.Op == pddl.Multiply:
			e = e.Times(part)
		default:
			e = e.Over(part)
		}
	}
	return e
}
