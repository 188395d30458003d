package guide

import (
	"math/rand/v2"
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/learn/goalorder"
	"regpocl/internal/learn/relational"
	"regpocl/internal/search/forward"
)

// States are ranked for forward search. Their one number counts the goals that are false, or true too early.
var States = &Subject{numbers: []number{{goalsLeft, 1}}}

const goalsLeft = "goals"

// CountGoals is the ranking of states that has learned nothing.
func CountGoals() *Ranking { return &Ranking{Numbers: map[string]float64{goalsLeft: 1}} }

type stateRanking struct {
	*relational.State
	perGoal int64
}

// ForStates binds a ranking of states to one search of a task. Later is from goalorder.Later.
func (r *Ranking) ForStates(task *ground.Task, later [][]int) forward.Ranking {
	return stateRanking{relational.NewState(task, r.vocabulary(), later), int64(r.Numbers[goalsLeft] * forward.Unit)}
}

func (s stateRanking) Score() int64 { return s.State.Score() + s.perGoal*int64(s.GoalsLeft()) }

// A state may have thousands of successors, so a sample stands for them. Together they
// weigh about as much as a few steps of the plan.
const (
	mostSiblings  = 12
	siblingWeight = 0.25
)

// siblingMargin is by how much the choice that led to a solution should beat the others, in steps.
const siblingMargin = 0.5

// AddStates asks that each state on a plan beat the one before it, and the others that could have come instead.
func (t *Trainer) AddStates(s goalorder.Solved, later [][]int, random *rand.Rand) {
	task := s.Task
	scene := relational.NewState(task, t.vocabulary, later)
	space := forward.NewSpace(task)
	next := task.NewFactSet()
	var states []ground.FactSet
	for _, state := range ground.NewSimulator(task).States(s.Plan) {
		states = append(states, slices.Clone(state))
	}
	var others []ground.ActionID
	for _, i := range random.Perm(len(s.Plan)) {
		if t.isFull() {
			return
		}
		scene.Become(states[i])
		scene.Zero()
		left := scene.GoalsLeft()
		scene.Become(states[i+1])
		chosen := t.vector(scene.Scene, float64(scene.GoalsLeft()-left))
		t.examples.Prefer(chosen, nil, float32(task.Actions[s.Plan[i]].Effort)/float32(task.Unit), 1)

		others = space.Applicable(others[:0], states[i])
		random.Shuffle(len(others), func(a, b int) { others[a], others[b] = others[b], others[a] })
		for _, a := range others[:min(len(others), mostSiblings)] {
			// A step that the plan takes later may well be as good now.
			margin := float32(siblingMargin)
			if slices.Contains(s.Plan[i:], a) {
				margin = 0
			}
			space.Apply(a, states[i], next)
			scene.Become(next)
			t.examples.Prefer(chosen, t.vector(scene.Scene, float64(scene.GoalsLeft()-left)), margin, siblingWeight)
		}
	}
}
