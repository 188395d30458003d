package solver

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"regpocl/internal/ground/grounder"
	"regpocl/internal/learn"
	"regpocl/internal/learn/guide"
	"regpocl/internal/pddl"
	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

// Solve validates each plan. The forward search is complete, and a part proves nothing.
func TestRandomTasksWithoutGrounding(t *testing.T) {
	solvableTasks, solvedInParts := 0, 0
	for _, level := range randomtask.Levels {
		for seed := range uint64(200) {
			source := randomtask.Generate(seed, level)
			if sourceFeatures(source.Task) != 0 {
				continue
			}
			_, solvable := randomtask.Solve(source.Task)
			_, err := solve(t, source.Task, Options{Mode: Auto, Member: liftedMember, Seed: seed})
			if _, proved := errors.AsType[*UnsolvableError](err); proved == solvable || solvable && err != nil {
				t.Fatalf("%v %d: got %v; solvable is %v\n%v", level, seed, err, solvable, source)
			}
			if !solvable && seed >= 20 { // a part is slow to give up
				continue
			}
			_, err = solve(t, source.Task, Options{Mode: POCL, Member: partMember})
			if _, proved := errors.AsType[*UnsolvableError](err); proved && solvable || !proved && err != nil && !errors.Is(err, ErrGaveUp) {
				t.Fatalf("%v %d: a part gave %v; solvable is %v\n%v", level, seed, err, solvable, source)
			}
			if solvable {
				solvableTasks++
			}
			if err == nil {
				solvedInParts++
			}
		}
	}
	if solvedInParts < solvableTasks*9/10 || solvableTasks < 100 {
		t.Errorf("parts solved %d of %d tasks", solvedInParts, solvableTasks)
	}
}

const canteen = `(define (domain canteen) (:types bun filling sauce plate guest) (:functions (total-cost) (price ?s - sauce))
  (:predicates (fresh ?x) (clean ?p - plate) (full ?p - plate) (fed ?g - guest) (banned ?s - sauce) (closed))
  (:action make :parameters (?p - plate ?b - bun ?f ?g - filling ?s - sauce)
    :precondition (and (clean ?p) (fresh ?b) (fresh ?f) (fresh ?g) (not (= ?f ?g)) (not (banned ?s)))
    :effect (and (full ?p) (not (clean ?p)) (not (fresh ?b)) (not (fresh ?f)) (not (fresh ?g)) (increase (total-cost) (price ?s))))
  (:action serve :parameters (?p - plate ?g - guest) :precondition (full ?p) :effect (and (fed ?g) (not (full ?p))))
  %s)`

// lunch has a hundred million ground actions or more. Its guests need a bun each.
func lunch(t *testing.T, buns int, extra, goal string) *pddl.Task {
	each := func(n int, format string) string {
		var text strings.Builder
		for i := range n {
			fmt.Fprintf(&text, format+" ", i)
		}
		return text.String()
	}
	return example.Parse(t, fmt.Sprintf(canteen, extra), "(define (problem lunch) (:domain canteen) (:objects "+
		each(buns, "b%d")+"- bun "+each(600, "f%d")+"- filling "+each(200, "p%d")+"- plate g0 g1 g2 - guest free costly odd cheap - sauce) (:init "+
		each(buns, "(fresh b%d)")+each(600, "(fresh f%d)")+each(200, "(clean p%d)")+
		"(banned free) (= (price free) 0) (= (price costly) 9) (= (price cheap) 2)) (:goal (and (fed g0) (fed g1) (fed g2) "+goal+")) (:metric minimize (total-cost)))")
}

func TestATaskTooLargeToGround(t *testing.T) {
	source := lunch(t, 3, "", "")
	model := learn.Builtin().Without(learn.GoalOrder)
	model.Portfolio = []learn.Member{{Search: learn.Forward, Share: 100, Ranking: guide.CountGoals()}}
	for name, c := range map[string]struct {
		Options
		by string
	}{
		"default":    {Options{Mode: Auto}, liftedMember},
		"plan space": {Options{Mode: POCL}, partMember},
		"model":      {Options{Mode: Auto, Model: model}, "forward-learned"},
	} {
		one, err := solve(t, source, c.Options)
		c.Jobs = 4
		many, errMany := solve(t, source, c.Options)
		if err != nil || errMany != nil {
			t.Fatalf("%s: %v, %v", name, err, errMany)
		}
		if one[0].Search != c.by || len(one[0].Steps) != 6 || !bytes.Equal(one[0].JSON(), many[0].JSON()) {
			t.Errorf("%s: %s found\n%s and on several cores\n%s", name, one[0].Search, one[0].IPC(), many[0].IPC())
		}
		if name == "default" && one[0].Cost.String() != "6" {
			t.Errorf("the plan costs %v, not three times the cheap sauce", one[0].Cost)
		}
	}
}

func TestNoPlanForATaskTooLargeToGround(t *testing.T) {
	for want, source := range map[string]*pddl.Task{
		"search tried every possibility":   lunch(t, 2, "", ""),
		"the goal (closed) is unreachable": lunch(t, 3, "", "(closed)"),
	} {
		_, err := solve(t, source, Options{Mode: Forward})
		if _, proved := errors.AsType[*UnsolvableError](err); !proved || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a proof that says %q", err, want)
		}
	}
}

