package deorder

import (
	"math/rand/v2"
	"testing"

	"regpocl/internal/pddl"
	"regpocl/internal/plan/semantics"
	"regpocl/internal/testkit/example"
)

// If knowledge were the stronger, plans would be rejected. If it were the weaker, they would have needless orderings.
func TestKnowledgeAgreesWithThreeValuedLogic(t *testing.T) {
	task := example.Parse(t, `(define (domain d) (:constants a b c)
	  (:predicates (edge ?x ?y) (source ?x) (reached ?x) (cut ?x) (alarm ?x))
	  (:derived (reached ?x) (or (exists (?y) (and (reached ?y) (edge ?y ?x))) (source ?x)))
	  (:derived (cut ?x) (not (reached ?x)))
	  (:derived (alarm ?x) (or (and (cut ?x) (reached a)) (exists (?y) (and (alarm ?y) (edge ?x ?y)))))
	  (:action set :parameters (?x ?y) :effect (and (edge ?x ?y) (source ?x))))`, "(define (problem p) (:goal (forall (?x) (alarm ?x))))")
	in, err := semantics.Instantiate(task, []pddl.Call{})
	if err != nil {
		t.Fatal(err)
	}
	follows := map[bool]int{}
	for seed := range uint64(300) {
		random, met := rand.New(rand.NewPCG(seed, 1)), needSet{}
		for _, f := range in.Axioms.BasicFacts(in.Goal) {
			if random.IntN(4) > 0 {
				met[need{0, f.Is(random.IntN(3) == 0)}.key()] = struct{}{}
			}
		}
		known := knowledge{axioms: in.Axioms, met: met}
		view := in.PartialView(func(l semantics.Literal) bool { return met.has(need{0, l}) })
		for _, l := range random.Perm(in.Facts.Literals()) {
			c := semantics.Literal(l).Condition()
			if known.implies(c) != view.Holds(c) {
				t.Fatalf("seed %d: %s follows: %v", seed, in.Facts.String(c.Literal()), view.Holds(c))
			}
			follows[view.Holds(c)]++
		}
	}
	if min(follows[true], follows[false]) < 1000 {
		t.Errorf("too few of one kind: %v", follows)
	}
}
