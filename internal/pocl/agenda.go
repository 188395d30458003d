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

// spanFor is how many goals an agenda weighs for the next stage, and how many steps it holds in
// one partial plan. Each stage takes time in proportion, so the more stages, the less it is.
func spanFor(goals int) int {
	const most, least = 1024, 64
	return max(most*most/max(goals, most), least)
}

// Agenda refines one plan a goal at a time. Each stage is a best-first search
// from the plan so far, with one more goal open and with costs estimated from the
// state that the plan ends in. New steps may still go anywhere in the plan.
//
// A finished stage is not searched again, so a hard goal cannot send the search
// through every variation of the easy ones before it. If a stage fails because
// an earlier one put its goal out of reach, the two are redone as one. Otherwise
// the agenda starts again, with that goal earlier and with more patience.
//
// With Goals.Append, a stage's plan starts from the state that the last one ended
// in, and holds only its own steps. It can no longer fit a step in on the way, but
// it stays small, and its estimates are about the state that it really has.
// Without it, the same happens only when the plan has grown very long.
type Agenda struct {
	*Search
	rootEstimate float64

	goals    []goal
	pending  []*goal // those that no finished stage has
	stages   []stage // the last is being searched
	span     int
	approach approach
	yielding *yielding // nil unless Goals.Yield

	round    int
	again    bool    // the next step starts a round
	joins    int     // in this round
	patience float64 // expansions for a goal
	deadline int64
}

type stage struct {
	goals   []*goal
	givenUp []*goal // in place of a search
	// The plan before the stage.
	refinements int
	state       ground.FactSet
	waypoint    ground.Fact       // what an appended stage goes for in place of its goal, if anything
	actions     []ground.ActionID // its solution, once that has been set aside
}

// NewAgenda starts from the null plan.
func NewAgenda(graph *relaxed.Graph, config Config) *Agenda {
	task := graph.Task
	a := &Agenda{Search: NewSearch(graph, config), again: true, patience: firstPatience}
	a.rootEstimate = a.Search.RootEstimate()
	if a.Goals.Append && a.Goals.Yield {
		a.yielding, a.patience = &yielding{outlook: relaxed.NewTable(graph)}, yieldingPatience
	}
	if initial := a.plan.table; !a.Goals.Append {
		// A step may go before the state, so what cannot be had from it may still be had.
		a.plan.table = relaxed.NewTable(graph)
		a.plan.table.Fallback = initial
	}
	if a.Goals.Next == nil {
		a.Goals.Next = MostWork
	}
	a.goals, a.span = newGoals(task, config.Goals.Later), spanFor(len(task.Goal))
	return a
}

// RootEstimate is the heuristic's value for the null plan.
func (a *Agenda) RootEstimate() float64 { return a.rootEstimate }

// Solution implements search.Engine.
func (a *Agenda) Solution() []ground.ActionID {
	var actions []ground.ActionID
	for _, s := range a.stages[:len(a.stages)-1] {
		actions = append(actions, s.actions...)
	}
	return append(actions, a.Search.Solution()...)
}

func (a *Agenda) stage() *stage { return &a.stages[len(a.stages)-1] }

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
	case status == search.Unsolvable && len(a.stages) == 1 && a.stage().waypoint == ground.NoFact && a.yielding == nil:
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
	if a.joins = 0; a.yielding != nil {
		a.startYielding()
	}
	if len(a.stages) == 0 {
		a.stages = []stage{{state: a.plan.task.Init}}
	}
	a.rewind(0)
	return a.open(a.nextGoal())
}

// rewind empties stage i and drops those after it.
func (a *Agenda) rewind(i int) {
	a.stages = a.stages[:i+1]
	a.stages[i], a.approach = stage{refinements: a.stages[i].refinements, state: a.stages[i].state}, approach{}
	a.plan.undoTo(a.stages[i].refinements)
	a.recount()
	a.survey()
}

// firstInPlan is the first stage that has not been set aside.
func (a *Agenda) firstInPlan() int {
	i := len(a.stages) - 1
	for a.stages[i].refinements > 0 {
		i--
	}
	return i
}

// survey estimates costs from the start of the last stage, for steps that spoil no goal already won.
func (a *Agenda) survey() {
	if won := len(a.goals) - len(a.pending); won > 0 {
		a.counters.Progress = max(a.counters.Progress, float64(won)/float64(len(a.goals)))
	}
	a.plan.settle()
	a.plan.work += a.plan.table.From(a.stage().state)
	a.noteLost(a.weighed())
}

