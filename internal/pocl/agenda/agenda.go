// Package agenda solves a task's goals one at a time, as with the goal agenda of Koehler and Hoffmann (2000).
//
// Each stage is a best-first search from the partial plan so far, with one more goal open and with
// costs estimated from the state that the plan ends in. New steps may still go anywhere in the plan.
//
// A finished stage is not searched again, so a hard goal cannot send the search
// through every variation of the easy ones before it. If a stage fails because
// an earlier one put its goal out of reach, the two are redone as one. Otherwise
// a new round starts from nothing, with that goal earlier and with a larger budget.
package agenda

import (
	"math"
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/pocl"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
)

// A stage may take firstBudget expansions for each goal, and as many again for
// each stepsPerGoal that it looks to need. Each round allows more.
const (
	firstBudget  = 300
	stepsPerGoal = 10
	budgetGrowth = 1.3
	// These keep the number of expansions within an int64.
	maxBudget   = 1e12
	maxEstimate = 1e4
)

// Large stages are what an agenda avoids, so one has at most maxJoined goals, and one more for each roundsPerJoin rounds.
const (
	maxJoined     = 4
	roundsPerJoin = 4
)

// spanFor is how many goals an agenda considers for the next stage, and how many steps it holds in
// one partial plan. Each stage takes time in proportion, so the more stages, the less it is.
func spanFor(goals int) int {
	const most, least = 1024, 64
	return max(most*most/max(goals, most), least)
}

// Options say how an agenda goes through the goals.
type Options struct {
	// Later lists, for each goal, those that should wait for it. If nil, they are the task's own orders.
	Later [][]int
	// Next chooses among the goals that wait for none. If nil, it is MostWork.
	Next GoalRanking
	// Append sets each stage's steps aside, and starts the next from their state with an empty plan. It can
	// no longer fit a step in on the way, but the plan stays small, and its estimates are about the state
	// that it really has. Without Append, the same happens only when the plan has grown very long.
	Append bool
	// Yield lets an agenda that appends give up achieved goals that hinder another.
	Yield bool
}

// Agenda is a search.Engine. It says Unsolvable only if a search for some goals from the initial
// state runs out of plans, and it never gives up. It changes the plan only by Rewind and StartStage.
type Agenda struct {
	options      Options
	task         *ground.Task
	search       *pocl.Search
	plan         *pocl.Plan
	table        *relaxed.Table // from the last stage's state, without the actions that delete achieved goals
	rootEstimate float64

	goals     []*goal
	pending   []*goal             // those that no finished stage has
	protected pocl.ProtectedGoals // those of the stages that are set aside
	banned    []ground.ActionID   // on the way to the present goal
	stages    []stage             // the last is being searched
	span      int
	approach  approach
	yielding  *yielding // nil unless Options.Yield

	round      int
	again      bool    // the next step starts a round
	joins      int     // in this round
	budget     float64 // expansions for a goal
	deadline   int64   // of the last stage, in expansions
	progress   float64
	deadRounds int64 // rounds that failed at a root; each counts as a node, so that a node limit ends them
}

type stage struct {
	depth    int            // of the plan before the stage
	state    ground.FactSet // in which that plan ends
	goals    []*goal
	givenUp  []*goal           // in place of a search
	waypoint ground.Fact       // what an appended stage goes for in place of its goal, if anything
	actions  []ground.ActionID // its solution, once that has been set aside
}

// New starts from the null plan.
func New(graph *relaxed.Graph, config pocl.Config, options Options) *Agenda {
	task := graph.Task
	if task.Snaps != nil {
		options.Append = false // a state does not say when its facts came about
	}
	if options.Next == nil {
		options.Next = MostWork
	}
	s := pocl.NewSearch(graph, config)
	a := &Agenda{
		options: options, task: task, search: s, plan: s.Plan(), table: s.Plan().Table(), rootEstimate: s.RootEstimate(),
		goals: newGoals(task, options.Later), stages: []stage{{state: task.Init}}, span: spanFor(len(task.Goal)), again: true, budget: firstBudget,
	}
	if !options.Append {
		// A step may go before the state, so what cannot be had from it may still be had.
		a.table = relaxed.NewTable(graph)
		a.table.Fallback = s.Plan().Table()
	} else if options.Yield {
		a.yielding = &yielding{unbarred: relaxed.NewTable(graph)}
		a.budget = yieldingBudget
	}
	return a
}

// RootEstimate is the heuristic's value for the null plan.
func (a *Agenda) RootEstimate() float64 { return a.rootEstimate }

// Plan is the partial plan of the stages that are not set aside.
func (a *Agenda) Plan() *pocl.Plan { return a.plan }

// Counters implements search.Engine.
func (a *Agenda) Counters() search.Counters {
	counters := a.search.Counters()
	counters.Generated += a.deadRounds
	counters.Progress = a.progress
	return counters
}

// Solution implements search.Engine.
func (a *Agenda) Solution() []ground.ActionID {
	var actions []ground.ActionID
	for _, s := range a.stages[:len(a.stages)-1] {
		actions = append(actions, s.actions...)
	}
	return append(actions, a.search.Solution()...)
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
	switch status := a.search.Step(); {
	case status == search.Solved:
		return a.finishStage()
	case status == search.Unsolvable && len(a.stages) == 1 && a.stage().waypoint == ground.NoFact && a.yielding == nil:
		// With no earlier stage to blame, the search was complete.
		return search.Unsolvable
	case status == search.Unsolvable || a.search.Counters().Expanded >= a.deadline:
		return a.failStage()
	}
	return search.Running
}

