package solver

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"testing"

	"regpocl/internal/ground"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/heuristics"
	"regpocl/internal/learn"
	"regpocl/internal/learn/goalorder"
	"regpocl/internal/learn/guide"
	"regpocl/internal/learn/relational"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

// misleading returns a model of random weights and rules, on patterns that occur in the task.
func misleading(t *testing.T, source *pddl.Task, random *rand.Rand) *learn.Model {
	task, err := grounder.Ground(t.Context(), source, grounder.Options{})
	if err != nil {
		t.Fatal(err)
	}
	vocabulary := relational.NewVocabulary(relational.AllJoins, false)
	scene := relational.NewState(task, vocabulary, goalorder.Later(task, nil))
	for f := range ground.Fact(len(task.Facts)) {
		scene.Set(f, random.IntN(2) == 0)
		scene.Need(f, []relational.Status{relational.Absent, relational.Open, relational.Usable}[random.IntN(3)])
	}
	ranking := &guide.Ranking{}
	for _, m := range scene.Matches() {
		if random.IntN(4) == 0 {
			ranking.Patterns = append(ranking.Patterns, guide.Weighted{Weight: 20 * random.NormFloat64(), Pattern: vocabulary.Pattern(m.Pattern)})
		}
	}
	model := *learn.Builtin()
	model.Search.Ranked, model.Search.NextGoal, model.Search.Append, model.Search.Tune = true, learn.LearnedGoal, random.IntN(2) == 0, random.IntN(2) == 0
	model.GoalRanking, model.PlanRanking = ranking, ranking
	model.Portfolio = []learn.Member{{Search: learn.POCL, Share: 1}, {Search: learn.Forward, Share: 1, Ranking: ranking}}
	for range 6 {
		mention := func() relational.Atom {
			return relational.Atom{Symbol: relational.SymbolOf(source, pddl.PredicateID(random.IntN(len(source.Predicates))), relational.Positive), A: 1}
		}
		model.GoalOrder = append(model.GoalOrder, goalorder.Rule{First: mention(), Then: mention()})
	}
	return &model
}

// Solve validates each plan.
func TestNoModelMakesAnAnswerWrong(t *testing.T) {
	for _, level := range randomtask.Levels {
		for seed := range uint64(150) {
			source := randomtask.Generate(seed, level)
			_, solvable := randomtask.Solve(source.Task)
			model := misleading(t, source.Task, rand.New(rand.NewPCG(seed, 1)))
			for _, member := range []string{"", "forward-learned"} {
				_, err := solve(t, source.Task, Options{Mode: Auto, Model: model, Member: member})
				if _, proved := errors.AsType[*UnsolvableError](err); proved == solvable || solvable && err != nil {
					t.Fatalf("%v %d, %q: got %v; solvable is %v\n%v", level, seed, member, err, solvable, source)
				}
			}
		}
	}
}

func TestAModelsPlanIsTheSameOnAnyNumberOfCores(t *testing.T) {
	model, err := learn.Load("../learn/testdata/v2/shunting.json", heuristics.Names())
	if err != nil {
		t.Fatal(err)
	}
	source := example.Load(t, "shunting", "large/p04")
	one, err := solve(t, source, Options{Mode: Auto, Model: model, Jobs: 1})
	many, errMany := solve(t, source, Options{Mode: Auto, Model: model, Jobs: 4})
	if err != nil || errMany != nil {
		t.Fatal(err, errMany)
	}
	if !bytes.Equal(one[0].JSON(), many[0].JSON()) {
		t.Errorf("the plans of %s and %s differ", one[0].Search, many[0].Search)
	}
}

func TestAMisleadingModelLeavesTheOrdinarySearchesTheirShare(t *testing.T) {
	source := example.Load(t, "shunting", "large/p01")
	graph, err := Prepare(t.Context(), source, grounder.Options{}, false)
	if err != nil {
		t.Fatal(err)
	}
	plain, err := Try(t.Context(), graph, Options{Mode: Auto}, 100*second)
	if err != nil || plain.Status != search.Solved {
		t.Fatal(plain.Status, err)
	}
	model := misleading(t, example.Load(t, "shunting", "small/p12"), rand.New(rand.NewPCG(1, 1)))
	model.Portfolio[0].Share, model.Portfolio[1].Share = 1.0/16, 1.0/16
	// Even with the momentum of steady progress, these shares come to 1.
	if behind, err := Try(t.Context(), graph, Options{Mode: Auto, Model: model}, 2*plain.Work+5*millisecond); err != nil || behind.Status != search.Solved {
		t.Errorf("not solved with twice the work of plain solve: %v", err)
	}
}
