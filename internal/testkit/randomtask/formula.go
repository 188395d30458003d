package randomtask

import (
	"fmt"
	"slices"
	"strings"
)

func (g *generator) variable() term {
	g.variables++
	return term{fmt.Sprint("?v", g.variables), pick(g, []string{"small", "thing"})}
}

func declare(variables []term) string {
	var words []string
	for _, v := range variables {
		words = append(words, v.name, "-", v.typ)
	}
	return strings.Join(words, " ")
}

func ofType(terms []term, typ string) []term {
	return slices.DeleteFunc(slices.Clone(terms), func(t term) bool { return typ == "small" && t.typ != typ })
}

func (g *generator) term(scope []term, typ string) string {
	if variables := ofType(scope, typ); len(variables) > 0 && g.chance(0.85) {
		return pick(g, variables).name
	}
	return pick(g, ofType(constants, typ)).name
}

func (g *generator) atom(scope []term, predicates []symbol) string {
	predicate := pick(g, predicates)
	text := "(" + predicate.name
	for _, typ := range predicate.types {
		text += " " + g.term(scope, typ)
	}
	return text + ")"
}

func (g *generator) negated(p float64, text string) string {
	if g.chance(p) {
		return "(not " + text + ")"
	}
	return text
}

func (g *generator) literal(scope []term) string {
	switch {
	case g.numeric && g.chance(0.45):
		return g.comparison(scope)
	case len(g.recursive) > 0 && g.chance(0.25):
		return g.atom(scope, g.recursive)
	case len(g.derived) > 0 && g.chance(0.3):
		return g.negated(0.4, g.atom(scope, g.derived))
	case len(scope) > 0 && g.chance(0.08):
		return g.negated(0.6, "(= "+g.term(scope, "thing")+" "+g.term(scope, "thing")+")")
	case g.chance(0.2):
		return g.negated(0.2, g.atom(scope, statics))
	}
	return g.negated(0.25, g.atom(scope, fluents))
}

func (g *generator) condition(scope []term, depth int) string {
	if depth == 0 || g.level == STRIPS {
		return g.literal(scope)
	}
	part := func() string { return g.condition(scope, g.IntN(depth)) }
	// Recursion under a negation would not be stratified.
	negatedPart := func() string {
		defer func(saved []symbol) { g.recursive = saved }(g.recursive)
		g.recursive = nil
		return part()
	}
	switch kind := pick(g, []string{"and", "or", "or", "imply", "not", "exists", "forall"}); kind {
	case "and", "or":
		return "(" + kind + " " + g.some(2, 3, part) + ")"
	case "imply":
		return "(imply " + negatedPart() + " " + part() + ")"
	case "not":
		return "(not " + negatedPart() + ")"
	default:
		v := []term{g.variable()}
		return "(" + kind + " (" + declare(v) + ") " + g.condition(slices.Concat(scope, v), depth-1) + ")"
	}
}

func (g *generator) effect(scope []term) string {
	change := func() string {
		if g.numeric && g.chance(0.2) {
			return g.update(scope, false)
		}
		return g.negated(0.45, g.atom(scope, fluents))
	}
	switch {
	case g.level == STRIPS || g.chance(0.5):
		return change()
	case g.chance(0.35):
		v := []term{g.variable()}
		return "(forall (" + declare(v) + ") " + g.effect(slices.Concat(scope, v)) + ")"
	}
	return "(when " + g.condition(scope, g.IntN(2)) + " (and " + g.some(1, 2, change) + "))"
}
