// Package relaxed estimates what facts cost when deletes are ignored: the
// additive heuristic of Bonet and Geffner, with the best supporters from which
// relaxed plans are drawn.
package relaxed

import (
	"sync"

	"regpocl/internal/ground"
	"regpocl/internal/ground/mutex"
	"regpocl/internal/pddl"
)

// Graph is a task's relaxed operators laid out for exploration. Searches may share one.
// It caches graphs that depend on the goal, so it must not be copied, which go vet checks. See [Graph.WithGoal].
type Graph struct {
	Task *ground.Task
	layout

	factoredGraph, prunedGraph lazyGraph
	unpruned                   *Graph // set in a graph without dead ends
}

// layout is the part of a graph that explorations read.
type layout struct {
	users     [][]ground.OperatorID // by fact: the operators that have it as a precondition
	free      []ground.OperatorID   // the operators without preconditions
	effects   []ground.Fact
	effectsAt []int32       // by operator, with one more for the end
	negated   []ground.Fact // the negated derived atoms
	// By operator, before an exploration: with its effort, and with each action counted as 1.
	efforts, steps []progress
	numbers        *numbers // nil without numeric fluents
	origins        *origins // nil unless the graph is a factored one
}

// progress is an operator's count of preconditions that are still missing, and its cost with the others.
type progress struct{ missing, cost int32 }

// lazyGraph is a graph that is made when it is first asked for.
type lazyGraph struct {
	once sync.Once
	get  func() *Graph
}

// from returns the graph. If making it is interrupted by a panic, every caller gets that panic.
func (l *lazyGraph) from(build func() *Graph) *Graph {
	l.once.Do(func() { l.get = sync.OnceValue(build) })
	return l.get()
}

// NewGraph lays out a task.
func NewGraph(task *ground.Task) *Graph {
	n := len(task.Operators)
	g := &Graph{Task: task}
	g.layout = layout{users: task.Users(), effectsAt: make([]int32, 1, n+1), effects: make([]ground.Fact, 0, n), efforts: make([]progress, n)}
	for o, op := range task.Operators {
		if !task.IsNumericCondition(op.Add[0]) { // an operator adds only numeric conditions, or none
			g.effects = append(g.effects, op.Add...)
		}
		g.effectsAt = append(g.effectsAt, int32(len(g.effects)))
		g.efforts[o] = progress{int32(len(op.Pre)), op.Effort}
		if len(op.Pre) == 0 {
			g.free = append(g.free, ground.OperatorID(o))
		}
	}
	g.countSteps()
	if task.Numbers != nil {
		g.numbers = newNumbers(task)
		g.steps = g.efforts
	}
	for _, stratum := range task.Negations {
		for _, negation := range stratum {
			g.negated = append(g.negated, negation.Fact)
		}
	}
	return g
}

// WithGoal returns the graph of the same task with only some of its goals. The new task's source
// has an empty goal, because a plan is validated against the source and no longer meets the old one.
func (g *Graph) WithGoal(goal []ground.Fact) *Graph {
	if g.unpruned != nil { // a dead end for the whole goal need not be one for a part of it
		return g.unpruned.WithGoal(goal)
	}
	source := *g.Task.Source
	source.Goal = pddl.Formula{}
	task := *g.Task
	task.Source = &source
	task.Goal = goal
	return &Graph{Task: &task, layout: g.layout}
}

// WithoutDeadEnds returns the graph of the task that [mutex.WithoutDeadEnds] gives.
func (g *Graph) WithoutDeadEnds() *Graph {
	return g.prunedGraph.from(func() *Graph {
		task := mutex.WithoutDeadEnds(g.Task)
		if task == g.Task {
			return g
		}
		pruned := NewGraph(task)
		pruned.unpruned = g
		return pruned
	})
}

// factored returns a smaller graph with the same costs if there is one, and otherwise g.
func (g *Graph) factored() *Graph { return g.factoredGraph.from(g.smallest) }

func (g *Graph) effectsOf(o ground.OperatorID) []ground.Fact {
	return g.effects[g.effectsAt[o]:g.effectsAt[o+1]]
}

func (g *Graph) countSteps() {
	if g.Task.Unit <= 1 {
		g.steps = g.efforts
		return
	}
	g.steps = make([]progress, len(g.efforts))
	for o, p := range g.efforts {
		g.steps[o] = progress{p.missing, min(p.cost, 1)}
	}
}

// Measure says what an action counts for.
type Measure uint8

// An action counts for its effort, or for 1.
const (
	Efforts Measure = iota
	Steps
)

// weights returns the operators as they are before an exploration.
func (g *Graph) weights(measure Measure) []progress {
	if measure == Steps {
		return g.steps
	}
	return g.efforts
}
