package regpocl_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"time"

	"regpocl"
)

func file(path string) regpocl.Source {
	f, err := os.Open(path)
	if err != nil {
		log.Fatal(err)
	}
	defer f.Close()
	source, err := regpocl.Read(path, f)
	if err != nil {
		log.Fatal(err)
	}
	return source
}

func ExampleSolve() {
	domain := regpocl.Source{Text: `
		(define (domain dressing)
		  (:predicates (sock ?foot) (shoe ?foot))
		  (:action pull-on :parameters (?foot) :effect (sock ?foot))
		  (:action lace-up :parameters (?foot) :precondition (sock ?foot) :effect (shoe ?foot)))`}
	problem := regpocl.Source{Text: `
		(define (problem morning) (:domain dressing)
		  (:objects left right)
		  (:goal (and (shoe left) (shoe right))))`}

	plan, err := regpocl.Solve(context.Background(), domain, problem, regpocl.SolveOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for _, step := range plan.Steps {
		for _, i := range step.After {
			fmt.Println(step, "waits for", plan.Steps[i])
		}
	}
	// Unordered output:
	// (lace-up left) waits for (pull-on left)
	// (lace-up right) waits for (pull-on right)
}

func ExampleSolve_anytime() {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	best, err := regpocl.Solve(ctx, file("testdata/breakfast/domain.pddl"), file("testdata/breakfast/problem.pddl"), regpocl.SolveOptions{
		Anytime: true,
		OnPlan:  func(plan *regpocl.Plan) { fmt.Println("found a plan of cost", plan.Cost) },
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("proved optimal:", best.Optimal)
	// Output:
	// found a plan of cost 9
	// proved optimal: true
}

func ExampleError() {
	domain := regpocl.Source{Name: "lamp.pddl", Text: `(define (domain lamp)
  (:predicates (lit))
  (:action switch-on :effect (lti)))`}
	problem := regpocl.Source{Text: `(define (problem dusk) (:domain lamp) (:goal (lit)))`}

	_, err := regpocl.Solve(context.Background(), domain, problem, regpocl.SolveOptions{})
	fmt.Println(errors.Is(err, regpocl.ErrBadPDDL))
	if e, ok := errors.AsType[*regpocl.Error](err); ok {
		for _, d := range e.Diagnostics {
			fmt.Println(d.Name, d.Line, d.Column, d.Message)
		}
	}
	// Output:
	// true
	// lamp.pddl 3 31 unknown predicate lti; did you mean lit?
}

func ExampleValidate() {
	plan := regpocl.Source{Name: "hasty.plan", Text: "(chop onion knife)\n(slice bread knife)"}
	_, err := regpocl.Validate(context.Background(),
		file("testdata/breakfast/domain.pddl"), file("testdata/breakfast/problem.pddl"), plan, regpocl.ValidateOptions{})
	fmt.Println(errors.Is(err, regpocl.ErrInvalidPlan))
	fmt.Println(err)
	// Output:
	// true
	// hasty.plan:2: invalid plan: step 2, (slice bread knife): the precondition (clean knife) does not hold
}

func ExampleDeorder() {
	plan, err := regpocl.Deorder(context.Background(),
		file("testdata/clinic/domain.pddl"), file("testdata/clinic/problem.pddl"), file("testdata/clinic/unhurried.plan"), regpocl.DeorderOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for _, step := range plan.Steps[:4] {
		fmt.Println(step, "starts at", step.Start, "and takes", step.Duration)
	}
	// Output:
	// (drive runner dock ward) starts at 0 and takes 5
	// (drive porter dock lobby) starts at 0 and takes 9
	// (pick-up runner blood ward) starts at 5 and takes 2
	// (drive runner ward lobby) starts at 7 and takes 6.666667
}

func ExampleLearn() {
	domain := file("testdata/shunting/domain.pddl")
	small := []regpocl.Source{file("testdata/shunting/small/p01.pddl"), file("testdata/shunting/small/p02.pddl"), file("testdata/shunting/small/p03.pddl")}

	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	model, err := regpocl.Learn(ctx, domain, small, regpocl.LearnOptions{})
	if err != nil {
		log.Fatal(err)
	}
	// model.Text is a model file, which can be stored for later.
	plan, err := regpocl.Solve(context.Background(), domain, file("testdata/shunting/small/p08.pddl"), regpocl.SolveOptions{Model: model})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("it has steps:", len(plan.Steps) > 0)
	// Output: it has steps: true
}
