package pocl_test

import (
	"testing"

	"regpocl/internal/pocl"
	"regpocl/internal/search"
	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

const grid = `(define (domain grid) (:predicates (wire ?a ?b) (source ?a) (on ?a) (switch ?a) (live ?a))
  (:derived (live ?a) (and (on ?a) (or (source ?a) (exists (?b) (and (or (wire ?a ?b) (wire ?b ?a)) (live ?b))))))
  (:action on :parameters (?a) :precondition (switch ?a) :effect (on ?a))
  (:action off :parameters (?a) :precondition (switch ?a) :effect (not (on ?a))))`

// The wires run in a ring, s a b c, and only a and c have switches.
func TestRecursiveRules(t *testing.T) {
	for _, c := range []struct {
		init, goal string
		steps      int // or -1 if there is no plan
	}{
		{"", "(live b)", 1},
		{"(on a) (on c)", "(not (live b))", 2},
		{"(on a)", "(and (live b) (not (live a)))", 2},
		{"", "(and (live b) (not (on a)) (not (on c)))", -1},
		{"(on a)", "(and (live c) (not (live b)))", -1},
	} {
		source := example.Parse(t, grid, `(define (problem p) (:domain grid) (:objects s a b c)
		  (:init (source s) (on s) (on b) (switch a) (switch c) (wire s a) (wire a b) (wire b c) (wire c s) `+c.init+") (:goal "+c.goal+"))")
		graph, config := prepare(t, source, "ff", "MW-Loc", false)
		s := pocl.NewSearch(graph, config)
		switch status := run(s, 2000); {
		case c.steps < 0 && status != search.Unsolvable:
			t.Errorf("%s: status %d, but there is no plan", c.goal, status)
		case c.steps >= 0 && (status != search.Solved || s.Plan().Steps() != c.steps || !randomtask.Solves(source, graph.Task.Calls(s.Solution()))):
			t.Errorf("%s: status %d, and no plan of %d steps", c.goal, status, c.steps)
		}
	}
}