func TestWhatOnlyGroundingTakesIsRefusedByItsAction(t *testing.T) {
	_, err := solve(t, lunch(t, 3, "(:derived (closed) (forall (?g - guest) (fed ?g)))", "(closed)"), Options{Mode: Auto})
	if large, refused := errors.AsType[*grounder.TooLargeError](err); !refused || large.Culprit != "action make" {
		t.Errorf("got %v", err)
	}
}

// The best plan of a part is not called optimal.
func TestAnytimeWithoutGroundingClaimsNoOptimum(t *testing.T) {
	source := example.Parse(t, `(define (domain d) (:predicates (half) (done)) (:functions (total-cost))
	  (:action fly :effect (and (done) (increase (total-cost) 9))) (:action set-out :effect (and (half) (increase (total-cost) 1)))
	  (:action arrive :precondition (half) :effect (and (done) (increase (total-cost) 1))))`,
		"(define (problem p) (:domain d) (:init) (:goal (done)) (:metric minimize (total-cost)))")
	plans, err := solve(t, source, Options{Mode: Auto, Member: liftedMember, Anytime: true})
	if !errors.Is(err, ErrNoMoreAttempts) || len(plans) != 2 || plans[1].Cost.String() != "2" {
		t.Errorf("%d plans, %v", len(plans), err)
	}
}

func TestAnytimeWithoutGroundingHeedsTheNodeLimit(t *testing.T) {
	for _, mode := range []Mode{Auto, POCL} {
		plans, err := solve(t, lunch(t, 3, "", ""), Options{Mode: mode, Anytime: true, NodeLimit: 300})
		if !errors.Is(err, ErrGaveUp) || len(plans) == 0 || mode == POCL && !strings.HasPrefix(plans[len(plans)-1].Search, "pocl") {
			t.Errorf("%s: %d plans, %v", mode, len(plans), err)
		}
	}
}

func TestMembersOfATaskTooLargeToGround(t *testing.T) {
	source := lunch(t, 3, "", "")
	for member, want := range map[string]string{"forward-guided": "grounding action make", "pocl-whol": "did you mean pocl-whole"} {
		if _, err := solve(t, source, Options{Mode: Auto, Member: member}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", member, err, want)
		}
	}
}

// Each goal has a billion instances or more, and a plan of one step.
func TestVastGoals(t *testing.T) {
	var objects strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&objects, " o%d", i)
	}
	for _, goal := range []string{
		"(forall (?x ?y ?z) (imply (trio ?x ?y ?z) (lit ?z)))",
		"(forall (?x) (forall (?y) (forall (?z) (not (knot ?x ?y ?z)))))",
		"(forall (?x ?y ?z) (or (lit ?x) (lit ?y) (not (dark ?z))))",
		"(exists (?x ?y ?z) (and (not (dark ?x)) (not (dark ?y)) (or (lit ?z) (knot ?z ?z ?z))))",
	} {
		source := example.Parse(t, `(define (domain d) (:predicates (trio ?x ?y ?z) (knot ?x ?y ?z) (lit ?x) (dark ?x))
		  (:action light :parameters (?x) :precondition (dark ?x) :effect (and (lit ?x) (not (dark ?x))))
		  (:action untie :parameters (?x ?y ?z) :precondition (knot ?x ?y ?z) :effect (not (knot ?x ?y ?z))))`,
			"(define (problem p) (:domain d) (:objects"+objects.String()+") (:init (trio o1 o2 o3) (trio o4 o5 o3) (knot o1 o2 o3) (dark o3)) (:goal "+goal+"))")
		for _, member := range []string{liftedMember, partMember} {
			if plans, err := solve(t, source, Options{Mode: Auto, Member: member}); err != nil || len(plans[0].Steps) != 1 {
				t.Errorf("%s on %s: %d plans, %v", member, goal, len(plans), err)
			}
		}
	}
}

// The task has some 700,000 ground actions, so a lifted search wins. Only the whole can prove its plan the cheapest.
func TestAnytimeGoesOnFromALiftedPlanToTheWholeTask(t *testing.T) {
	var objects strings.Builder
	for i := range 88 {
		fmt.Fprintf(&objects, " o%d", i)
	}
	source := example.Parse(t, `(define (domain d) (:predicates (tied ?x ?y ?z))
	  (:action tie :parameters (?x ?y ?z) :effect (tied ?x ?y ?z)))`,
		"(define (problem p) (:domain d) (:objects"+objects.String()+") (:init) (:goal (and (tied o1 o2 o3) (tied o4 o5 o6))))")
	plans, err := solve(t, source, Options{Mode: Auto, Anytime: true})
	if err != nil || len(plans) != 1 || plans[0].Search != liftedMember || len(plans[0].Steps) != 2 {
		t.Errorf("got %v, %v; want the lifted search's plan, proved optimal", plans, err)
	}
}
