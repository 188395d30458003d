package selftrain

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/search/relaxed"
	"regpocl/internal/selftrain/collect"
	"regpocl/internal/solver"
)

// exercise is a problem, or one with some of its goals.
type exercise struct {
	name  string
	graph *relaxed.Graph
}

const (
	examSize   = 12
	maxLessons = 60
)

// divide deals the problems out, from the largest down, two to the exam for each
// lesson: a few hundred rows fit a model, while a choice between searches needs
// many problems. Each also stands in easier forms, so that there is something to
// learn from however hard it is.
func (t *Trainer) divide(ctx context.Context, problems []collect.Problem) error {
	var whole []exercise
	for _, p := range problems {
		graph, err := solver.Prepare(ctx, p.Task, ground.Options{}, true)
		if err != nil {
			return fmt.Errorf("%s: %w", p.Name, err)
		}
		whole = append(whole, exercise{p.Name, graph})
	}
	slices.SortStableFunc(whole, func(a, b exercise) int { return b.size() - a.size() })

	random := rand.New(rand.NewPCG(t.Seed, 0))
	for i, e := range whole {
		isLesson := i%3 == 2 || i == 1 && len(whole) == 2
		if isLesson {
			t.lessons = append(t.lessons, e)
		} else {
			t.exam = append(t.exam, e)
		}
		// A lone problem has to serve for both, with other goals.
		for n := e.goals() / 2; n > 0 && (isLesson || len(whole) == 1); n /= 2 {
			t.lessons = append(t.lessons, e.with(n, random))
		}
	}
	held := slices.Clone(t.exam)
	for _, eighths := range []int{7, 6, 4} {
		for _, e := range held {
			if n := e.goals() * eighths / 8; n > 0 && len(t.exam) < examSize {
				t.exam = append(t.exam, e.with(n, random))
			}
		}
	}
	t.exam, t.lessons = spread(t.exam, examSize), spread(t.lessons, maxLessons)
	return nil
}

func (e exercise) goals() int { return len(e.graph.Task.Goal) }
func (e exercise) size() int  { return len(e.graph.Task.Actions) * e.goals() }

// with returns the exercise with n of its goals, drawn at random.
func (e exercise) with(n int, random *rand.Rand) exercise {
	goals := slices.Clone(e.graph.Task.Goal)
	random.Shuffle(len(goals), func(i, j int) { goals[i], goals[j] = goals[j], goals[i] })
	task, graph := *e.graph.Task, *e.graph
	task.Goal, graph.Task = goals[:n], &task
	return exercise{e.name, &graph}
}

// spread keeps at most n exercises, evenly spaced.
func spread(all []exercise, n int) []exercise {
	if len(all) <= n {
		return all
	}
	kept := make([]exercise, n)
	for i := range kept {
		kept[i] = all[i*len(all)/n]
	}
	return kept
}
