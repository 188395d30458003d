package validate

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/deorder"
	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

// tryEveryLinearisation has the brute-force interpreter run them all. It reports
// whether each solves the task and, if there is a metric, gives it the same value.
func tryEveryLinearisation(t *testing.T, task *pddl.Task, p *plan.Plan) bool {
	t.Helper()
	calls, parents := make([]pddl.Call, len(p.Steps)), make([]int, len(p.Steps))
	for i, step := range p.Steps {
		call, err := newNames(task).step(task, step)
		if err != nil {
			t.Fatal(err)
		}
		calls[i] = call
	}
	for _, o := range p.Orderings {
		parents[o.After] |= 1 << o.Before
	}
	var metrics []float64
	seen := map[string]bool{}
	var allSolve func(state randomtask.State, done int) bool
	allSolve = func(state randomtask.State, done int) bool {
		key := fmt.Sprint(done, state.Atoms())
		if seen[key] {
			return true
		}
		seen[key] = true
		if done == 1<<len(calls)-1 {
			if task.Metric.Expression != nil {
				metrics = append(metrics, randomtask.Metric(task, state, float64(len(calls))))
			}
			return randomtask.IsGoal(task, state)
		}
		for i, call := range calls {
			if done>>i&1 == 1 || parents[i]&^done != 0 {
				continue
			}
			if next, applicable := randomtask.Apply(task, state, call); !applicable || !allSolve(next, done|1<<i) {
				return false
			}
		}
		return true
	}
	return allSolve(randomtask.Initial(task), 0) && !slices.ContainsFunc(metrics, func(m float64) bool { return math.Abs(m-metrics[0]) > 1e-6 })
}

// randomStores draws steps that compare and change two fluents, and an order on them. Unless they are
// general, they only increase and decrease by constants, and compare linear expressions.
func randomStores(t *testing.T, random *rand.Rand, general bool) (task *pddl.Task, p *plan.Plan, text string) {
	t.Helper()
	pick := func(options ...string) string { return options[random.IntN(len(options))] }
	comparison := func() string {
		left := pick("(a)", "(a)", "(b)", "(+ (a) (b))", "(- (* 2 (a)) (b))", "(/ (- (b)) -2)")
		if general && random.IntN(6) == 0 {
			left = pick("(* (a) (b))", "(/ 8 (a))", "(unset)")
		}
		return fmt.Sprintf(pick("(>= %s 1)", "(> %s 0)", "(>= %s 2)", "(<= %s 8)", "(not (< %s 0))", "(< %s 7)"), left)
	}
	update := func(fluent string) string {
		if general && random.IntN(3) == 0 {
			return fmt.Sprintf(pick("(assign %s 3)", "(assign %s 5)", "(assign %s 4)", "(increase %s (b))", "(scale-up %s 2)"), fluent)
		}
		return fmt.Sprintf("(%s %s %d)", pick("increase", "decrease"), fluent, 1+random.IntN(3))
	}
	p = &plan.Plan{}
	var actions strings.Builder
	density := random.Float64()
	for i := range 3 + random.IntN(5) {
		effect := pick(update("(a)"), update("(b)"), update("(a)")+update("(b)"))
		if general && random.IntN(3) == 0 {
			effect += pick("(assign (unset) 2)", "(assign (unset) 3)", "(increase (unset) 1)")
		}
		fmt.Fprintf(&actions, "(:action s%d :precondition %s :effect (and %s))\n", i, pick("()", comparison()), effect)
		p.Steps = append(p.Steps, plan.Step{Action: fmt.Sprint("s", i)})
		for earlier := range i {
			if random.Float64() < density {
				p.Orderings = append(p.Orderings, plan.Ordering{Before: plan.StepID(earlier), After: plan.StepID(i)})
			}
		}
	}
	domain := "(define (domain d) (:predicates (p)) (:functions (a) (b) (unset))\n" + actions.String() + ")"
	problem := fmt.Sprintf("(define (problem p) (:init (= (a) 3) (= (b) 3)) (:goal %s) %s)", pick("()", comparison()), pick("", "", "(:metric minimize (a))"))
	return example.Parse(t, domain, problem), p, domain + problem
}

// The proof is exact for linear comparisons and constant amounts, and otherwise errs only by rejecting.
func TestNumericProofAgreesWithEveryLinearisation(t *testing.T) {
	for _, general := range []bool{false, true} {
		proved, invalid := 0, 0
		for seed := range uint64(1200) {
			task, p, text := randomStores(t, rand.New(rand.NewPCG(seed, 1)), general)
			_, err := Options{}.prove(task, p)
			valid := tryEveryLinearisation(t, task, p)
			if err == nil && !valid || err != nil && valid && !general {
				t.Fatalf("seed %d: every linearisation is valid: %v, but the error is %v\n%s\n%v", seed, valid, err, text, p.Orderings)
			}
			if err == nil {
				proved++
			} else if !valid && strings.Contains(err.Error(), "the orderings") { // so the first linearisation is valid
				invalid++
			}
		}
		if min(proved, invalid) < 100 {
			t.Errorf("general %v: only %d plans are proved, and %d fail in a later linearisation", general, proved, invalid)
		}
	}
}

// A deordered plan must be proved. With fewer links or orderings, it may be only if every linearisation is still valid.
func TestProofOfDamagedPlansAgreesWithEveryLinearisation(t *testing.T) {
	verdicts := map[bool]int{}
	for _, generate := range []func(uint64, randomtask.Level) randomtask.Task{randomtask.Generate, randomtask.GenerateNumeric} {
		for seed := range uint64(90) {
			random := rand.New(rand.NewPCG(seed, 2))
			task := generate(seed, randomtask.Levels[seed%3]).WithGoal(nil)
			calls, _ := randomtask.Wander(task.Task, random, 5)
			whole, err := deorder.Plan(task.Task, calls)
			if err != nil {
				t.Fatalf("seed %d: %v\n%s", seed, err, task)
			}
			for i := range whole.Steps {
				whole.Steps[i].After = nil
			}
			for damage := range 4 {
				p := *whole
				p.Orderings = slices.DeleteFunc(slices.Clone(p.Orderings), func(plan.Ordering) bool { return random.IntN(4) < damage })
				p.Links = slices.DeleteFunc(slices.Clone(p.Links), func(plan.Link) bool { return random.IntN(20) < damage })
				_, err := Options{}.prove(task.Task, &p)
				valid := tryEveryLinearisation(t, task.Task, &p)
				if err == nil && !valid || err != nil && damage == 0 {
					t.Fatalf("seed %d: every linearisation is valid: %v, but the error is %v\n%s%s", seed, valid, err, task, p.JSON())
				}
				verdicts[valid]++
			}
		}
	}
	if min(verdicts[true], verdicts[false]) < 50 {
		t.Errorf("too few plans of one kind: %v", verdicts)
	}
}
