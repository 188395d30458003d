package semantics

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"regpocl/internal/pddl"
	"regpocl/internal/testkit/example"
)

// formula draws a condition. Each quantifier binds two new variables, of which some have a type without objects.
func formula(random *rand.Rand, terms []string, depth int) string {
	term := func() string { return terms[max(random.IntN(len(terms)), random.IntN(len(terms)))] }
	part := func() string { return formula(random, terms, depth-1) }
	switch kind := random.IntN(8); {
	case depth == 0:
		return []string{
			fmt.Sprintf("(p %s)", term()), fmt.Sprintf("(q %s)", term()), fmt.Sprintf("(r %s %s)", term(), term()), fmt.Sprintf("(s %s %s)", term(), term()),
			fmt.Sprintf("(= %s %s)", term(), term()), fmt.Sprintf("(not (p %s))", term()), fmt.Sprintf("(> (f %s) 1)", term()), fmt.Sprintf("(not (q %s))", term()),
		}[kind]
	case kind < 3:
		x, y, of := fmt.Sprint("?x", depth), fmt.Sprint("?y", depth), []string{"none", "object"}[min(random.IntN(12), 1)]
		return fmt.Sprintf("(%s (%s - object %s - %s) %s)", []string{"exists", "forall"}[kind%2], x, y, of, formula(random, append(slices.Clip(terms), x, y), depth-1))
	case kind < 6:
		return fmt.Sprintf("(%s %s %s %s)", []string{"and", "or"}[random.IntN(2)], part(), part(), part())
	case kind == 6:
		return fmt.Sprintf("(imply %s %s)", part(), part())
	}
	return fmt.Sprintf("(not %s)", part())
}

// course runs all the steps, applicable or not, and tells all that happens.
func course(in *Instance) (told []string) {
	state := in.Start()
	for i := range in.Steps {
		events := map[string]bool{fmt.Sprint("applies ", state.Check(i) == nil): true}
		for _, t := range state.Footprint(i) {
			events[fmt.Sprint(t.Use, in.Facts.String(t.Fact.Is(true)))] = true
		}
		for _, l := range state.Apply(i) {
			events["makes "+in.Facts.String(l)] = true
		}
		// Only the reads of facts that some step changes can matter, and the two ways need not find the others alike.
		maps.DeleteFunc(events, func(event string, _ bool) bool {
			return strings.HasPrefix(event, "reads") && !strings.Contains(event, " a)")
		})
		told = append(told, strings.Join(slices.Sorted(maps.Keys(events)), ", "))
	}
	return told
}

func TestMiniscopedFormulasMeanTheSame(t *testing.T) {
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 1))
		domain := fmt.Sprintf(`(define (domain d) (:requirements :adl) (:types none) (:constants a b c)
		  (:predicates (p ?x) (q ?x) (r ?x ?y) (s ?x ?y) (d ?x) (done)) (:functions (f ?x))
		  (:derived (d ?z) %s)
		  (:action test :parameters (?z) :precondition %s :effect (when (d ?z) (done)))
		  (:action all :parameters (?z) :effect (forall (?u ?v ?w) (when %s (and (q ?u) (not (q ?v)) (not (r ?v ?w)) (not (done))))))
		  (:action set :parameters (?z) :effect (and (p ?z) (not (p a)) (not (q a)) (r ?z a) (not (r a a)) (not (r c a)) (increase (f a) 1))))`,
			formula(random, []string{"?z"}, 3), formula(random, []string{"?z"}, 3), formula(random, []string{"?z", "?u", "?v", "?w"}, 1+random.IntN(2)))
		task := example.Parse(t, domain, "(define (problem p) (:domain d) (:init (p a) (q b) (r a b) (s a b) (s b c) (= (f a) 0) (= (f b) 2)) (:goal (done)))")
		calls := []pddl.Call{{Action: 2, Args: []pddl.ObjectID{1}}}
		for range 8 {
			calls = append(calls, pddl.Call{Action: pddl.ActionID(random.IntN(3)), Args: []pddl.ObjectID{pddl.ObjectID(random.IntN(2))}})
		}
		var courses [2][]string
		for k, threshold := range []float64{1e9, 0} {
			in := newInstance(task, len(calls))
			in.ground.threshold = threshold
			if _, err := in.withCalls(calls); err != nil {
				t.Fatal(err)
			}
			courses[k] = course(in)
		}
		if !slices.Equal(courses[0], courses[1]) {
			t.Fatalf("seed %d: as written\n%s\nbut miniscoped\n%s\n%s", seed, strings.Join(courses[0], "\n"), strings.Join(courses[1], "\n"), domain)
		}
	}
}
