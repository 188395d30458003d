package semantics

import (
	"regpocl/internal/base/decimal"
	"regpocl/internal/base/rational"
	"regpocl/internal/pddl"
)

// Values holds the functions' values in :init.
type Values struct {
	task    *pddl.Task
	numbers map[string]decimal.Number
	keys    *keyBuffer
}

// NewValues indexes those of a task.
func NewValues(task *pddl.Task) Values {
	v := Values{task, make(map[string]decimal.Number, len(task.Values)), new(keyBuffer)}
	for _, value := range task.Values {
		v.numbers[string(v.keys.key(int32(value.Function), value.Args))] = value.Number
	}
	return v
}

func (v Values) find(function pddl.FunctionID, args []pddl.ObjectID) (decimal.Number, bool) {
	n, known := v.numbers[string(v.keys.key(int32(function), args))]
	return n, known
}

func (v Values) initial(function pddl.FunctionID, args []pddl.ObjectID) Value {
	n, defined := v.find(function, args)
	return Value{rational.Of(n), defined}
}

// expression puts objects for the variables of x, and numbers for its static functions. It keeps b.
func (v Values) expression(x *pddl.Expression, b binding, fluent func(pddl.FunctionID, []pddl.ObjectID) Fluent) Expression {
	q := Expression{source: x, objects: b.values, Fluent: NoFluent}
	switch {
	case x.Op == pddl.Constant:
		q.fixed = known(rational.Of(x.Number))
	case x.Op == pddl.Fluent && v.task.Functions[x.Function].Changes:
		q.Fluent = fluent(x.Function, b.objects(x.Args))
	case x.Op == pddl.Fluent:
		q.fixed = v.initial(x.Function, b.objects(x.Args))
	}
	for i := range x.Parts {
		q.Parts = append(q.Parts, v.expression(&x.Parts[i], b, fluent))
	}
	return q
}
