package randomtask

import (
	"fmt"
	"math/rand/v2"
)

// Alike returns a task whose domain and goal name none of its three objects, so that only the state tells them apart.
func Alike(seed uint64, level Level) Task {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, uint64(level)))}
	literal := func(vars ...string) string {
		atom := "(" + pick(g, []string{"p", "q", "r"}) + " " + pick(g, vars) + ")"
		if g.chance(0.25) {
			atom = pick(g, []string{"(on)", "(up)"})
		}
		if g.chance(0.35) {
			return "(not " + atom + ")"
		}
		return atom
	}
	domain := "(define (domain alike) (:predicates (p ?x) (q ?x) (r ?x) (on) (up) (d ?x)) (:functions (total-cost))\n"
	if level == Derived {
		domain += fmt.Sprintf("  (:derived (d ?x) (and %s %s))\n", literal("?x"), literal("?x"))
	}
	for i := range 4 + g.IntN(4) {
		plain := func() string { return literal("?x", "?x", "?y") }
		needs, effect := g.some(1, 3, plain), g.some(1, 3, plain)
		if level >= ADL && g.chance(0.4) {
			effect += fmt.Sprintf(" (forall (?z) (when %s %s))", literal("?x", "?z"), literal("?z"))
		}
		if level == Derived && g.chance(0.4) {
			needs += pick(g, []string{" (d ?y)", " (not (d ?x))"})
		}
		domain += fmt.Sprintf("  (:action act%d :parameters (?x ?y) :precondition (and %s) :effect (and %s (increase (total-cost) %s)))\n",
			i, needs, effect, pick(g, []string{"0", "1", "1", "2.5"}))
	}
	init := ""
	for _, atom := range []string{"on", "up", "p a", "p b", "p c", "q a", "q b", "q c", "r a", "r b", "r c"} {
		if g.chance(0.3) {
			init += "(" + atom + ")"
		}
	}
	goal := g.some(1, 3, func() string { return literal("?x") })
	return parse(domain+")\n", "(define (problem p) (:domain alike) (:objects a b c) (:init "+init+")\n"+
		"  (:goal (forall (?x) (and "+goal+"))) (:metric minimize (total-cost)))\n")
}
