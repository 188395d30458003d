package guide

import (
	"math"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/heuristics"
	"regpocl/internal/learn/rank"
	"regpocl/internal/learn/relational"
	"regpocl/internal/pocl"
	"regpocl/internal/search"
	"regpocl/internal/search/forward"
)

// Plans are ranked for plan-space search. Their numbers are the count of threats and
// some of package heuristics' features, and their priors are close to the built-in model's weights.
var Plans = &Subject{plansOnly: true, numbers: []number{{threats, 0}, {"ff", 0.7}, {"add_w", 0.2}, {"usable", 0}, {"usable_w", 0}, {"oc", 0}}}

const threats = "threats"

// planScene follows one search's plan.
type planScene struct {
	*relational.State
	features *heuristics.Evaluator
	numbers  []float64
	needs    []ground.Fact
	set      func(ground.Fact, bool) // State.Set, bound once
	charged  search.Work
}

func newPlanScene(task *ground.Task, vocabulary *relational.Vocabulary, later [][]int, features []string) *planScene {
	s := &planScene{State: relational.NewState(task, vocabulary, later), numbers: make([]float64, 1+len(features))}
	s.features, _ = heuristics.NewEvaluator(features...) // they are among Plans' numbers
	s.set = s.Set
	return s
}

// update brings the scene and the numbers up to date, and reports whether the plan may still succeed.
func (s *planScene) update(p *pocl.Plan) (alive bool) {
	s.numbers[0] = float64(p.Threats())
	copy(s.numbers[1:], s.features.Values(p))
	if slices.Contains(s.numbers, math.Inf(1)) {
		return false
	}
	p.Resupply(s.set)
	s.CountSteps(p.BySchema())
	for _, f := range s.needs {
		s.Need(f, relational.Absent)
	}
	s.needs = s.needs[:0]
	for _, c := range p.Open() {
		s.needs = append(s.needs, c.Fact)
		s.Need(c.Fact, relational.Usable)
	}
	for _, f := range s.features.Unsupported() {
		s.Need(f, relational.Open)
	}
	return true
}

type planRanking struct {
	*planScene
	weights []float64
}

// ForPlans binds a ranking of partial plans to one search of a task. Later is from goalorder.Later.
func (r *Ranking) ForPlans(task *ground.Task, later [][]int) pocl.Heuristic {
	weights := []float64{r.Numbers[threats]}
	var features []string
	for _, name := range Plans.names()[1:] {
		// The first also finds dead ends, so it is wanted at any weight.
		if r.Numbers[name] != 0 || len(features) == 0 {
			weights = append(weights, r.Numbers[name])
			features = append(features, name)
		}
	}
	return planRanking{newPlanScene(task, r.vocabulary(), later, features), weights}
}

// The patterns cannot lower an estimate below this fraction of the numbers' sum. On a large
// problem many small negative weights could otherwise add up, and level all estimates at 0.
const minFraction = 0.25

func (r planRanking) Estimate(p *pocl.Plan) float64 {
	if !r.update(p) {
		return math.Inf(1)
	}
	sum := 0.0
	for i, w := range r.weights {
		sum += w * r.numbers[i]
	}
	correction := float64(r.Score()) / forward.Unit
	p.Charge(int(r.Work()-r.charged) + work.SceneNoteNeed*len(r.needs))
	r.charged = r.Work()
	return max(sum+correction, minFraction*sum)
}

// The weights of the examples. A rival is a sibling of a plan on the way to the solution. One that the search
// never expanded may lead to a solution too, so it weighs little, and each doubling of its descendants adds weight.
const (
	rivalWeight, doublingWeight = 0.1, 0.25
	parentWeight                = 0.1
	regressionWeight            = 0.05
	mostRivals                  = 6
)

// AddPlans returns an OnSolved for one search of a task, which ranks plans by effort + weight*h.
// It asks that each plan on the way to the solution rank ahead of its rivals, and not behind its parent.
// It also asks that the estimate be the steps that were still to come.
func (t *Trainer) AddPlans(task *ground.Task, later [][]int, weight float64) func(*pocl.Search) {
	scene := newPlanScene(task, t.vocabulary, later, Plans.names()[1:])
	type node struct {
		vector rank.Vector
		g      float32 // its effort, in the estimate's units
		weight float32
	}
	describe := func(p *pocl.Plan) node {
		scene.update(p)
		return node{vector: t.vector(scene.Scene, scene.numbers...), g: float32(p.Effort() / weight)}
	}
	return func(s *pocl.Search) {
		if t.isFull() {
			return
		}
		var parent *node
		var rivals []node
		end := s.Plan().Effort()
		s.Retrace(func(p *pocl.Plan) {
			child := describe(p)
			for _, other := range rivals {
				t.examples.Prefer(child.vector, other.vector, siblingMargin+child.g-other.g, other.weight)
			}
			if parent != nil {
				t.examples.Prefer(child.vector, parent.vector, child.g-parent.g, parentWeight)
			}
			t.examples.Regress(slices.DeleteFunc(slices.Clone(child.vector), t.countsSteps), float32(end-p.Effort()), regressionWeight)
			parent = &child
			rivals = rivals[:0]
		}, mostRivals, func(p *pocl.Plan, descendants int) {
			other := describe(p)
			other.weight = rivalWeight + float32(math.Log2(float64(1+descendants)))*doublingWeight
			rivals = append(rivals, other)
		})
	}
}
