package refute

import (
	"fmt"
	"strings"

	"regpocl/internal/ground/query"
	"regpocl/internal/pddl"
)

// A defect keeps a step from applying in any state. Each is a clause about the step, such as "it assigns (x) twice".

func (b *builder) defectOf(s *step) string {
	for _, cost := range b.source.Actions[s.call.Action].Costs {
		args := query.Binding(s.call.Args).AppendObjects(nil, cost.Args)
		if cost.IsFunction && b.initialRange(cost.Function, args).IsEmpty() {
			return "its cost " + b.source.FunctionString(cost.Function, args) + " has no value in :init"
		}
	}
	for i, bound := range s.bounds {
		if b.neverHasValue(bound.value) {
			source := &b.source.Actions[s.call.Action].Durative.Duration[i].Value
			return "its duration is undefined, since " + b.whyUndefined(boundExpression{source, s.call.Args})
		}
	}
	for _, h := range s.happenings() {
		if defect := b.updateDefect(h); defect != "" {
			return defect
		}
	}
	if s.mayTakeNoTime() {
		return ""
	}
	return b.undoneInvariant(s)
}

// undoneInvariant names a condition over all that the step's own start makes false.
func (m *model) undoneInvariant(s *step) string {
	for _, c := range s.invariant {
		if c.kind == isLiteral && s.start.surelyGives(c.literal.negated()) {
			return "it needs " + m.spell(c) + " over all, and its own start makes that false"
		}
	}
	return ""
}

func (b *builder) durationDefect(s *step) string {
	if _, err := b.values.Duration(s.call); err != nil {
		return strings.Replace(err.Error(), "is undefined: ", "is undefined, since ", 1)
	}
	return "no duration meets its bounds"
}

// updateDefect looks at the updates that a happening always makes.
func (b *builder) updateDefect(h *happening) string {
	earlier := map[fluentID]pddl.UpdateOp{}
	for _, e := range h.effects {
		if e.when != always {
			continue
		}
		for _, u := range e.updates {
			f := b.fluents[u.fluent]
			other, again := earlier[u.fluent]
			earlier[u.fluent] = u.op
			switch {
			case again && other == pddl.Assign && u.op == pddl.Assign:
				return "it assigns " + f.name + " twice"
			case again && (!other.IsAdditive() || !u.op.IsAdditive()):
				return fmt.Sprintf("it changes %s twice, by %v and by %v", f.name, other, u.op)
			case f.neverHasValue():
				return fmt.Sprintf("it would %v %s, which has no value in :init and is never assigned one", u.op, f.name)
			case b.neverHasValue(u.value):
				return fmt.Sprintf("it would %v %s, but %s", u.op, f.name, b.whyUndefined(b.amounts[u.value]))
			}
		}
	}
	return ""
}

func (f fluent) neverHasValue() bool { return f.initial.IsEmpty() && !f.assigned }

func (m *model) neverHasValue(q *expression) bool {
	switch q.op {
	case pddl.Constant:
		return q.constant.IsEmpty()
	case pddl.Fluent:
		return m.fluents[q.fluent].neverHasValue()
	}
	return m.neverHasValue(q.left) || m.neverHasValue(q.right)
}

// whyUndefined is for an expression that never has a value.
func (m *model) whyUndefined(x boundExpression) string {
	for _, f := range m.functionsIn(x) {
		if !f.defined {
			return f.name + " has no value in :init"
		}
	}
	return m.source.ExpressionString(*x.Expression, x.binding) + " divides by zero"
}
