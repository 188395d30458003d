package selftrain

import (
	"context"
	"math/rand/v2"

	"regpocl/internal/learn"
	"regpocl/internal/learn/goalorder"
	"regpocl/internal/learn/guide"
	"regpocl/internal/learn/relational"
)

// A ranking of states is fitted for each of the stateFeatures, since it depends on the domain which one scales.
var stateFeatures = []struct {
	joins relational.Joins
	name  string
}{{relational.NoJoins, "single objects"}, {relational.FluentJoins, "pairs"}, {relational.AllJoins, "pairs, static too"}}

// newForward makes a candidate of a forward search by a ranking.
func (t *Trainer) newForward(name string, ranking *guide.Ranking) *candidate {
	model := t.withPortfolio(learn.Builtin(), []learn.Member{{Search: learn.Forward, Share: 1, Ranking: ranking}})
	return newCandidate(name, model, model.MemberNames()[0])
}

// rankStates fits rankings to the training plans. Each challenges the incumbent with the same features.
func (t *Trainer) rankStates(ctx context.Context) error {
	if t.Search != nil {
		return nil
	}
	solved := t.solved()
	challengers := make([]*candidate, len(stateFeatures))
	err := t.inParallel(ctx, len(stateFeatures), func(k int) error {
		trainer := guide.NewTrainer(guide.States, stateFeatures[k].joins)
		random := rand.New(rand.NewPCG(t.Seed, uint64(t.round)))
		for i := 0; i < len(solved) && ctx.Err() == nil; i++ {
			trainer.StartProblem(len(solved) - i)
			trainer.AddStates(solved[i].example(), goalorder.Later(solved[i].task.Task, t.rules), random)
		}
		challengers[k] = t.newForward("states by "+stateFeatures[k].name, trainer.Fit(ctx, t.Seed))
		return nil
	})
	if t.forward == nil {
		t.forward = challengers
	}
	for k := 0; k < len(challengers) && err == nil; k++ {
		err = t.evaluate(ctx, t.forward[k], nil, t.budget)
		if err == nil {
			t.forward[k], err = t.challenge(ctx, t.forward[k], challengers[k], t.budget)
		}
	}
	return err
}
