package selftrain

import (
	"math"
	"slices"
	"testing"

	"regpocl/internal/base/decimal"
	"regpocl/internal/learn"
	"regpocl/internal/learn/guide"
	"regpocl/internal/search"
	"regpocl/internal/solver"
)

func TestCostRatiosAreBoundedAndKnowNegativeCosts(t *testing.T) {
	for _, c := range []struct{ cost, other, want float64 }{
		{6, 4, 1.5}, {0, 0, 1}, {1, 0, 4}, {0, 1, 0.25}, {-5, -10, 1.5}, {-10, -5, 1 / 1.5}, {5, -5, 3},
	} {
		if got := costRatio(c.cost, c.other); math.Abs(got-c.want) > 1e-12 {
			t.Errorf("%g against %g: got %g, want %g", c.cost, c.other, got, c.want)
		}
	}
}

// withOneProblem returns a trainer whose validation set is one problem, with a best plan of cost 100.
func withOneProblem() (trainer *Trainer, scored func(*candidate, result) *candidate) {
	in := &instance{best: solver.Trial{Status: search.Solved, Cost: decimal.Int(100)}}
	return &Trainer{validation: []*instance{in}, budget: 1e10}, func(c *candidate, r result) *candidate {
		c.results[in] = r
		return c
	}
}

func TestFifteenPercentOfCostWeighsAsMuchAsHalfTheWork(t *testing.T) {
	trainer, scored := withOneProblem()
	loss := func(r result) float64 { return trainer.loss(scored(newCandidate("", nil, ""), r)) }
	if cheap, fast := loss(result{true, 2e9, 100}), loss(result{true, 1e9, 115}); math.Abs(cheap-fast) > 0.01 {
		t.Errorf("the losses are %g and %g", cheap, fast)
	}
	if failure, late := loss(result{}), loss(result{true, trainer.budget, 150}); failure <= late {
		t.Errorf("a failure loses %g, and a late and poor plan %g", failure, late)
	}
}

func TestSharesFollowTheLeadAndCostlyPlansWait(t *testing.T) {
	trainer, scored := withOneProblem()
	forward := func(perGoal float64, r result) *candidate {
		return scored(trainer.newForward("", &guide.Ranking{Numbers: map[string]float64{"goals": perGoal}}), r)
	}
	trainer.plain = scored(newCandidate("", nil, ""), result{true, 8e9, 100})
	trainer.planSpace = scored(trainer.newPlanSpace(*learn.Builtin()), result{true, 9e9, 100})
	trainer.forward = []*candidate{forward(1, result{}), forward(2, result{true, 1e8, 110}), forward(3, result{true, 1e8, 100})}
	want := []learn.Member{
		{Search: learn.Forward, Share: 1, Ranking: trainer.forward[2].model.Portfolio[0].Ranking},
		{Search: learn.Forward, Share: 0.5, Delay: 1, Ranking: trainer.forward[1].model.Portfolio[0].Ranking},
		{Search: learn.POCL, Share: 0.25},
	}
	if got := trainer.members(); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAChallengerThatOnlyTiesDoesNotWin(t *testing.T) {
	var trainer Trainer
	trainer.start([]Problem{lamps(t, 4, 0)})
	if err := trainer.evaluate(t.Context(), trainer.plain, nil, trainer.budget); err != nil {
		t.Fatal(err)
	}
	challenger := newCandidate("the same", nil, "")
	winner, err := trainer.challenge(t.Context(), trainer.plain, challenger, trainer.budget)
	if err != nil || winner != trainer.plain || trainer.coverage(challenger) != 1 {
		t.Errorf("%s wins, and the challenger solves %d; %v", winner.name, trainer.coverage(challenger), err)
	}
	failed := newCandidate("one that solved nothing", nil, "")
	winner, err = trainer.challenge(t.Context(), failed, challenger, trainer.budget)
	if err != nil || winner != challenger {
		t.Errorf("%s wins; %v", winner.name, err)
	}
}

func TestLargerInstancesAreNotTriedAfterTwoFailuresInARow(t *testing.T) {
	fails := []bool{false, true, false, true, true, false}
	tried := 0
	err := new(Trainer).smallestFirst(t.Context(), make([]*instance, len(fails)), func(*instance) (bool, error) {
		tried++
		return fails[tried-1], nil
	})
	if tried != 5 || err != nil {
		t.Errorf("%d were tried, want 5; %v", tried, err)
	}
}
