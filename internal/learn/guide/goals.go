package guide

import (
	"math"
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/learn/goalorder"
	"regpocl/internal/learn/rank"
	"regpocl/internal/learn/relational"
	"regpocl/internal/pocl/agenda"
	"regpocl/internal/search"
	"regpocl/internal/search/forward"
	"regpocl/internal/search/relaxed"
)

// Goals are ranked for an agenda, each as if it were the one open condition of the
// state. Their numbers are the logarithm of the additive cost, and its opposite.
var Goals = &Subject{plansOnly: true, numbers: []number{{"far", 0}, {"near", 0}}}

type goalRanking struct {
	scene    *relational.State
	distance float64
	state    *uint64 // the address of the state in the scene, which is new in each stage
}

// ForGoals binds a ranking of goals to one agenda of a task. Later is from goalorder.Later.
func (r *Ranking) ForGoals(task *ground.Task, later [][]int) agenda.GoalRanking {
	return &goalRanking{scene: relational.NewState(task, r.vocabulary(), later), distance: r.Numbers["far"] - r.Numbers["near"]}
}

func distance(goal ground.Fact, table *relaxed.Table) float64 {
	return math.Log2(1 + float64(min(table.Best(goal).Cost, relaxed.MaxWork)))
}

// maxExponent keeps a rank within the range of a float32.
const maxExponent = 100

// Rank is exponential in the score, since an agenda varies ranks by a random factor.
func (r *goalRanking) Rank(goal ground.Fact, state ground.FactSet, table *relaxed.Table) (float32, search.Work) {
	before := r.scene.Work()
	if r.state != &state[0] {
		r.state = &state[0]
		r.scene.Become(state)
	}
	r.scene.Need(goal, relational.Open)
	score := float64(r.scene.Score())/forward.Unit + r.distance*distance(goal, table)
	r.scene.Need(goal, relational.Absent)
	return float32(math.Exp2(min(max(score, -maxExponent), maxExponent))), r.scene.Work() - before
}

// AddGoals makes examples at the start of a plan, and wherever it has just achieved a goal for the last time.
// The goal that it achieves next must rank ahead of the others that were ready.
func (t *Trainer) AddGoals(graph *relaxed.Graph, plan []ground.ActionID, later [][]int) {
	task := graph.Task
	times := goalorder.Solved{Task: task, Plan: plan}.Achievements()
	scene := relational.NewState(task, t.vocabulary, later)
	table := relaxed.NewTable(graph)
	features := func(g int) rank.Vector {
		scene.Need(task.Goal[g], relational.Open)
		defer scene.Need(task.Goal[g], relational.Absent)
		d := distance(task.Goal[g], table)
		return t.vector(scene.Scene, d, -d)
	}
	for steps, state := range ground.NewSimulator(task).States(plan) {
		if t.isFull() || steps > 0 && !slices.ContainsFunc(times, func(m goalorder.Achievement) bool { return m.Final == steps }) {
			continue
		}
		scene.Become(state)
		var ready []int
		for g := range task.Goal {
			if scene.IsReady(g) {
				ready = append(ready, g)
			}
		}
		if len(ready) < 2 {
			continue
		}
		table.From(state)
		next := slices.MinFunc(ready, func(a, b int) int { return times[a].Compare(times[b]) })
		chosen := features(next)
		for _, g := range ready {
			if times[g].Final > times[next].Final {
				t.examples.Prefer(chosen, features(g), 1, 1/float32(len(ready)))
			}
		}
	}
}
