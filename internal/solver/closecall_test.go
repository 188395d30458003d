package solver

import (
	"context"
	"errors"
	"testing"

	"regpocl/internal/ground/grounder"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
)

// VAL takes x < 1 to hold where x is 1, so it rejects the step "tie" there.
var tie = action("tie", "(not (< (x) 1))", "(g) (increase (y) 1)")

// onlyCloseCalls has endless states, and none in which VAL accepts the last step.
func onlyCloseCalls(t *testing.T) *pddl.Task {
	return numeric(t, tie+action("drift", "(>= (z) 0)", "(increase (z) 1)")+action("down", "", "(decrease (x) 1)"), "(= (x) 1) (= (y) 0) (= (z) 0)", "(g)", "")
}

func TestACloseCallIsThePlanIfNoOtherIsFound(t *testing.T) {
	for name, options := range map[string]Options{
		"no limit":     {Mode: Auto},
		"two cores":    {Mode: Auto, Jobs: 2},
		"plan space":   {Mode: POCL},
		"a node limit": {Mode: Forward, NodeLimit: 20},
		"anytime":      {Mode: Auto, Anytime: true, NodeLimit: 500},
	} {
		plans, err := solve(t, onlyCloseCalls(t), options)
		if len(plans) != 1 || len(plans[0].Steps) != 1 || plans[0].CloseCall == nil {
			t.Errorf("%s: got %v and %v, want one close call of one step", name, plans, err)
		}
	}
}

func TestAPlanThatVALAcceptsIsPreferred(t *testing.T) {
	task := numeric(t, tie+action("up", "", "(increase (x) 1)"), "(= (x) 1) (= (y) 0)", "(g)", "")
	plans, err := solve(t, task, Options{Mode: Auto})
	if err != nil || plans[0].CloseCall != nil {
		t.Errorf("got %v and %v", plans, err)
	}
}

func TestCloseCallsCanBeHeldBack(t *testing.T) {
	told := 0
	plans, err := solve(t, onlyCloseCalls(t), Options{Mode: Auto, NodeLimit: 200, HoldBack: func(error) { told++ }})
	if len(plans) > 0 || !errors.Is(err, ErrGaveUp) || told != 1 {
		t.Errorf("got %v and %v, and was told %d times", plans, err, told)
	}
}

func TestATrialCountsACloseCallAsSolved(t *testing.T) {
	trial, err := Try(t.Context(), prepareCloseCalls(t), Options{Mode: Auto}, 5*millisecond)
	if err != nil || trial.Status != search.Solved || len(trial.Plan) != 1 {
		t.Errorf("got %+v and %v", trial, err)
	}
}

func TestACloseCallOutlastsTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	prepared := prepareCloseCalls(t)
	r, err := newRun(prepared.Task.Source, Options{Mode: Forward}, NewMonitor())
	if err != nil {
		t.Fatal(err)
	}
	r = r.on(prepared)
	// One turn is enough to find the plan, and too little to settle for it.
	attempts := r.lineUp(ctx, nil)[:1]
	attempts[0].afterTurn = cancel
	result, err := r.race(ctx, attempts, r.members(attempts), 0)
	if err != nil {
		t.Fatal(err)
	}
	found, err := r.bestGoalOrder(ctx, result)
	if err != nil || found.CloseCall == nil {
		t.Errorf("got %v and %v", found, err)
	}
}

func prepareCloseCalls(t *testing.T) *Prepared {
	prepared, err := Prepare(t.Context(), onlyCloseCalls(t), grounder.Options{}, false)
	if err != nil {
		t.Fatal(err)
	}
	return prepared
}
