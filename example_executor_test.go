package regpocl_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"maps"
	"slices"
	"strings"
	"sync"

	"regpocl"
)

const deliveries = `
(define (domain deliveries)
  (:predicates (at ?robot ?place) (open ?from ?to))
  (:action go
    :parameters (?robot ?from ?to)
    :precondition (and (at ?robot ?from) (open ?from ?to))
    :effect (and (at ?robot ?to) (not (at ?robot ?from)))))`

// building stands for the real world, and for what the robots have seen of it.
type building struct {
	mu    sync.Mutex
	facts map[string]bool
}

// problem describes the building as it is now.
func (b *building) problem() regpocl.Source {
	b.mu.Lock()
	defer b.mu.Unlock()
	return regpocl.Source{Text: fmt.Sprintf(`
		(define (problem now) (:domain deliveries)
		  (:objects r1 r2 dock hall stairs ward lab)
		  (:init %s)
		  (:goal (and (at r1 lab) (at r2 ward))))`, strings.Join(slices.Sorted(maps.Keys(b.facts)), " "))}
}

// do carries out a step. The door from the hall to the lab turns out to be locked.
func (b *building) do(step regpocl.Step) error {
	b.mu.Lock()
	defer b.mu.Unlock()
	robot, from, to := step.Args[0], step.Args[1], step.Args[2]
	if from == "hall" && to == "lab" {
		delete(b.facts, "(open hall lab)")
		return fmt.Errorf("%v failed: the door is locked", step)
	}
	delete(b.facts, fmt.Sprintf("(at %s %s)", robot, from))
	b.facts[fmt.Sprintf("(at %s %s)", robot, to)] = true
	return nil
}

// execute starts each step as soon as those that it waits for have ended. After
// a failure it starts no more, and returns once those under way have ended.
func execute(ctx context.Context, plan *regpocl.Plan, do func(regpocl.Step) error) error {
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	ended := make([]chan struct{}, len(plan.Steps))
	var running sync.WaitGroup
	for i, step := range plan.Steps {
		ended[i] = make(chan struct{})
		running.Go(func() {
			defer close(ended[i])
			for _, earlier := range step.After {
				<-ended[earlier]
			}
			if ctx.Err() != nil {
				return
			}
			if err := do(step); err != nil {
				fail(err)
			}
		})
	}
	running.Wait()
	return context.Cause(ctx)
}

// An executor runs a plan's steps in parallel and, when one fails, plans again from the state that it finds.
func Example_executor() {
	ctx := context.Background()
	world := &building{facts: map[string]bool{
		"(at r1 dock)": true, "(at r2 dock)": true, "(open dock hall)": true, "(open hall ward)": true,
		"(open hall lab)": true, "(open hall stairs)": true, "(open stairs lab)": true,
	}}
	for {
		plan, err := regpocl.Solve(ctx, regpocl.Source{Text: deliveries}, world.problem(), regpocl.SolveOptions{Optimal: true})
		if errors.Is(err, regpocl.ErrUnsolvable) {
			fmt.Println("there is no other way")
			return
		} else if err != nil {
			log.Fatal(err)
		}
		err = execute(ctx, plan, world.do)
		if err == nil {
			break
		}
		fmt.Printf("%v, so plan again\n", err)
	}
	fmt.Println("arrived:", world.facts["(at r1 lab)"] && world.facts["(at r2 ward)"])
	// Output:
	// (go r1 hall lab) failed: the door is locked, so plan again
	// arrived: true
}
