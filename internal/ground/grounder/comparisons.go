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
	excess := b.express(&c.Left, in, false).Minus(b.express(&c.Right, in, false))
	push := func(relation pddl.Relation) bool { return b.pushInequality(s.Formula, relation, excess, in) }
	switch {
	case excess.Undefined:
		return b.complementing
	case c.Relation != pddl.Exactly && s.Positive:
		return push(c.Relation)
	case c.Relation != pddl.Exactly:
		return push(oppositeRelation[c.Relation])
	case s.Positive:
		return push(pddl.AtLeast) && push(pddl.AtMost)
	case excess.IsConstant():
		return push(pddl.Greater) || push(pddl.Less)
	}
	base := len(b.stack)
	push(pddl.Greater)
	push(pddl.Less)
	greater, less := b.stack[base], b.stack[base+1]
	b.stack = append(b.stack[:base], b.define([]ground.Fact{greater}, []ground.Fact{less}))
	return true
}

var oppositeRelation = [...]pddl.Relation{pddl.Less: pddl.AtLeast, pddl.AtMost: pddl.Greater, pddl.AtLeast: pddl.Less, pddl.Greater: pddl.AtMost}

// pushInequality pushes the fact that the sides of a comparison stand in a relation. Excess is the left side less the right.
func (b *builder) pushInequality(f *pddl.Formula, relation pddl.Relation, excess numeric.Exact, in scope) bool {
	if excess.IsConstant() {
		return relation.Admits(excess.Constant.Sign())
	}
	if relation == pddl.Less || relation == pddl.AtMost {
		excess = excess.Negated()
	}
	c := &ground.Comparison{Pos: f.Pos}
	c.Expression = excess.Rounded()
	c.Strict = relation == pddl.Less || relation == pddl.Greater
	c.OrUndefined = b.complementing && b.mayBeUndefined(&c.Expression)
	fact, isNew := b.comparisonFact(c)
	if isNew {
		left, right := &f.Comparison.Left, &f.Comparison.Right
		c.Name = b.liftedName(left) + relation.String() + b.liftedName(right)
		c.Text = fmt.Sprintf("(%s %s %s)", relation, b.source.ExpressionString(*left, in.binding), b.source.ExpressionString(*right, in.binding))
		b.task.Facts[fact].Args = append(b.changingArgs(left, in), b.changingArgs(right, in)...)
	}
	b.stack = append(b.stack, fact)
	return true
}

func (b *builder) mayBeUndefined(q *numeric.Expression) bool {
	return len(q.Products) > 0 || slices.ContainsFunc(q.Terms, func(t numeric.Term) bool { return math.IsNaN(b.task.Numbers.Variables[t.Variable].Initial) })
}

// comparisonFact returns the fact of a comparison. Equal comparisons share one, which keeps the first of them.
func (b *builder) comparisonFact(c *ground.Comparison) (f ground.Fact, isNew bool) {
	key := string(c.Exact.AppendKey(fmt.Append(nil, c.Strict, c.OrUndefined)))
	f, known := b.comparisons[key]
	if !known {
		c.HoldsInitially = c.Admits(c.Exact.Initially(b.task.Numbers.Variables))
		f = b.newFact(ground.FactInfo{Kind: ground.NumericCondition, Comparison: c})
		b.comparisons[key] = f
		b.work.Limit(len(b.comparisons), MaxInstances, "numeric conditions")
	}
	return f, !known
}

// liftedName spells an expression in one word, without its objects.
func (b *builder) liftedName(x *pddl.Expression) string {
	switch x.Op {
	case pddl.Constant:
		return x.Number.String()
	case pddl.Fluent:
		return b.source.Functions[x.Function].Name
	case pddl.Negate:
		return "-" + b.liftedName(&x.Parts[0])
	}
	var parts []string
	for i := range x.Parts {
		parts = append(parts, b.liftedName(&x.Parts[i]))
	}
	return "[" + strings.Join(parts, map[pddl.Arithmetic]string{pddl.Add: "+", pddl.Subtract: "-", pddl.Multiply: "*", pddl.Divide: "/"}[x.Op]) + "]"
}

// changingArgs lists the objects of the fluents in an expression that actions change.
func (b *builder) changingArgs(x *pddl.Expression, in scope) (args []pddl.ObjectID) {
	eachLeaf(x, pddl.Fluent, func(fluent *pddl.Expression) {
		if b.source.Functions[fluent.Function].Changes {
			args = in.binding.AppendObjects(args, fluent.Args)
		}
	})
	return args
}

// mostImplied bounds the goals that are added, since each is compared in every state.
const mostImplied = 1500

// addImpliedGoals adds the sums of numeric goals in which a variable cancels out: from a < b and b < c,
// that a < c. They change no plan. But an estimate that adds up the gaps of the goals stays level when
// a step closes one gap and opens the next, and with the implied goals it falls.
func (b *builder) addImpliedGoals() {
	stated := slices.DeleteFunc(slices.Clone(b.task.Goal), func(f ground.Fact) bool {
		return !b.task.IsNumericCondition(f) || len(b.task.Facts[f].Comparison.Products) > 0
	})
	all := slices.Clone(stated)
	for i := 0; i < len(all); i++ {
		for _, f := range stated {
			b.work.CountLiteral()
			if len(all)-len(stated) >= mostImplied {
				break
			}
			p, q := b.task.Facts[all[i]].Comparison, b.task.Facts[f].Comparison
			if !cancels(p, q) {
				continue
			}
			sum := numeric.Inequality{Expression: p.Exact.Plus(*q.Exact).WithoutZeroTerms().Rounded(), Strict: p.Strict || q.Strict}
			if len(sum.Terms) == 2 && !b.hasGoalOn(all, sum.Expression) {
				implied, _ := b.comparisonFact(&ground.Comparison{Inequality: sum, Text: "(and " + p.Text + " " + q.Text + ")"})
				all = append(all, implied)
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
