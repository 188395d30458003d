package lifted

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"regpocl/internal/ground"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

func finish(s *Search) search.Status {
	for s.Step() == search.Running {
	}
	return s.status
}

// On a random walk, the joins find just the calls that brute force does, with the same effects.
func TestSuccessorsAgainstBruteForce(t *testing.T) {
	compared := 0
	for _, level := range randomtask.Levels {
		for seed := range uint64(150) {
			source := randomtask.Generate(seed, level)
			if !Takes(source.Task) {
				continue
			}
			s, state, random := NewSearch(t.Context(), source.Task, nil, seed), randomtask.Initial(source.Task), rand.New(rand.NewPCG(seed, 0))
			s.symmetry.candidates = nil
			for range 6 {
				if got := s.IsGoal(); got != randomtask.IsGoal(source.Task, state) {
					t.Fatalf("%v %d: the goal is taken to be %v\n%v", level, seed, got, source)
				}
				s.findChildren(sampleSize)
				for _, call := range randomtask.Calls(source.Task) {
					_, applies := randomtask.Apply(source.Task, state, call)
					if found := slices.ContainsFunc(s.children, func(c child) bool { return fmt.Sprint(c.Call) == fmt.Sprint(call) }); found != applies {
						t.Fatalf("%v %d: %v is found: %v, and applies: %v\n%v", level, seed, call, found, applies, source)
					}
					compared++
				}
				if len(s.children) == 0 {
					break
				}
				call := s.children[random.IntN(len(s.children))].Call
				state, _ = randomtask.Apply(source.Task, state, call)
				s.apply(call)
			}
		}
	}
	if compared < 5000 {
		t.Errorf("only %d calls were compared", compared)
	}
}

func TestOneOfSymmetricSuccessorsIsTried(t *testing.T) {
	for _, c := range []struct {
		init, goal, needs string
		want              int
	}{
		{"", "(done)", "", 2}, // the same object twice, or two
		{"(red a)", "(done)", "", 5},
		{"(red a) (red b)", "(done)", "", 6},
		{"", "(paired a a)", "", 5},
		{"", "(or (done) (paired a a))", "", 5},
		{"", "(done)", "(not (paired a a))", 5},
		{"(paired a b)", "(done)", "", 10},
		{"(= (weight a) 1)", "(done)", "", 5},
	} {
		source := example.Parse(t, `(define (domain d) (:constants a b c d) (:predicates (red ?x) (paired ?x ?y) (done)) (:functions (weight ?x))
		  (:action pair :parameters (?x ?y) :precondition (and `+c.needs+`) :effect (and (paired ?x ?y) (done))))`,
			"(define (problem p) (:domain d) (:init "+c.init+") (:goal "+c.goal+"))")
		s := NewSearch(t.Context(), source, nil, 0)
		if complete := s.findChildren(sampleSize); !complete || len(s.children) != c.want {
			t.Errorf("%+v: %d successors", c, len(s.children))
		}
	}
}

// cube has side⁴ cells, and its goal is the far corner.
func cube(t *testing.T, side int) *pddl.Task {
	var objects, next strings.Builder
	for i := range side - 1 {
		fmt.Fprintf(&objects, " n%d", i+1)
		fmt.Fprintf(&next, "(next n%[1]d n%[2]d) (next n%[2]d n%[1]d)", i, i+1)
	}
	var moves strings.Builder
	for _, v := range []string{"?a", "?b", "?c", "?d"} {
		fmt.Fprintf(&moves, "(:action along-%s :parameters (?a ?b ?c ?d ?to) :precondition (and (in ?a ?b ?c ?d) (next %s ?to)) :effect (and (not (in ?a ?b ?c ?d)) %s))",
			v[1:], v, strings.Replace("(in ?a ?b ?c ?d)", v, "?to", 1))
	}
	return example.Parse(t, "(define (domain cube) (:predicates (in ?a ?b ?c ?d) (next ?x ?y))"+moves.String()+")",
		fmt.Sprintf("(define (problem p) (:domain cube) (:objects n0%s) (:init (in n0 n0 n0 n0) %s) (:goal (in n%[3]d n%[3]d n%[3]d n%[3]d)))", &objects, &next, side-1))
}

