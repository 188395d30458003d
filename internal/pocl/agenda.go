package pocl

import (
	"math"
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
)

// A stage may take firstPatience expansions for each goal, and as many again for
// each stepsPerGoal that it looks to need. Each round allows more.
const (
	firstPatience  = 300
	stepsPerGoal   = 10
	patienceGrowth = 1.3
)

// maxJoined bounds the goals of one stage in the first rounds; large stages are what an agenda avoids.
const maxJoined = 4

// Agenda refines one plan a goal at a time. Each stage is a best-first search
// from the plan so far, with one more goal open and with costs estimated from the
// state that the plan ends in. New steps may still go anywhere in the plan.
//
// A finished stage is not searched again, so a hard goal cannot send the search
// through every variation of the easy ones before it. If a stage fails because
// an earlier one put its goal out of reach, the two are redone as one. Otherwise
// the agenda starts again, with that goal earlier and with more patience.
type Agenda struct {
	*Search
	simulator    *ground.Simulator
	rootEstimate float64

	goals  []goal
	stages []stage // the last is being searched
	barred []ground.OperatorID

	round    int
	again    bool    // the next step starts a round
	joins    int     // in this round
	patience float64 // expansions for a goal
	deadline int64
}

type goal struct {
	fact     ground.Fact
	later    []int               // the goals that every achiever of this one clobbers
	spoilers []ground.OperatorID // those whose actions delete it
	urgency  int                 // the last round that it ended

	planned bool // some stage has it
	lostBy  int  // the stage after which it was out of reach, or -1
}

type stage struct {
	goals []*goal
	// The plan before the stage.
	refinements, steps int
	state              ground.FactSet
}

// NewAgenda starts from the null plan. The task must not have derived predicates.
func NewAgenda(graph *relaxed.Graph, config Config) *Agenda {
	task := graph.Task
	a := &Agenda{Search: NewSearch(graph, config), simulator: ground.NewSimulator(task), again: true, patience: firstPatience}
	a.rootEstimate = a.Search.RootEstimate()
	initial := a.plan.table
	a.plan.table = relaxed.NewTable(graph)
	a.plan.table.Fallback = initial

	spoilers := ground.ByFact(len(task.Facts), len(task.Operators), func(o ground.OperatorID) []ground.Fact {
		if action := task.Operators[o].Action; action != ground.NoAction {
			return task.Actions[action].Del
		}
		return nil
	})
	for i, later := range task.GoalOrder() {
		a.goals = append(a.goals, goal{fact: task.Goal[i], later: later, spoilers: spoilers[task.Goal[i]]})
	}
	return a
}

// RootEstimate is the heuristic's value for the null plan.
func (a *Agenda) RootEstimate() float64 { return a.rootEstimate }

// Again drops the plan so far and starts on another, with the goals in another order.
func (a *Agenda) Again() { a.again = true }

// Step implements search.Engine.
func (a *Agenda) Step() search.Status {
	if math.IsInf(a.rootEstimate, 1) {
		return search.Unsolvable
	}
	if a.again {
		return a.startRound()
	}
	switch status := a.Search.Step(); {
	case status == search.Solved:
		return a.finishStage()
	case status == search.Unsolvable && len(a.stages) == 1:
		// With no earlier stage to blame, the search was complete.
		return search.Unsolvable
	case status == search.Unsolvable || a.counters.Expanded >= a.deadline:
		return a.failStage()
	}
	return search.Running
}

func (a *Agenda) startRound() search.Status {
	a.round++
	a.again = false
	a.joins = 0
	if len(a.stages) == 0 {
		a.stages = []stage{{steps: int(Goal + 1), state: a.plan.task.Init}}
	}
	a.rewind(0)
	return a.open(a.nextGoal())
}

// rewind empties stage i and drops those after it.
func (a *Agenda) rewind(i int) {
	for _, s := range a.stages[i:] {
		for _, g := range s.goals {
			g.planned = false
		}
	}
	a.stages = a.stages[:i+1]
	a.stages[i].goals = nil
	a.plan.undoTo(a.stages[i].refinements)
	a.survey()
}

// survey estimates costs from the start of the last stage, for steps that spoil no goal already won.
func (a *Agenda) survey() {
	s := &a.stages[len(a.stages)-1]
	a.barred = a.barred[:0]
	for i := range a.goals {
		if a.goals[i].planned {
			a.barred = append(a.barred, a.goals[i].spoilers...)
		}
	}
	a.plan.settled = StepID(s.steps)
	a.plan.work += a.plan.table.From(s.state, a.barred...)
	for i := range a.goals {
		switch g := &a.goals[i]; {
		case a.plan.table.Reaches(g.fact):
			g.lostBy = -1
		case g.lostBy < 0 || g.lostBy > len(a.stages)-2:
			g.lostBy = len(a.stages) - 2
		}
	}
}

// open starts the search of the last stage. With no goals left, the plan is a solution.
func (a *Agenda) open(goals []*goal) search.Status {
	if len(goals) == 0 {
		return search.Solved
	}
	a.stages[len(a.stages)-1].goals = goals
	consistent := true
	for _, g := range goals {
		g.planned = true
		consistent = consistent && a.plan.apply(Refinement{kind: addGoal, with: int32(g.fact)})
	}
	a.startHere(consistent)
	a.deadline = a.counters.Expanded + int64(a.patience*(float64(len(goals))+min(a.Search.RootEstimate(), 1e4)/stepsPerGoal))
	return search.Running
}

func (a *Agenda) finishStage() search.Status {
	state := a.simulator.Outcome(a.plan.actions(a.plan.linearise()))
	a.plan.task.KeepBasic(state)
	a.plan.work += search.Work(len(a.plan.steps) * (30 + len(state) + 8*len(a.plan.task.Rules)))
	a.stages = append(a.stages, stage{refinements: len(a.plan.history), steps: len(a.plan.steps), state: state})
	a.survey()
	return a.open(a.nextGoal())
}

func (a *Agenda) failStage() search.Status {
	goals := a.stages[len(a.stages)-1].goals
	failed := goals[0]
	if culprit := failed.lostBy; culprit >= 0 && len(goals)+len(a.stages[culprit].goals) <= maxJoined+a.round/4 && a.joins < len(a.goals) {
		goals = slices.Concat(goals, a.stages[culprit].goals)
		a.joins++
		a.rewind(culprit)
		return a.open(goals)
	}
	failed.urgency = a.round
	a.patience = min(a.patience*patienceGrowth, 1e12)
	return a.startRound()
}

// nextGoal prefers a goal that has gone out of reach, while there is least to take
// back; then one that no other would undo, the most urgent, and the one with most
// work, whose steps the others may share.
func (a *Agenda) nextGoal() []*goal {
	waits := make([]int, len(a.goals))
	for _, g := range a.goals {
		if !g.planned {
			for _, later := range g.later {
				waits[later]++
			}
		}
	}
	var best []*goal
	var bestKey [3]float32
	for i := range a.goals {
		g := &a.goals[i]
		if g.planned {
			continue
		}
		key := [3]float32{float32(waits[i]), -float32(g.urgency), -a.plan.table.Best(g.fact).Work}
		if g.lostBy >= 0 {
			key[0] = -1
		}
		if a.round > 1 || a.Seed != 0 {
			key[2] *= 1 + a.random.Float32()
		}
		if best == nil || slices.Compare(key[:], bestKey[:]) < 0 {
			best, bestKey = []*goal{g}, key
		}
	}
	a.plan.work += search.Work(30 * len(a.goals))
	return best
}
