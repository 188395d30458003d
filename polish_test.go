package regpocl_test

import (
	"errors"
	"testing"

	"regpocl"
)

func TestSolvePolishesUnlessToldNotTo(t *testing.T) {
	first := solve(t, "windfarm", "problem", regpocl.SolveOptions{Polish: -1})
	polished := solve(t, "windfarm", "problem", regpocl.SolveOptions{})
	if polished.Cost.Float64() >= first.Cost.Float64() {
		t.Errorf("went from %v to %v", first.Cost, polished.Cost)
	}
}

func TestSolveStartsFromTheCallersPlan(t *testing.T) {
	first := solve(t, "windfarm", "problem", regpocl.SolveOptions{Polish: -1})
	written, err := first.Format("json")
	if err != nil {
		t.Fatal(err)
	}
	given := text(string(written))
	if same := solve(t, "windfarm", "problem", regpocl.SolveOptions{InitialPlan: given, Polish: -1}); same.Cost.String() != first.Cost.String() {
		t.Errorf("without polishing, went from %v to %v", first.Cost, same.Cost)
	}
	if better := solve(t, "windfarm", "problem", regpocl.SolveOptions{InitialPlan: given}); better.Cost.Float64() >= first.Cost.Float64() {
		t.Errorf("went from %v to %v", first.Cost, better.Cost)
	}

	domain, problem := task("windfarm", "problem")
	_, err = regpocl.Solve(t.Context(), domain, problem, regpocl.SolveOptions{InitialPlan: text("0: (inspect d1 t1) [6]")})
	if !errors.Is(err, regpocl.ErrInvalidPlan) {
		t.Errorf("got %v for a plan that misses goals", err)
	}
}