func TestAFarGoalIsReachedWithoutListingFactsOrSuccessors(t *testing.T) {
	s := NewSearch(t.Context(), cube(t, 100), nil, 0)
	if status := finish(s); status != search.Solved || len(s.Calls()) != 4*99 || s.Counters().Expanded > 0 || s.facts.Len() > 10_000 {
		t.Errorf("status %v, with %d steps, %d expansions and %d facts", status, len(s.Calls()), s.Counters().Expanded, s.facts.Len())
	}
}

// The one way to the goal is among more successors than a round looks at, and no relaxed plan shows it.
func TestASampleOfSuccessorsLosesNone(t *testing.T) {
	var objects, next strings.Builder
	for i := range 80 {
		fmt.Fprintf(&objects, " n%d", i+1)
		fmt.Fprintf(&next, "(next n%d n%d)", i, i+1)
	}
	for seed := range uint64(4) {
		s := NewSearch(t.Context(), example.Parse(t, `(define (domain d) (:predicates (ready) (set ?x ?y) (next ?x ?y))
		  (:action dial :parameters (?x ?y) :precondition (ready) :effect (and (not (ready)) (set ?x ?y))))`,
			"(define (problem p) (:domain d) (:objects n0"+objects.String()+") (:init (ready) "+next.String()+") (:goal (or (set n7 n70) (next n0 n0))))"), nil, seed)
		if status := finish(s); status != search.Solved {
			t.Errorf("seed %d: status %v", seed, status)
		}
	}
}

func TestACancelledSearchProvesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if status := finish(NewSearch(ctx, cube(t, 1000), func(*ground.Task) Ranking { return level{} }, 0)); status != search.GaveUp {
		t.Errorf("status %v", status)
	}
}

// level is the ranking that knows nothing.
type level struct{ Ranking }

func (level) Set(ground.Fact, bool) {}
func (level) Score() int64          { return 0 }
func (level) Work() search.Work     { return 0 }

func TestSymmetryLosesNoPlan(t *testing.T) {
	for _, level := range []randomtask.Level{randomtask.STRIPS, randomtask.ADL} {
		for seed := range uint64(40) {
			source := randomtask.Alike(seed, level)
			_, solvable := randomtask.Solve(source.Task)
			if status := finish(NewSearch(t.Context(), source.Task, nil, seed)); (status == search.Solved) != solvable {
				t.Fatalf("%v %d: status %v; solvable is %v\n%v", level, seed, status, solvable, source)
			}
		}
	}
}

// A plain loaf would do for the tray, but then the guest's loaf must be baked in the same tin.
func TestOneStepServesTwoNeeds(t *testing.T) {
	s := NewSearch(t.Context(), example.Parse(t, `(define (domain d) (:predicates (empty ?t) (baked ?t) (seeded ?t) (ready ?t) (fed ?g) (guest ?g))
	  (:action bake :parameters (?t) :precondition (empty ?t) :effect (and (baked ?t) (not (empty ?t))))
	  (:action bake-seeded :parameters (?t) :precondition (empty ?t) :effect (and (baked ?t) (seeded ?t) (not (empty ?t))))
	  (:action slice :parameters (?t) :precondition (baked ?t) :effect (and (ready ?t) (not (baked ?t))))
	  (:action serve :parameters (?t ?g) :precondition (and (ready ?t) (seeded ?t) (guest ?g)) :effect (and (fed ?g) (not (ready ?t)))))`,
		`(define (problem p) (:domain d) (:objects t1 t2 g1 g2) (:init (empty t1) (empty t2) (guest g1) (guest g2))
		  (:goal (forall (?g) (imply (guest ?g) (fed ?g)))))`), nil, 0)
	if status := finish(s); status != search.Solved || len(s.Calls()) != 6 || s.Counters().Expanded > 0 {
		t.Errorf("status %v, with %d steps and %d expansions", status, len(s.Calls()), s.Counters().Expanded)
	}
}