func (a *Agenda) startRound() search.Status {
	a.round++
	a.again = false
	a.joins = 0
	if a.yielding != nil {
		a.startYielding()
	}
	a.rewind(0)
	return a.open(a.nextGoal())
}

// rewind empties stage i and drops those after it.
func (a *Agenda) rewind(i int) {
	a.stages = a.stages[:i+1]
	a.stages[i] = stage{depth: a.stages[i].depth, state: a.stages[i].state}
	a.approach = approach{}
	a.recount()
	a.estimateCosts()
}

// firstInPlan is the first stage that has not been set aside.
func (a *Agenda) firstInPlan() int {
	i := len(a.stages) - 1
	for a.stages[i].depth > 0 {
		i--
	}
	return i
}

// estimateCosts takes the plan to the start of the last stage, and fills the table from there.
func (a *Agenda) estimateCosts() {
	if achieved := len(a.goals) - len(a.pending); achieved > 0 {
		a.progress = max(a.progress, float64(achieved)/float64(len(a.goals)))
	}
	a.plan.Rewind(a.stage().depth, a.stage().state, a.table)
	a.noteLost(a.candidates())
}

// open starts the search of the last stage. With no goals left, the plan is a solution.
func (a *Agenda) open(goals []*goal) search.Status {
	if len(goals) == 0 {
		return search.Solved
	}
	s := a.stage()
	s.goals, s.waypoint = goals, ground.NoFact
	a.noteLost(goals)
	if a.options.Append && len(goals) == 1 {
		s.waypoint = a.waypoint(goals[0])
	}
	var facts []ground.Fact
	for _, g := range goals {
		facts = append(facts, g.fact)
	}
	if s.waypoint != ground.NoFact {
		facts[0] = s.waypoint
	}
	a.search.StartStage(pocl.Stage{Depth: s.depth, State: s.state, Goals: facts, Protected: a.protected, IsWaypoint: s.waypoint != ground.NoFact, Banned: a.banned})
	size := float64(len(goals)) + min(a.search.RootEstimate(), maxEstimate)/stepsPerGoal
	a.deadline = a.search.Counters().Expanded + int64(a.budget*size)
	if a.yielding != nil { // its budget is too small to cover the conditions that need no search
		a.deadline += int64(min(expansionsPerWork*a.plan.OpenWork(), maxAllowance))
	}
	return search.Running
}

func (a *Agenda) finishStage() search.Status {
	finished := *a.stage()
	// Timed literals would leave every window shut.
	actions := slices.DeleteFunc(a.plan.Linearisation(), func(id ground.ActionID) bool { return a.task.Actions[id].Snap() == ground.TimedLiteral })
	state := a.plan.Outcome(actions)
	if a.yielding != nil {
		if refused, status := a.refuses(actions, state); refused {
			return status
		}
	}
	if finished.waypoint == ground.NoFact {
		for _, g := range finished.goals {
			a.achieve(g)
			a.dropPending(g)
		}
	}
	next := stage{depth: a.plan.Depth(), state: state}
	isLong := max(a.plan.Steps(), len(a.stages)-a.firstInPlan()) > a.span
	if a.options.Append || isLong && a.task.Snaps == nil && a.search.Oracle == nil { // times, and an oracle, need the whole plan
		a.setAside(actions)
		next.depth = 0
	}
	a.stages = append(a.stages, next)
	if len(a.banned) > 0 && finished.waypoint == ground.NoFact {
		a.recount() // which lifts the bans
	}
	a.estimateCosts()
	if finished.waypoint != ground.NoFact {
		return a.open(finished.goals)
	}
	return a.open(a.nextGoal())
}

// setAside makes the plan's stages into one, with these actions.
func (a *Agenda) setAside(actions []ground.ActionID) {
	first := a.firstInPlan()
	s := &a.stages[first]
	for _, later := range a.stages[first+1:] {
		s.goals = append(s.goals, later.goals...)
	}
	s.actions = actions
	a.stages = a.stages[:first+1]
	if s.waypoint == ground.NoFact {
		for _, g := range s.goals {
			a.protected.Add(a.task, g.fact)
		}
	}
}

// failStage tries the ways out of a failed stage, the least drastic first.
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
	if culprit := a.culprit(failed); culprit >= 0 && len(goals)+len(a.stages[culprit].goals) <= maxJoined+a.round/roundsPerJoin && a.joins < len(a.goals) {
		goals = slices.Clone(goals)
		for _, g := range a.stages[culprit].goals {
			if !slices.Contains(goals, g) {
				goals = append(goals, g)
			}
		}
		a.joins++
		a.rewind(culprit)
		goals = slices.DeleteFunc(goals, func(g *goal) bool { return g.achieved })
		if len(goals) == 0 { // the goal was given up later
			goals = a.nextGoal()
		}
		return a.open(goals)
	}
	if a.search.Nodes() == 1 {
		a.deadRounds++
	}
	failed.urgency = a.round
	a.budget = min(a.budget*budgetGrowth, maxBudget)
	return a.startRound()
}

// culprit is the stage to blame for a goal's failure, or -1. Where the goal looks within
// reach, that may be a stage that has bound the plan to one rule for a derived atom.
func (a *Agenda) culprit(failed *goal) int {
	if failed.lostBy >= 0 || !a.task.HasDerived() {
		return failed.lostBy
	}
	for i, first := len(a.stages)-2, a.firstInPlan(); i >= first; i-- {
		if slices.ContainsFunc(a.stages[i].goals, func(g *goal) bool { return !a.task.IsBasic(g.fact) }) {
			return i
		}
	}
	return -1
}
