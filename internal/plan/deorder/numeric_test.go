package deorder

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/semantics"
	"regpocl/internal/plan/validate"
	"regpocl/internal/testkit/example"
)

const tank = `(define (domain tank) (:predicates (done)) (:functions (fuel) (spare) (rate))
  (:action add :effect (increase (fuel) 1))
  (:action use :precondition (>= (fuel) 1) :effect (decrease (fuel) 1))
  (:action fill :effect (assign (fuel) 5))
  (:action look :precondition (>= (fuel) 3) :effect (done))
  (:action shift :effect (and (decrease (fuel) 1) (increase (spare) 1)))
  (:action count :precondition (>= (+ (fuel) (spare)) 3) :effect (done))
  (:action pump :effect (increase (fuel) (rate)))
  (:action tune :effect (increase (rate) 1))
  (:durative-action run :duration (= ?duration 4) :condition (over all (>= (fuel) 1)) :effect (at end (done)))
  (:durative-action top-up :duration (= ?duration (- 9 (fuel))) :effect (at end (increase (fuel) ?duration)))
  (:durative-action drip :duration (and (>= ?duration 1) (<= ?duration 3)) :effect (at end (increase (fuel) ?duration))))`

func tankTask(t testing.TB, timed bool, fuel int, rest string) *pddl.Task {
	t.Helper()
	domain := tank
	if !timed {
		domain = tank[:strings.Index(tank, "(:durative-action")] + ")"
	}
	return example.Parse(t, domain, fmt.Sprintf("(define (problem p) (:init (= (fuel) %d) (= (spare) 0) (= (rate) 1)) %s)", fuel, rest))
}

func callsNamed(task *pddl.Task, names string) (calls []pddl.Call) {
	for name := range strings.FieldsSeq(names) {
		calls = append(calls, pddl.Call{Action: pddl.ActionID(slices.IndexFunc(task.Actions, func(a pddl.Action) bool { return a.Name == name }))})
	}
	return calls
}

func TestStepsOnOneFluentAreOrderedOnlyWhereAnOrderCouldFail(t *testing.T) {
	const free, leastFuel = "(:goal ())", "(:goal ()) (:metric minimize (fuel))"
	for _, c := range []struct {
		fuel              int
		rest, steps, want string
	}{
		{0, leastFuel, "add add add", ""},
		{2, free, "use use", ""},
		{1, free, "add use use", "add<use"},
		{0, free, "add add use use", "add<use add<use"},
		{4, free, "look use", ""},
		{3, free, "look use", "look<use"},
		{2, free, "add add look", "add<look"},
		{0, free, "fill use use", "fill<use fill<use"},
		{2, free, "fill use use", ""},
		{2, leastFuel, "fill use", "fill<use"},
		{3, free, "count shift shift", ""},
		{0, "(:goal (>= (fuel) 2))", "tune pump", "tune<pump"},
	} {
		task := tankTask(t, false, c.fuel, c.rest)
		p, err := Plan(task, callsNamed(task, c.steps))
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, o := range p.Orderings {
			got = append(got, p.Steps[o.Before].Action+"<"+p.Steps[o.After].Action)
		}
		if err := validate.PartialOrder(task, p); err != nil || strings.Join(got, " ") != c.want {
			t.Errorf("%+v: got %v, %v", c, got, err)
		}
		for i := range p.Orderings {
			looser := *p
			looser.Orderings = slices.Delete(slices.Clone(p.Orderings), i, i+1)
			if validate.PartialOrder(task, &looser) == nil {
				t.Errorf("%+v: ordering %d is not needed", c, i)
			}
		}
	}
}

func TestDurationsComeFromTheSequence(t *testing.T) {
	task := tankTask(t, true, 3, "(:goal ()) (:metric maximize (fuel))")
	for _, c := range []struct {
		steps   string
		longest bool
		want    string
	}{
		{"use top-up", false, "0.000: (use)\n0.001: (top-up) [7.000]\n; cost = 9\n"},
		{"drip", false, "0.000: (drip) [1.000]\n; cost = 4\n"},
		{"drip", true, "0.000: (drip) [3.000]\n; cost = 6\n"},
		{"run use use", false, "0.000: (run) [4.000]\n0.000: (use)\n0.001: (use)\n; cost = 1\n"},
		{"run use use use", false, "0.000: (run) [4.000]\n0.000: (use)\n0.001: (use)\n4.000: (use)\n; cost = 0\n"},
	} {
		var happenings []Happening
		for _, call := range callsNamed(task, c.steps) {
			if task.Actions[call.Action].Durative == nil {
				happenings = append(happenings, Happening{Call: call})
			} else {
				happenings = append(happenings, Happening{Kind: semantics.Start, Call: call, Longest: c.longest}, Happening{Kind: semantics.End, Start: len(happenings)})
			}
		}
		p, err := Schedule(task, happenings, decimal.Number{})
		if err != nil {
			t.Fatal(err)
		}
		if err := validate.PartialOrder(task, p); err != nil || !strings.HasPrefix(string(p.Timed()), c.want) {
			t.Errorf("%+v: got %v for\n%s", c, err, p.Timed())
		}
	}
}

func TestTracesFollowTheSchedule(t *testing.T) {
	task := tankTask(t, false, 0, "(:goal ())")
	p, err := Plan(task, callsNamed(task, "fill use"))
	if got := fmt.Sprint(p.Traces); err != nil || got != fmt.Sprintf("[{(fuel) [{0 0 %d} {1 5 0} {2 4 1}]}]", plan.Start) {
		t.Errorf("got %s, %v", got, err)
	}
}

// longPlans have 5,000 steps on one fluent, which is the worst case for margins.
var longPlans = map[string]struct {
	fuel  int
	steps string
}{
	"unordered": {5000, strings.Repeat("use ", 5000)},
	"in turn":   {0, strings.Repeat("add use ", 2500)},
	"two lots":  {0, strings.Repeat("add ", 2500) + strings.Repeat("use ", 2500)},
	"refills":   {0, strings.Repeat("fill use use look use ", 1000)},
	"rates":     {0, strings.Repeat("tune ", 2500) + strings.Repeat("pump ", 2500)},
}

func TestOrderingsStayLinear(t *testing.T) {
	task := tankTask(t, false, 0, "(:goal ())")
	p, err := Plan(task, callsNamed(task, strings.Repeat("tune ", 400)+strings.Repeat("pump ", 400)))
	if err != nil || validate.PartialOrder(task, p) != nil || len(p.Orderings) > firstOrderings+2*orderingsPerStep*len(p.Steps) {
		t.Errorf("%d orderings, %v", len(p.Orderings), err)
	}
}

func BenchmarkLongNumericPlans(b *testing.B) {
	for name, c := range longPlans {
		task := tankTask(b, false, c.fuel, "(:goal ())")
		calls := callsNamed(task, c.steps)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if p, err := Plan(task, calls); err != nil || validate.PartialOrder(task, p) != nil {
					b.Fatal("no plan", err)
				}
			}
		})
	}
}
