// This file gives up goals. One that is achieved too early can stand in the way of another: a block on the one
// that must move, a crate in the doorway. An agenda that yields gives such goals up, and achieves them again later.
//
// It seldom takes a stage back, so it looks at where each one ends. If the round has been in
// that state before, the search goes on to another solution. If it is a dead end, the stage is
// searched again without the action that led there.

package agenda

import (
	"slices"
	"sort"

	"regpocl/internal/base/hashed"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
)

const (
	// With so many ways out, a stage that is not quickly solved is better left than finished.
	yieldingBudget = 100
	// A stage gets so many more expansions for each unit of its goals' additive work, up to a limit.
	expansionsPerWork = 2
	maxAllowance      = 1000
	// yieldsPerGoal and maxBans end a round, or the way to a goal, that is getting nowhere.
	yieldsPerGoal = 2
	maxBans       = 16
)

// yielding is what such an agenda knows of the round.
type yielding struct {
	unbarred  *relaxed.Table // with every action
	visited   map[uint64]bool
	postponed []*goal // until the next goal is achieved
	yields    int
}

func (a *Agenda) startYielding() {
	a.yielding = &yielding{unbarred: a.yielding.unbarred, visited: map[uint64]bool{}}
	if a.round > 1 { // or each round would make the first one's choices
		a.search.Perturb()
	}
}

// refuses reports whether a stage may not end with these actions and in this state, and if so what comes of that.
func (a *Agenda) refuses(actions []ground.ActionID, state ground.FactSet) (refused bool, status search.Status) {
	s := a.stage()
	isLast := s.waypoint == ground.NoFact && len(s.goals) == len(a.pending)
	switch {
	case isLast || len(actions) == 0:
		return false, search.Running
	case a.isDeadEnd(state):
		return true, a.banCulprit(actions)
	case a.isRepeat(state):
		return true, search.Running
	case s.waypoint == ground.NoFact:
		a.yielding.postponed = nil
	}
	return false, search.Running
}

func (a *Agenda) isRepeat(state ground.FactSet) bool {
	hash := uint64(0)
	for _, word := range state {
		hash = hashed.Mix(hash, word)
	}
	a.plan.Charge(work.AgendaState + work.StateWord*len(state))
	repeat := a.yielding.visited[hash]
	a.yielding.visited[hash] = true
	return repeat
}

// isDeadEnd reports whether some goal cannot be had from a state, even by giving others up.
func (a *Agenda) isDeadEnd(state ground.FactSet) bool {
	table := a.yielding.unbarred
	a.plan.Charge(int(table.From(state)))
	return slices.ContainsFunc(a.candidates(), func(g *goal) bool { return !table.Reaches(g.fact) })
}

// banCulprit searches the stage again, without the action at which its plan entered a dead end.
func (a *Agenda) banCulprit(actions []ground.ActionID) search.Status {
	culprit := actions[sort.Search(len(actions)-1, func(i int) bool { return a.isDeadEnd(a.plan.Outcome(actions[:i+1])) })]
	a.banned = append(a.banned, culprit)
	if len(a.banned) > maxBans {
		return a.failStage()
	}
	a.table.Bar(a.task.OperatorsOf(culprit))
	a.estimateCosts()
	return a.open(a.stage().goals)
}

// postpone takes back the way to a goal that has led to dead ends, so that another can go first. It reports whether it did.
func (a *Agenda) postpone() bool {
	goals := a.stage().goals
	if len(a.banned) == 0 || len(goals) > 1 || a.isPostponed(goals[0]) {
		return false
	}
	a.yielding.postponed = append(a.yielding.postponed, goals[0])
	back := len(a.stages) - 1
	for back > 0 && a.stages[back-1].waypoint != ground.NoFact {
		back--
	}
	a.rewind(back)
	clear(a.yielding.visited)
	return true
}

func (a *Agenda) isPostponed(g *goal) bool {
	return a.yielding != nil && slices.Contains(a.yielding.postponed, g)
}

// yield gives up the achieved goals that hinder the failed stage, and reports whether there were any.
func (a *Agenda) yield() bool {
	s, y := *a.stage(), a.yielding
	if y == nil || len(s.goals) > 1 || y.yields >= yieldsPerGoal*len(a.goals) {
		return false
	}
	achieved := slices.DeleteFunc(slices.Clone(a.goals), func(g *goal) bool { return !g.achieved || a.plan.IsNegation(g.fact) })
	if len(achieved) == 0 || a.isDeadEnd(s.state) {
		return false
	}
	clobbered := a.clobberedFor(y.unbarred, s.goals[0].fact)
	givenUp := slices.DeleteFunc(slices.Clone(achieved), func(g *goal) bool { return !clobbered.Has(g.fact) })
	if len(givenUp) == 0 { // they hinder in a way that a relaxed plan does not show
		givenUp = achieved
	}
	y.yields++
	*a.stage() = stage{state: s.state, waypoint: ground.NoFact, givenUp: givenUp}
	a.stages = append(a.stages, stage{state: s.state})
	a.rewind(len(a.stages) - 1)
	return true
}

// clobberedFor returns the facts that the actions of a relaxed plan for goal clobber.
func (a *Agenda) clobberedFor(table *relaxed.Table, goal ground.Fact) ground.FactSet {
	clobbered, seen := a.task.NewFactSet(), a.task.NewFactSet()
	for todo := []ground.Fact{goal}; len(todo) > 0; todo = todo[1:] {
		by := table.Best(todo[0]).By
		if by == ground.NoOperator || seen.Has(todo[0]) {
			continue
		}
		seen.Add(todo[0])
		op := &a.task.Operators[by]
		todo = append(todo, op.Pre...)
		if op.Action != ground.NoAction {
			a.task.AddClobbered(clobbered, op.Action)
			a.plan.Charge(work.AgendaRelaxedStep + work.AgendaClobberWord*len(clobbered))
		}
	}
	return clobbered
}
