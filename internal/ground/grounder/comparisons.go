package grounder

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"regpocl/internal/ground"
	"regpocl/internal/ground/clause"
	"regpocl/internal/ground/numeric"
	"regpocl/internal/pddl"
)

// This file grounds numeric conditions, and adds the numeric goals that others imply.

// pushComparison is push for a numeric condition. An equality is two facts.
func (b *builder) pushComparison(s clause.Signed, in scope) bool {
	c := s.Comparison
	more := b.express(&c.Left, in, false).Minus(b.express(&c.Right, in, false))
	less := more.Negated()
	relation := c.Relation
	if !s.Positive && relation != pddl.Exactly {
		relation = map[pddl.Relation]pddl.Relation{pddl.Less: pddl.AtLeast, pddl.AtMost: pddl.Greater, pddl.AtLeast: pddl.Less, pddl.Greater: pddl.AtMost}[relation]
	}
	push := func(e numeric.Exact, sign string) bool {
		comparison := ground.Comparison{Inequality: numeric.Inequality{Strict: len(sign) == 1}, Pos: s.Pos}
		if e.IsConstant() {
			return comparison.Admits(e)
		}
		comparison.Expression = e.Rounded()
		comparison.OrUndefined = b.complementing && b.mayBeUndefined(&comparison.Expression)
		b.stack = append(b.stack, b.compared(comparison, func(named *ground.Comparison) []pddl.ObjectID {
			named.Name = b.lifted(&c.Left) + sign + b.lifted(&c.Right)
			named.Text = fmt.Sprintf("(%s %s %s)", sign, b.source.ExpressionString(c.Left, in.binding), b.source.ExpressionString(c.Right, in.binding))
			return b.changingArgs(b.changingArgs(nil, &c.Left, in), &c.Right, in)
		}))
		return true
	}
	switch {
	case more.Undefined:
		return b.complementing
	case relation == pddl.Less:
		return push(less, "<")
	case relation == pddl.AtMost:
		return push(less, "<=")
	case relation == pddl.Greater:
		return push(more, ">")
	case relation == pddl.AtLeast:
		return push(more, ">=")
	case s.Positive:
		return push(more, ">=") && push(less, "<=")
	case more.IsConstant():
		return push(more, ">") || push(less, "<")
	}
	push(more, ">")
	push(less, "<")
	sides := b.stack[len(b.stack)-2:]
	b.stack = append(b.stack[:len(b.stack)-2], b.define([]ground.Fact{sides[0]}, []ground.Fact{sides[1]}))
	return true
}

func (b *builder) mayBeUndefined(q *numeric.Expression) bool {
	return len(q.Products) > 0 || slices.ContainsFunc(q.Terms, func(t numeric.Term) bool { return math.IsNaN(b.task.Numbers.Variables[t.Variable].Initial) })
}

// compared returns the fact of a comparison. If that is new, describe may name it and says what objects it is about.
func (b *builder) compared(c ground.Comparison, describe func(*ground.Comparison) []pddl.ObjectID) ground.Fact {
	key := string(c.Exact.AppendKey([]byte(fmt.Sprint(c.Strict, c.OrUndefined))))
	f, known := b.comparisons[key]
	if !known {
		info := ground.FactInfo{Kind: ground.NumericCondition, Comparison: &c}
		if describe != nil {
			info.Args = describe(&c)
		}
		c.HoldsInitially = c.Admits(c.Exact.Initially(b.task.Numbers.Variables))
		f = b.newFact(info)
		b.comparisons[key] = f
		b.work.Limit(len(b.comparisons), MaxInstances, "numeric conditions")
	}
	return f
}

// lifted spells an expression in one word, without its objects.
func (b *builder) lifted(x *pddl.Expression) string {
	switch x.Op {
	case pddl.Constant:
		return x.Number.String()
	case pddl.Fluent:
		return b.source.Functions[x.Function].Name
	case pddl.Negate:
		return "-" + b.lifted(&x.Parts[0])
	}
	var parts []string
	for i := range x.Parts {
		parts = append(parts, b.lifted(&x.Parts[i]))
	}
	return "[" + strings.Join(parts, map[pddl.Arithmetic]string{pddl.Add: "+", pddl.Subtract: "-", pddl.Multiply: "*", pddl.Divide: "/"}[x.Op]) + "]"
}

func (b *builder) changingArgs(args []pddl.ObjectID, x *pddl.Expression, in scope) []pddl.ObjectID {
	if x.Op == pddl.Fluent && b.source.Functions[x.Function].Changes {
		args = append(args, b.Objects(x.Args, in.binding)...)
	}
	for i := range x.Parts {
		args = b.changingArgs(args, &x.Parts[i], in)
	}
	return args
}

// mostImplied bounds the goals that are added, since each is compared in every state.
const mostImplied = 1500

// addImpliedGoals adds the sums of numeric goals in which a variable cancels out: from
// a < b and b < c, that a < c. They change no plan. But an estimate that adds up the gaps
// is level when a step closes one and opens the next, and with these it falls.
func (b *builder) addImpliedGoals() {
	isLinear := func(f ground.Fact) bool {
		return b.task.IsNumericCondition(f) && len(b.task.Facts[f].Comparison.Products) == 0
	}
	stated := slices.DeleteFunc(slices.Clone(b.task.Goal), func(f ground.Fact) bool { return !isLinear(f) })
	all, known := slices.Clone(stated), map[ground.Fact]bool{}
	for _, f := range stated {
		known[f] = true
	}
	for i := 0; i < len(all); i++ {
		for _, f := range stated {
			if b.work.CountLiteral(); len(all)-len(stated) >= mostImplied {
				break
			}
			p, q := b.task.Facts[all[i]].Comparison, b.task.Facts[f].Comparison
			if !cancels(p, q) {
				continue
			}
			sum := p.Exact.Plus(*q.Exact).WithoutZeroTerms().Rounded()
			if len(sum.Terms) != 2 || b.hasGoalOn(all, sum) {
				continue
			}
			implied := b.compared(ground.Comparison{Inequality: numeric.Inequality{Expression: sum, Strict: p.Strict || q.Strict}, Text: "(and " + p.Text + " " + q.Text + ")"}, nil)
			if !known[implied] {
				known[implied], all = true, append(all, implied)
			}
		}
	}
	b.task.Goal = append(slices.Clip(b.task.Goal), all[len(stated):]...)
}

// cancels reports whether a variable seems to drop out of the sum of two comparisons. The sum is implied either way.
func cancels(p, q *ground.Comparison) bool {
	return slices.ContainsFunc(p.Terms, func(t numeric.Term) bool { return t.Weight != 0 && q.Weight(t.Variable) == -t.Weight })
}

// hasGoalOn keeps a cycle of goals from giving ever more that differ only in their constants.
func (b *builder) hasGoalOn(goals []ground.Fact, q numeric.Expression) bool {
	return slices.ContainsFunc(goals, func(f ground.Fact) bool { return slices.Equal(b.task.Facts[f].Comparison.Terms, q.Terms) })
}
