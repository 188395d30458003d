package ground

import (
	"math"
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
)

// fluents is the builder's part for a task with numeric fluents.
type fluents struct {
	// matters marks the changing functions that a condition or a duration depends on.
	matters     []bool
	assigned    []bool // by function: some effect may give it a value
	variables   tuples[pddl.FunctionID]
	comparisons map[string]Fact
	// complementing says that the comparisons being written out hold if they have no value.
	complementing bool
	// duration stands for ?duration in the step being written out.
	duration Quantity
	// prices says what a unit of each fluent adds to the metric.
	prices map[string]float64
}

func (b *builder) startNumbers() {
	source := b.source
	b.task.Numbers = &Numbers{Exact: true}
	b.fluents = fluents{matters: make([]bool, len(source.Functions)), assigned: make([]bool, len(source.Functions)), comparisons: map[string]Fact{}, prices: map[string]float64{}}
	grown := false
	var read func(x *pddl.Expression)
	read = func(x *pddl.Expression) {
		if x.Op == pddl.Fluent && !b.matters[x.Function] && source.Functions[x.Function].Changes {
			b.matters[x.Function], grown = true, true
		}
		for i := range x.Parts {
			read(&x.Parts[i])
		}
	}
	EachComparison(source, func(c *pddl.Comparison) { read(&c.Left); read(&c.Right) })
	for i := range source.Actions {
		for k := 0; source.Actions[i].Durative != nil && k < len(source.Actions[i].Durative.Duration); k++ {
			read(&source.Actions[i].Durative.Duration[k].Value)
		}
	}
	for grown = true; grown; {
		grown = false
		for i := range source.Actions {
			for _, e := range Effects(&source.Actions[i]) {
				for k := range e.Updates {
					u := &e.Updates[k]
					b.assigned[u.Function] = b.assigned[u.Function] || u.Op == pddl.Assign
					// Whether a step may be taken depends on whether its effects have values, too.
					if b.matters[u.Function] = b.matters[u.Function] || u.Op == pddl.Assign; b.matters[u.Function] || !b.isStatic(&u.Value) {
						read(&u.Value)
					}
				}
			}
		}
	}
	if metric := source.Metric; metric.Expression != nil && metric.Maximise {
		b.price(metric.Expression, -1)
	} else if metric.Expression != nil {
		b.price(metric.Expression, 1)
	}
}

// isStatic reports whether an expression reads nothing that changes.
func (b *builder) isStatic(x *pddl.Expression) bool {
	return x.Op != pddl.StepDuration && (x.Op != pddl.Fluent || !b.source.Functions[x.Function].Changes) &&
		!slices.ContainsFunc(x.Parts, func(part pddl.Expression) bool { return !b.isStatic(&part) })
}

