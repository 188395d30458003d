package ground

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"regpocl/internal/ground/clause"
	"regpocl/internal/pddl"
)

// pushComparison is push for a numeric condition. An equality is two facts.
func (b *builder) pushComparison(s clause.Signed, in scope) bool {
	c := s.Comparison
	more := b.express(&c.Left, in, false).plus(minusOne, b.express(&c.Right, in, false))
	less := more.scaled(minusOne)
	relation := c.Relation
	if !s.Positive && relation != pddl.Exactly {
		relation = map[pddl.Relation]pddl.Relation{pddl.Less: pddl.AtLeast, pddl.AtMost: pddl.Greater, pddl.AtLeast: pddl.Less, pddl.Greater: pddl.AtMost}[relation]
	}
	push := func(e exactExpression, sign string) bool {
		comparison := Comparison{Strict: len(sign) == 1, Pos: s.Pos}
		if e.isConstant() {
			return comparison.admits(e)
		}
		comparison.Expression = quantityOf(e)
		comparison.OrUndefined = b.complementing && b.mayBeUndefined(&comparison.Expression)
		b.stack = append(b.stack, b.compared(comparison, func(named *Comparison) []pddl.ObjectID {
			named.Name = b.lifted(&c.Left) + sign + b.lifted(&c.Right)
			named.Text = fmt.Sprintf("(%s %s %s)", sign, b.source.ExpressionString(c.Left, in.binding), b.source.ExpressionString(c.Right, in.binding))
			return b.changingArgs(b.changingArgs(nil, &c.Left, in), &c.Right, in)
		}))
		return true
	}
	switch {
	case more.undefined:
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
	case more.isConstant():
		return push(more, ">") || push(less, "<")
	}
	push(more, ">")
	push(less, "<")
	sides := b.stack[len(b.stack)-2:]
	b.stack = append(b.stack[:len(b.stack)-2], b.define([]Fact{sides[0]}, []Fact{sides[1]}))
	return true
}

func (b *builder) mayBeUndefined(q *Expression) bool {
	return len(q.Products) > 0 || slices.ContainsFunc(q.Terms, func(t Term) bool { return math.IsNaN(b.task.Numbers.Variables[t.Variable].Initial) })
}

// compared returns the fact of a comparison. If that is new, describe may name it and says what objects it is about.
func (b *builder) compared(c Comparison, describe func(*Comparison) []pddl.ObjectID) Fact {
	key := string(c.exact.appendKey([]byte(fmt.Sprint(c.Strict, c.OrUndefined))))
	f, known := b.comparisons[key]
	if !known {
		info := FactInfo{Kind: NumericCondition, Comparison: &c}
		if describe != nil {
			info.Args = describe(&c)
		}
		c.atFirst = c.admits(c.exact.initially(b.task.Numbers.Variables))
		f = b.newFact(info)
		b.comparisons[key] = f
		b.work.hold(len(b.comparisons), MaxInstances, "numeric conditions")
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
		args = append(args, b.objects(x.Args, in.binding)...)
	}
	for i := range x.Parts {
		args = b.changingArgs(args, &x.Parts[i], in)
	}
	return args
}
