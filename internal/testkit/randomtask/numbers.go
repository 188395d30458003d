package randomtask

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"regpocl/internal/pddl"
)

// The values of the generated tasks are made from halves by adding, doubling and halving, so a float64
// holds them exactly until they grow long. A search goes no further then. NaN is undefined.
func isLong(value float64) bool { return math.Abs(value) > 1e5 || math.Mod(value, 1.0/64) != 0 }

func (s State) hasLongValue() bool {
	for atom := range s {
		if strings.HasPrefix(atom, "(= ") && isLong(s.Value(atom[len("(= "):strings.LastIndex(atom, " ")])) {
			return true
		}
	}
	return false
}

func valuePrefix(fluent string) string { return "(= " + fluent + " " }

// Value returns that of a fluent that actions change, such as "(load a)", or NaN if it has none.
func (s State) Value(fluent string) float64 {
	prefix := valuePrefix(fluent)
	for atom := range s {
		if text, found := strings.CutPrefix(atom, prefix); found {
			value, _ := strconv.ParseFloat(text[:len(text)-1], 64)
			return value
		}
	}
	return math.NaN()
}

func valueAtom(fluent string, value float64) string {
	return valuePrefix(fluent) + strconv.FormatFloat(value+0, 'f', -1, 64) + ")" // -0 + 0 is 0
}

func (s State) set(fluent string, value float64) {
	delete(s, valueAtom(fluent, s.Value(fluent)))
	s[valueAtom(fluent, value)] = true
}

// Metric returns the value of a Metric.Expression in the last state of a plan. Without time, totalTime is the number of steps.
func Metric(task *pddl.Task, last State, totalTime float64) float64 {
	e := newScope(task, last, nil, nil)
	e.time = totalTime
	return e.value(*task.Metric.Expression)
}

func (e scope) fluent(function pddl.FunctionID, args []pddl.Term) string {
	return e.task.FunctionString(function, e.objects(args))
}

func (e scope) value(x pddl.Expression) float64 {
	result := x.Number.Float()
	switch {
	case x.Op == pddl.StepDuration || x.Op == pddl.TotalTime:
		return e.time
	case x.Op == pddl.Fluent && e.task.Functions[x.Function].Changes:
		return e.state.Value(e.fluent(x.Function, x.Args))
	case x.Op == pddl.Fluent:
		result = math.NaN()
		for _, v := range e.task.Values {
			if v.Function == x.Function && slices.Equal(v.Args, e.objects(x.Args)) {
				result = v.Number.Float()
			}
		}
	}
	for i, part := range x.Parts {
		switch operand := e.value(part); {
		case x.Op == pddl.Negate, x.Op == pddl.Subtract && i > 0:
			result -= operand
		case x.Op == pddl.Add, i == 0:
			result += operand
		case x.Op == pddl.Multiply:
			result *= operand
		default:
			result = divide(result, operand)
		}
	}
	return result
}

func divide(a, b float64) float64 {
	if b == 0 {
		return math.NaN()
	}
	return a / b
}

// compares reports whether both sides are defined, and the comparison has the wanted truth.
func (e scope) compares(c *pddl.Comparison, want bool) bool {
	a, b := e.value(c.Left), e.value(c.Right)
	holds := [...]bool{pddl.Exactly: a == b, pddl.AtMost: a <= b, pddl.AtLeast: a >= b, pddl.Less: a < b, pddl.Greater: a > b}[c.Relation]
	return !math.IsNaN(a-b) && holds == want
}

// change is all that one step does to a fluent. An amount of NaN makes the step inapplicable.
type change struct {
	sets   bool
	amount float64
}

func (c change) after(before float64) float64 {
	if c.sets {
		return c.amount
	}
	return before + c.amount
}

// changes is by fluent.
type changes map[string]change

func (e scope) update(all changes, updates []pddl.Update) {
	for _, u := range updates {
		fluent := e.fluent(u.Function, u.Args)
		old, value := e.state.Value(fluent), e.value(u.Value)
		c := [...]change{
			pddl.Assign: {true, value}, pddl.Increase: {false, value}, pddl.Decrease: {false, -value},
			pddl.ScaleUp: {true, old * value}, pddl.ScaleDown: {true, divide(old, value)},
		}[u.Op]
		earlier, again := all[fluent]
		c.amount += earlier.amount
		if again && (c.sets || earlier.sets) || !(math.Abs(c.after(old)) <= 1e300) {
			c.amount = math.NaN()
		}
		all[fluent] = c
	}
}
