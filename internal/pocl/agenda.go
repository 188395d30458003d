package pocl

import (
	"math"
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/relaxed"
	"regpocl/internal/search"
)

var (
	firstPatience = 2000
	patienceGrow  = float64(1.3)
	goalMode      = 0
	maxSkips      = 1
)

// Agenda refines one plan a goal at a time. Each stage is a best-first search
// from the plan so far, with one more goal open and with costs estimated from the
// state that the plan ends in. New steps may still go anywhere in the plan.
//
// Finished stages are not taken back, so a hard goal cannot send the search
// through every variation of the easy ones before it. When a stage fails, the
// agenda starts again with that goal earlier and with more patience.
type Agenda struct {
	*Search
	goals    []goal
	current  *goal
	patience float64 // expansions for a stage
	deadline int64
	skips    int
	rounds   int

	// The plan without the current goal: its refinements and its final state.
	mark     int
	frontier ground.FactSet

	simulator    *ground.Simulator
	rootEstimate float64
}

type goal struct {
	fact    ground.Fact
	undoes  []int // the goals that every achiever of this one clobbers
	urgency int
	done    bool
	skipped bool
}

// NewAgenda starts from the null plan. The task must not have derived predicates.
func NewAgenda(graph *relaxed.Graph, config Config) *Agenda {
	a := &Agenda{Search: NewSearch(graph, config), patience: float64(firstPatience), simulator: ground.NewSimulator(graph.Task)}
	a.rootEstimate = a.Search.RootEstimate()
	initial := a.plan.table
	a.plan.table = relaxed.NewTable(graph)
	a.plan.table.Fallback = initial
	for i, undoes := range graph.Task.GoalOrder() {
		a.goals = append(a.goals, goal{fact: graph.Task.Goal[i], undoes: undoes})
	}
	return a
}

// RootEstimate is the heuristic's value for the null plan.
func (a *Agenda) RootEstimate() float64 { return a.rootEstimate }

// Step implements search.Engine.
func (a *Agenda) Step() search.Status {
	if math.IsInf(a.rootEstimate, 1) {
		return search.Unsolvable
	}
	if a.current == nil {
		return a.restart()
	}
	status := a.Search.Step()
	switch {
	case status == search.Solved:
		return a.finishStage()
	case status == search.Unsolvable && a.mark == 0:
		// With no earlier stage to blame, the search was complete.
		return search.Unsolvable
	case status == search.Unsolvable || a.counters.Expanded >= a.deadline:
		return a.failStage()
	}
	return search.Running
}

func (a *Agenda) restart() search.Status {
	a.plan.undoTo(0)
	for i := range a.goals {
		a.goals[i].done, a.goals[i].skipped = false, false
	}
	a.skips = 0
	a.rounds++
	a.estimateFrom(a.plan.task.Init)
	return a.settle(a.plan.task.Init)
}

func (a *Agenda) estimateFrom(state ground.FactSet) { a.plan.work += a.plan.table.From(state) }

// settle commits to the plan, which ends in state, and opens the next goal.
func (a *Agenda) settle(state ground.FactSet) search.Status {
	a.mark, a.frontier = len(a.plan.history), state
	a.plan.settled = StepID(len(a.plan.steps))
	return a.startStage()
}

func (a *Agenda) startStage() search.Status {
	if a.current = a.nextGoal(); a.current == nil {
		return search.Solved
	}
	a.startHere(a.plan.apply(Refinement{kind: addGoal, with: int32(a.current.fact)}))
	a.deadline = a.counters.Expanded + int64(a.patience)
	return search.Running
}

func (a *Agenda) finishStage() search.Status {
	a.current.done = true
	if a.plan.settled == StepID(len(a.plan.steps)) && len(a.plan.history) <= a.mark+2 {
		return a.settle(a.frontier)
	}
	state := a.simulator.Outcome(a.plan.linearise())
	a.plan.task.KeepBasic(state)
	a.estimateFrom(state)
	return a.settle(state)
}

func (a *Agenda) failStage() search.Status {
	if a.skips++; a.skips > maxSkips || a.current.skipped {
		return a.retryWith(a.current)
	}
	a.current.skipped = true
	a.plan.undoTo(a.mark)
	return a.startStage()
}

func (a *Agenda) retryWith(urgent *goal) search.Status {
	urgent.urgency = a.rounds
	a.patience *= patienceGrow
	return a.restart()
}

// nextGoal prefers a goal that no other would undo, then the most urgent, then the dearest.
func (a *Agenda) nextGoal() *goal {
	waits := make([]int, len(a.goals))
	for _, g := range a.goals {
		if !g.done {
			for _, later := range g.undoes {
				waits[later]++
			}
		}
	}
	var best *goal
	var bestKey [4]float32
	for i := range a.goals {
		g := &a.goals[i]
		if g.done {
			continue
		}
		e := a.plan.table.Best(g.fact)
		key := [4]float32{0, float32(waits[i]), -float32(g.urgency), -e.Work}
		switch goalMode {
		case 1:
			key[3] = e.Cost
		case 2:
			key[3] = -e.Cost
		}
		if a.rounds > 1 || a.Seed != 0 {
			key[3] *= 1 + a.random.Float32()
		}
		if !a.plan.table.Reaches(g.fact) {
			key[2] = -1e9
		}
		if g.skipped {
			key[0] = 1
		}
		if best == nil || slices.Compare(key[:], bestKey[:]) < 0 {
			best, bestKey = g, key
		}
	}
	a.plan.work += search.Work(30 * len(a.goals))
	return best
}
