package refute

import (
	"fmt"
	"slices"
	"strings"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground/refute/interval"
	"regpocl/internal/pddl"
)

// This file writes conditions, steps and ranges as messages show them.

// mostListed is how many items of a list a message shows.
const mostListed = 6

func (m *model) spell(c *condition) string {
	switch c.kind {
	case isLiteral:
		return m.spellLiteral(c.literal)
	case isComparison:
		x := c.comparison
		left, right := m.source.ExpressionString(x.source.Left, x.binding), m.source.ExpressionString(x.source.Right, x.binding)
		return signed(fmt.Sprintf("(%v %s %s)", x.source.Relation, left, right), x.positive)
	default:
		words := []string{"and"}
		if c.kind == anyOf {
			words[0] = "or"
		}
		words = append(words, m.spellEach(c.parts[:min(len(c.parts), mostListed)])...)
		if len(c.parts) > mostListed {
			words = append(words, "...")
		}
		return "(" + strings.Join(words, " ") + ")"
	}
}

func (m *model) spellEach(conditions []*condition) (texts []string) {
	for _, c := range conditions {
		texts = append(texts, m.spell(c))
	}
	return texts
}

func (m *model) spellLiteral(l literal) string { return signed(m.atoms[l.atom].name, l.positive) }

func signed(text string, positive bool) string {
	if positive {
		return text
	}
	return "(not " + text + ")"
}

func (m *model) spellStep(s *step) string { return m.source.CallString(s.call) }

// List joins some items as a sentence would, and counts those that it has no room for.
func List(items []string) string {
	if len(items) > mostListed+1 {
		items = append(slices.Clone(items[:mostListed]), fmt.Sprint(len(items)-mostListed, " more"))
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

func joinClauses(clauses []string) string {
	if len(clauses) == 2 {
		return clauses[0] + ", and " + clauses[1]
	}
	return List(clauses)
}

// spellRange is the predicate of a sentence about a fluent's bounds in a direction. It is empty if there are none.
func spellRange(r interval.Range, way direction) string {
	hasLo, hasHi := way != up && r.Lo > -interval.Infinity, way != down && r.Hi < interval.Infinity
	switch {
	case r.IsPoint():
		return fmt.Sprint("is always ", r.Lo)
	case hasLo && hasHi:
		return fmt.Sprint("stays between ", r.Lo, " and ", r.Hi)
	case hasLo:
		return fmt.Sprint("is never below ", r.Lo)
	case hasHi:
		return fmt.Sprint("is never above ", r.Hi)
	}
	return ""
}

func spellDuration(r interval.Range) string {
	switch {
	case r.IsPoint():
		return r.Lo.String()
	case r.Hi == interval.Infinity:
		return fmt.Sprint("at least ", r.Lo)
	case r.Hi-r.Lo == durationGrain:
		return fmt.Sprint("about ", r.Lo)
	}
	return fmt.Sprint(r.Lo, " to ", r.Hi)
}

// functionUse is a function with its arguments, and its value in :init.
type functionUse struct {
	name    string
	value   decimal.Number
	defined bool
}

// functionsIn lists the functions that some expressions read, each once.
func (m *model) functionsIn(expressions ...boundExpression) (uses []functionUse) {
	for _, x := range expressions {
		x.Has(func(part *pddl.Expression) bool {
			if part.Op != pddl.Fluent {
				return false
			}
			use := functionUse{name: m.source.FunctionString(part.Function, x.binding.AppendObjects(nil, part.Args))}
			use.value, use.defined = m.given[use.name]
			if !slices.ContainsFunc(uses, func(u functionUse) bool { return u.name == use.name }) {
				uses = append(uses, use)
			}
			return false
		})
	}
	return uses
}
