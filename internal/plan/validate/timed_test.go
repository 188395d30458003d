package validate

import (
	"fmt"
	"strings"
	"testing"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
	"regpocl/internal/testkit/example"
)

func bakery(t testing.TB) *pddl.Task {
	return example.Parse(t, `(define (domain bakery) (:constants rye bun stone)
	(:predicates (hot) (open) (shut) (baked ?x) (crisp ?x) (sold) (fresh))
	(:functions (minutes ?x) (total-cost))
	(:durative-action heat :duration (and (>= ?duration 2) (<= ?duration 10))
	  :condition (at start (not (hot))) :effect (and (at start (hot)) (at end (not (hot))) (at end (increase (total-cost) 3))))
	(:durative-action bake :parameters (?x) :duration (= ?duration (/ (minutes ?x) 3))
	  :condition (over all (hot)) :effect (and (at end (baked ?x)) (when (and (at start (open)) (over all (shut))) (at end (crisp ?x)))))
	(:durative-action sell :duration (= ?duration 1) :condition (and (at start (baked rye)) (at end (open))) :effect (at end (sold)))
	(:durative-action sell :duration (= ?duration 1) :condition (at start (crisp rye)) :effect (at end (sold)))
	(:action peek :effect (not (shut)))
	(:action refresh :effect (fresh)))`,
		`(define (problem p) (:init (open) (shut) (= (minutes rye) 10) (= (minutes bun) 0) (at 8 (not (open))) (at 9 (not (fresh))))
	(:goal (and (sold) (fresh))) (:metric minimize (+ (total-time) (* 2 (total-cost)))))`)
}

const (
	baking   = "0: (heat) [3.333]\n0: (bake rye) [3.333]\n4: (sell) [1]\n9.5: (refresh)\n"
	bakingV2 = `{"format": "regpocl-plan", "version": 2,
	"steps": [{"id":0, "action":"heat", "start":0, "duration":4}, {"id":1, "action":"bake", "args":["rye"], "start":0, "duration":3.333},
	  {"id":2, "action":"sell", "start":4, "duration":1, "after":[1]}, {"id":3, "action":"refresh", "start":9.5, "duration":0}],
	"timed_literals": [{"id":"timed-0", "time":8, "fact":"(not (open))"}],
	"links": [{"from":0, "from_at":"start", "to":1, "to_at":"all", "fact":"(hot)"}, {"from":"start", "to":2, "to_at":"end", "fact":"(open)"}],
	"orderings": [{"before":2, "before_at":"end", "after":"timed-0"}]}`
)