// open starts the search of the last stage. With no goals left, the plan is a solution.
func (a *Agenda) open(goals []*goal) search.Status {
	if len(goals) == 0 {
		return search.Solved
	}
	s := a.stage()
	s.goals, s.waypoint = goals, ground.NoFact
	a.noteLost(goals)
	if a.Goals.Append && len(goals) == 1 {
		s.waypoint = a.waypoint(goals[0])
	}
	a.plan.kept.passing = s.waypoint != ground.NoFact
	consistent := s.refinements > 0 || a.plan.restart(s.state)
	if s.waypoint != ground.NoFact {
		consistent = consistent && a.plan.apply(Refinement{kind: addGoal, with: int32(s.waypoint)})
	} else {
		for _, g := range goals {
			consistent = consistent && a.plan.apply(Refinement{kind: addGoal, with: int32(g.fact)})
		}
	}
	a.startHere(consistent)
	a.deadline = a.counters.Expanded + int64(a.patience*(float64(len(goals))+min(a.Search.RootEstimate(), 1e4)/stepsPerGoal))
	if a.yielding != nil { // its patience is too short to cover the conditions that need no search
		a.deadline += int64(min(2*a.plan.openWork, 1e3))
	}
	return search.Running
}

func (a *Agenda) finishStage() search.Status {
	p, finished := a.plan, *a.stage()
	// Timed literals would leave every window shut.
	actions := slices.DeleteFunc(p.actions(p.linearise()), func(id ground.ActionID) bool { return p.task.Actions[id].Snap() == ground.TimedLiteral })
	state := p.outcome(actions)
	if a.yielding != nil {
		if refused, status := a.refuses(actions, state); refused {
			return status
		}
	}
	if finished.waypoint == ground.NoFact {
		for _, g := range finished.goals {
			a.win(g)
			a.dropPending(g)
		}
	}
	// Times, and a teacher, need the whole plan.
	if a.Goals.Append || max(p.Steps(), len(a.stages)-a.firstInPlan()) > a.span && p.clock == nil && a.Oracle == nil {
		a.setAside(actions)
	}
	a.stages = append(a.stages, stage{refinements: len(p.history), state: state})
	if len(p.banned) > 0 && finished.waypoint == ground.NoFact {
		a.recount() // which lifts the bans
	}
	a.survey()
	if finished.waypoint != ground.NoFact {
		return a.open(finished.goals)
	}
	return a.open(a.nextGoal())
}

func (a *Agenda) failStage() search.Status {
	goals := a.stage().goals
	failed := goals[0]
	switch {
	case a.shorten():
		return a.open(goals)
	case a.postpone():
		return a.open(a.nextGoal())
	case a.yield():
		return a.open(goals)
	}
	if culprit := a.culprit(failed); culprit >= 0 && len(goals)+len(a.stages[culprit].goals) <= maxJoined+a.round/4 && a.joins < len(a.goals) {
		goals = slices.Clone(goals)
		for _, g := range a.stages[culprit].goals {
			if !slices.Contains(goals, g) {
				goals = append(goals, g)
			}
		}
		a.joins++
		a.rewind(culprit)
		if goals = slices.DeleteFunc(goals, func(g *goal) bool { return g.won }); len(goals) == 0 { // it was given up later
			goals = a.nextGoal()
		}
		return a.open(goals)
	}
	if a.nodes.Len() == 1 { // a round may fail at its first plan every time, and a node limit must still end that
		a.counters.Generated++
	}
	failed.urgency = a.round
	a.patience = min(a.patience*patienceGrowth, 1e12)
	return a.startRound()
}

// culprit is the stage to blame for a goal's failure, or -1. Where the goal looks within
// reach, that may be a stage that has bound the plan to one rule for a derived atom.
func (a *Agenda) culprit(failed *goal) int {
	if failed.lostBy >= 0 || a.plan.derivation == nil {
		return failed.lostBy
	}
	for i, first := len(a.stages)-2, a.firstInPlan(); i >= first; i-- {
		if slices.ContainsFunc(a.stages[i].goals, func(g *goal) bool { return !a.plan.task.IsBasic(g.fact) }) {
			return i
		}
	}
	return -1
}
