package solver

import (
	"bytes"
	"errors"
	"fmt"
	"testing"

	"regpocl/internal/pddl"
	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

func solve(t testing.TB, source *pddl.Task, options Options) (plans []Solution, err error) {
	err = Solve(t.Context(), source, options, NewMonitor(), func(s Solution) error {
		plans = append(plans, s)
		return nil
	})
	return plans, err
}

// Solve validates each plan, and an anytime run ends by itself at the optimum.
func TestRandomTasksAgainstBruteForce(t *testing.T) {
	for _, level := range randomtask.Levels {
		for seed := range uint64(100) {
			source := randomtask.Generate(seed, level)
			shortest, solvable := randomtask.Solve(source.Task)
			plans, err := solve(t, source.Task, Options{Mode: Auto, Jobs: 2, Anytime: true})
			if _, proved := errors.AsType[*UnsolvableError](err); proved == solvable || solvable && err != nil {
				t.Fatalf("%v %d: got %v; solvable is %v\n%v", level, seed, err, solvable, source)
			}
			for i := 1; i < len(plans); i++ {
				if !plans[i].Cost.Less(plans[i-1].Cost) {
					t.Fatalf("%v %d: plan %d is no cheaper than the one before", level, seed, i+1)
				}
			}
			if solvable && !source.HasCosts && len(plans[len(plans)-1].Steps) != len(shortest) {
				t.Fatalf("%v %d: the last plan is not one of %d steps\n%v", level, seed, len(shortest), source)
			}
		}
	}
}

// Each plan is validated. Plan space is infinite, so a search need not end on a task without one.
func TestPlanSpaceMembersOnDerivedPredicates(t *testing.T) {
	solvables, solved := 0, 0
	for seed := range uint64(150) {
		source := randomtask.Generate(seed, randomtask.Derived)
		_, solvable := randomtask.Solve(source.Task)
		member := PlanSpaceMembers()[int(seed)%len(PlanSpaceMembers())].Name
		plans, err := solve(t, source.Task, Options{Mode: POCL, Member: member, NodeLimit: 1000})
		_, proved := errors.AsType[*UnsolvableError](err)
		if proved && solvable || err != nil && !proved && !errors.Is(err, ErrGaveUp) {
			t.Fatalf("%d, %s: got %v; solvable is %v\n%v", seed, member, err, solvable, source)
		}
		if solvable {
			solvables, solved = solvables+1, solved+len(plans)
		}
	}
	if 100*solved < 90*solvables {
		t.Errorf("solved %d of %d", solved, solvables)
	}
}

func TestThePlanIsTheSameOnAnyNumberOfCores(t *testing.T) {
	for _, domain := range []string{"courier", "waiter", "reef", "shunting", "snowplough", "greenhouse"} {
		source := example.Load(t, domain, "large/p01")
		one, err := solve(t, source, Options{Mode: Auto, Jobs: 1})
		many, errMany := solve(t, source, Options{Mode: Auto, Jobs: 4})
		if err != nil || errMany != nil {
			t.Fatalf("%s: %v, %v", domain, err, errMany)
		}
		if one[0].Search != many[0].Search || !bytes.Equal(one[0].JSON(), many[0].JSON()) {
			t.Errorf("%s: the plans of %s and %s differ", domain, one[0].Search, many[0].Search)
		}
	}
}

// 0.1 + 0.2 + 0.3 depends on the order, and that must not pass for a cheaper plan.
func TestAnytimeEndsUnderFractionalCosts(t *testing.T) {
	source := example.Parse(t, `(define (domain d) (:predicates (a) (b) (c)) (:functions (total-cost))
	  (:action x :effect (and (a) (increase (total-cost) 0.1))) (:action y :effect (and (b) (increase (total-cost) 0.2)))
	  (:action z :effect (and (c) (increase (total-cost) 0.3))))`,
		"(define (problem p) (:domain d) (:init) (:goal (and (a) (b) (c))) (:metric minimize (total-cost)))")
	for seed := range uint64(6) {
		if plans, err := solve(t, source, Options{Mode: Auto, Anytime: true, Seed: seed, NodeLimit: 100_000}); err != nil || len(plans) != 1 {
			t.Errorf("seed %d: %d plans, %v", seed, len(plans), err)
		}
	}
}

// The expensive way has one step, so it is found first. The cheaper has ten steps of one cost and a last one.
func TestAnytimeTellsCloseCostsApart(t *testing.T) {
	for _, c := range []struct{ costly, each, last, want string }{
		{"100000000000090", "10000000000000", "2", "100000000000002"},
		{"100000000000000.002", "10000000000000", "0.001", "100000000000000.001"},
		{"1.00000000000000000002", "0.1", "1e-20", "1.00000000000000000001"},
		{"1e-400", "0", "1e-401", fmt.Sprintf("0.%0401d", 1)},
		{"(+ 1e15 1e15 1e15 1e15 1e15 1e15 1e15 1e15 1e15 1e15 1)", "1e15", "0.5", "10000000000000000.5"},
	} {
		source := example.Parse(t, fmt.Sprintf(`(define (domain d) (:constants a k) (:predicates (at ?x) (next ?x ?y) (done))
		  (:action fly :effect (and (done) (increase (total-cost) %s)))
		  (:action walk :parameters (?x ?y) :precondition (and (at ?x) (next ?x ?y)) :effect (and (at ?y) (increase (total-cost) %s)))
		  (:action arrive :precondition (at k) :effect (and (done) (increase (total-cost) %s))))`, c.costly, c.each, c.last),
			`(define (problem p) (:domain d) (:objects b c d e f g h i j) (:goal (done)) (:metric minimize (total-cost))
			  (:init (at a) (next a b) (next b c) (next c d) (next d e) (next e f) (next f g) (next g h) (next h i) (next i j) (next j k)))`)
		plans, err := solve(t, source, Options{Mode: Auto, Anytime: true})
		if err != nil {
			t.Fatal(err)
		}
		if best := plans[len(plans)-1]; !bytes.Contains(best.IPC(), []byte("; cost = "+c.want+"\n")) {
			t.Errorf("the plan called optimal costs %v; want %s", best.Cost, c.want)
		}
	}
}