// EachComparison visits the numeric conditions of a task.
func EachComparison(task *pddl.Task, visit func(*pddl.Comparison)) {
	var walk func(*pddl.Formula)
	walk = func(f *pddl.Formula) {
		if f.Op == pddl.Compare {
			visit(f.Comparison)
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
		for _, e := range Effects(a) {
			walk(&e.Condition)
		}
		if d := a.Durative; d != nil {
			walk(&d.OverAll)
			walk(&d.AtEnd)
			for k := range d.EndEffects {
				walk(&d.EndEffects[k].AtStart)
				walk(&d.EndEffects[k].OverAll)
			}
		}
	}
}

// atFirst evaluates an expression in the initial state.
func (b *builder) atFirst(x *pddl.Expression, in scope) float64 { return b.fold(x, in, true).Constant }

func (b *builder) initialValue(function pddl.FunctionID, args []pddl.ObjectID) float64 {
	id := b.values.find(function, args)
	if id == noTuple {
		return math.NaN()
	}
	return b.exactly(b.numbers[id])
}

// exactly notes a number that states could not hold without rounding.
func (b *builder) exactly(n decimal.Number) float64 {
	x, numbers := n.Float(), b.task.Numbers
	numbers.largest, numbers.wild = max(numbers.largest, math.Abs(x)), numbers.wild || math.Abs(x) >= 1e12 || n.Sign() != 0 && math.Abs(x) < 1/grid
	numbers.Exact = numbers.Exact && math.Abs(x) < exactRange && n.Round(4).Cmp(n) == 0
	return x
}

func (b *builder) variable(function pddl.FunctionID, args []pddl.ObjectID) Variable {
	id, isNew := b.variables.insert(function, args)
	if isNew {
		args = b.variables.args(id)
		b.task.Numbers.Variables = append(b.task.Numbers.Variables, VariableInfo{Function: function, Args: args, Initial: b.initialValue(function, args)})
	}
	return Variable(id)
}

// fold works out what is static in an expression or, if initially, all of it.
func (b *builder) fold(x *pddl.Expression, in scope, initially bool) (q Quantity) {
	b.work.literal()
	switch x.Op {
	case pddl.Constant:
		return Quantity{Constant: b.exactly(x.Number)}
	case pddl.StepDuration:
		if initially {
			return Quantity{Constant: b.duration.In(b.task.Numbers.initialValues())}
		}
		return b.duration
	case pddl.Fluent:
		args := b.objects(x.Args, in.binding)
		if initially || !b.source.Functions[x.Function].Changes {
			return Quantity{Constant: b.initialValue(x.Function, args)}
		}
		return Quantity{Terms: []Term{{b.variable(x.Function, args), 1}}}
	}
	for i := range x.Parts {
		switch part := b.fold(&x.Parts[i], in, initially); {
		case x.Op == pddl.Negate, x.Op == pddl.Subtract && i == 1:
			q = q.plus(-1, part)
		case i == 0 || x.Op == pddl.Add:
			q = q.plus(1, part)
		case x.Op == pddl.Multiply:
			q = q.times(part)
			b.noteExactness(&q)
		default:
			q, b.task.Numbers.Exact = q.over(part), false
		}
	}
	return q
}

// noteExactness allows only sums and differences of numbers with four decimals.
func (b *builder) noteExactness(q *Quantity) {
	isRough := func(t Term) bool { return t.Weight != math.Trunc(t.Weight) || math.Abs(t.Weight) > 1 }
	if len(q.Products) > 0 || slices.ContainsFunc(q.Terms, isRough) || math.Abs(q.Constant) >= exactRange || math.Abs(q.Constant*1e4-math.Round(q.Constant*1e4)) > 1e-5 {
		b.task.Numbers.Exact = false
	}
}

// addUpdates gives an action an effect's updates, and their price. It reports whether each can have a value.
func (b *builder) addUpdates(a *Action, e *pddl.Effect, cond []Fact, in scope) (possible bool) {
	for i := range e.Updates {
		u := &e.Updates[i]
		args := slices.Clone(b.objects(u.Args, in.binding))
		before, change := b.initialValue(u.Function, args), b.atFirst(&u.Value, in)
		if math.IsNaN(before) && !b.assigned[u.Function] {
			return b.noValue(a, "effect changes "+b.source.FunctionString(u.Function, args)+", which has no value in :init and is never assigned one")
		}
		if math.IsNaN(change) && b.isStatic(&u.Value) {
			return b.noValue(a, "effect "+b.source.UpdateString(*u, in.binding)+" has no value")
		}
		if price := b.prices[priceKey(u.Function, args)]; price != 0 && len(cond) == 0 {
			b.addPrice(a, price*map[pddl.UpdateOp]float64{pddl.Increase: change, pddl.Decrease: -change}[u.Op])
		}
		if !b.matters[u.Function] {
			continue
		}
		update := Update{Cond: slices.Clone(cond), Variable: b.variable(u.Function, args), Assigns: true, Value: b.fold(&u.Value, in, false), Pos: u.Pos, Loose: readsDuration(u.Value)}
		switch own := (Quantity{Terms: []Term{{update.Variable, 1}}}); u.Op {
		case pddl.Increase:
			update.Assigns = false
		case pddl.Decrease:
			update.Assigns, update.Value = false, Quantity{}.plus(-1, update.Value)
		case pddl.ScaleUp:
			update.Value = own.times(update.Value)
		case pddl.ScaleDown:
			update.Value, b.task.Numbers.Exact = own.over(update.Value), false
		}
		b.noteExactness(&update.Value)
		a.setUpdates(append(a.Updates(), update))
	}
	return true
}

func (b *builder) noValue(a *Action, why string) (possible bool) {
	b.unvalued = append(b.unvalued, Unvalued{a.Call, why})
	return false
}