func TestTemporalPlans(t *testing.T) {
	const valid = "cost 15.5, makespan 9.5"
	task, late := bakery(t), edit(baking, "4: (sell)", "8: (sell)")
	for text, want := range map[string]string{
		baking:                                   valid,
		edit(baking, "[1]", "[D:1.0000; C:0.1]"): valid,
		edit(baking, "(refresh)", "(refresh) [0.001]"): valid,
		edit(baking, "4:", "3.3331:"):                  valid,
		late:                                           valid, // by the second action of that name
		late + "3.333: (peek)":                         valid,
		bakingV2:                                       valid,
		baking + "5: (bake bun) [0]":                   valid, // though the oven is cold

		late + "3: (peek)":                            "f:3: invalid plan: step 4, (sell): at time 9, its condition (at end (open)) does not hold; no other choice",
		edit(baking, "4:", "3.333:"):                  "step 3, (sell): at time 3.333, its condition (at start (baked rye)) does not hold",
		edit(baking, "0: (heat)", "1: (heat)"):        "step 1, (bake rye): at time 0, its condition (over all (hot)) does not hold",
		edit(baking, "(heat) [3.333]", "(heat) [3]"):  "at time 3, its condition (over all (hot)) does not hold after the end of step 1, (heat)",
		baking + "0: (heat) [2]":                      "its start reads (hot), which the start of step 1, (heat), adds at the same time",
		edit(baking, "9.5:", "9:"):                    "it adds (fresh), which the timed literal (not (fresh)) deletes at the same time",
		edit(baking, "9.5:", "6:"):                    "the goal must outlast the timed literal (not (fresh)), at time 9",
		edit(baking, "(heat) [3.333]", "(heat) [11]"): "its duration is 11, and must be at most 10",
		edit(baking, "rye) [3.333]", "rye) [3.33]"):   "its duration is 3.33, and must be 3.333333",
		edit(baking, "rye) [3.333]", "rye) [-1]"):     "its duration is -1",
		baking + "1: (bake bun) [1]":                  "its duration is 1, and must be 0",
		baking + "1: (bake stone) [1]":                "its duration is undefined: (minutes stone) has no value in :init",
		edit(baking, "rye) [3.333]", "rye)"):          "it has no duration",
		edit(baking, "rye) [3.333]", "rye) [3,3]"):    `its duration, "3,3", is not a number`,
		"(heat) [2]": "it has no start time",

		edit(bakingV2, `"duration":4`, `"duration":3`):           "(bake rye) [id 1]: at time 3, its condition (over all (hot))",
		edit(bakingV2, `"start":4,`, `"start":-4,`):              "before time 0",
		edit(bakingV2, `"from_at":"start"`, `"from_at":"end"`):   "its producer does not come before its consumer",
		edit(bakingV2, `"fact":"(hot)"`, `"fact":"(sold)"`):      "its producer does not make the fact true",
		edit(bakingV2, `"to":2,`, `"to":3,`):                     "the fact is undone between them, at time 8",
		edit(bakingV2, `"before":2`, `"before":3`):               "at time 9.5, is ordered before the timed literal (not (open)), at time 8",
		edit(bakingV2, `"after":[1]`, `"after":[3]`):             "is ordered before (sell) [id 2]",
		edit(bakingV2, `"time":8`, `"time":7`):                   `the problem has no timed literal "(not (open))" at time 7`,
		edit(bakingV2, `"start":4,`, ``):                         `steps[2] needs numbers for "start" and "duration"`,
		edit(bakingV2, `"to_at":"all",`, ``):                     `links[0] needs "start" or "end"`,
		edit(bakingV2, `"after":"timed-0"`, `"after":"timed-1"`): "orderings[0] needs steps of the plan",
		`{"format": "regpocl-plan", "version": 1, "steps": []}`:  "the task is temporal, and the plan is not",
	} {
		verdict, err := File(task, "f", text)
		if got := fmt.Sprintf("cost %v, makespan %v, %v", verdict.Cost, verdict.Makespan, err); !strings.Contains(got, want) {
			t.Errorf("%s\ngives %s\n want %s", text, got, want)
		}
	}
}

func TestToleranceJoinsHappenings(t *testing.T) {
	task, options := bakery(t), Options{Tolerance: decimal.New(1, 2)}
	if _, err := options.File(task, "f", edit(baking, "0: (heat) [3.333]", "0.005: (heat) [3.333]")); err != nil {
		t.Errorf("a condition over all that is met within the tolerance: %v", err)
	}
	if _, err := options.File(task, "f", edit(baking, "4:", "3.334:")); err == nil {
		t.Error("a step may start within the tolerance of the end that it needs")
	}
}

func FuzzTemporalFile(f *testing.F) {
	task := bakery(f)
	f.Add(baking)
	f.Add(bakingV2)
	f.Fuzz(func(t *testing.T, text string) {
		verdict, err := File(task, "f", text)
		if err != nil {
			return
		}
		if again, err := runTimed(task, verdict.Timed, decimal.Number{}, exactly); err != nil || again.verdict.Cost.Cmp(verdict.Cost) != 0 {
			t.Errorf("the steps of a valid plan cost %v, not %v: %v", again.verdict.Cost, verdict.Cost, err)
		}
	})
}
