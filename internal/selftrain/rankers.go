package selftrain

import (
	"context"
	"math/rand/v2"

	"regpocl/internal/learn"
	"regpocl/internal/learn/goalorder"
	"regpocl/internal/learn/guide"
	"regpocl/internal/learn/relational"
)

// reaches are each trained for, since it depends on the domain which one scales.
var reaches = []struct {
	relational.Reach
	name string
}{{relational.NoJoins, "single objects"}, {relational.FluentJoins, "pairs"}, {relational.AllJoins, "pairs, static too"}}

func (t *Trainer) newRanker(name string, ranking *guide.Ranking) *candidate {
	model := t.withPortfolio(learn.Builtin(), []learn.Member{{Search: learn.Forward, Share: 1, Ranking: ranking}})
	return newCandidate(name, model, model.MemberNames()[0])
}

// rankStates fits a ranking of each reach to the lessons' plans, to challenge the last of that reach.
func (t *Trainer) rankStates(ctx context.Context) error {
	if t.Search != nil {
		return nil
	}
	lessons, fitted := t.solvedLessons(), make([]*guide.Ranking, len(reaches))
	err := t.each(ctx, len(reaches), func(r int) error {
		trainer, random := guide.NewTrainer(guide.States, reaches[r].Reach), rand.New(rand.NewPCG(t.Seed, uint64(t.round)))
		for i := 0; i < len(lessons) && ctx.Err() == nil; i++ {
			trainer.Share(len(lessons) - i)
			trainer.AddStates(lessons[i].example(), goalorder.Later(lessons[i].graph.Task, t.rules), random)
		}
		fitted[r] = trainer.Fit(ctx, t.Seed)
		return nil
	})
	for r := 0; r < len(reaches) && err == nil; r++ {
		c := t.newRanker("states by "+reaches[r].name, fitted[r])
		if r == len(t.rankers) {
			t.rankers = append(t.rankers, c)
		}
		if err = t.sit(ctx, t.rankers[r], nil, t.budget); err == nil {
			t.rankers[r], err = t.challenge(ctx, t.rankers[r], c, t.budget)
		}
	}
	return err
}
