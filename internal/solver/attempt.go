// This file starts a row's search on the view of the task that it takes.

package solver

import (
	"context"
	"sync/atomic"

	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/portfolio"
	"regpocl/internal/search/relaxed"
)

// view is a form of the task. Without time, all but the lifted one are the ground task, pruned or not.
type view uint8

const (
	// compressedView has each durative action as one instantaneous action.
	compressedView view = iota
	// prunedCompressedView is that without its dead ends.
	prunedCompressedView
	// snapView has the starts and ends of durative actions as actions. It leaves out no plan.
	snapView
	// spannedView is that as plan-space search takes it, with the conditions over all as links.
	spannedView
	// planSpaceView is Prepared.Graph, which is either compressed or spanned.
	planSpaceView
	// prunedPlanSpaceView is that without its dead ends, if the task is classical.
	prunedPlanSpaceView
	// liftedView is the syntax tree.
	liftedView
)

// attempt is one run of a row's search, and what its constructor is given. It outlives
// the search, and must not refer to it, since the portfolio frees one that gives up.
type attempt struct {
	*run
	ctx  context.Context
	row  row
	seed uint64
	// number counts the improver's attempts before this one.
	number int
	// best is the plan to beat, or nil in the search for a first one.
	best *Solution

	// afterTurn, if the constructor sets it, is called while the search is at rest.
	afterTurn func()
	// answer is the latest plan of a checked search, and reserve its close call, if it has one.
	answer  Solution
	reserve atomic.Pointer[Solution]
	// fault is the error, other than a failure to find a plan, at which the search gave up.
	fault error
}

func (a *attempt) share() float64 {
	shares := a.row.first
	if a.best != nil {
		shares = a.row.better
	}
	if a.isChecked() {
		return shares.checked
	}
	return shares.classical
}

// start builds the search. With time or numbers, one that gives sequences has each of them checked.
func (a *attempt) start() portfolio.Search {
	s := a.row.start(a)
	if engine, is := s.(search.Engine); is && a.isChecked() {
		return &checked{Engine: engine, attempt: a, proves: a.row.isComplete != nil && a.row.isComplete(a)}
	}
	return s
}

// graph returns the row's view as a relaxed graph, which is built when it is first asked for.
func (a *attempt) graph() *relaxed.Graph {
	switch a.row.view {
	case compressedView:
		return a.compressedGraph()
	case prunedCompressedView:
		return a.compressedGraph().WithoutDeadEnds()
	case snapView:
		return a.temporal.snapGraph()
	case spannedView:
		return a.temporal.spannedGraph()
	}
	switch {
	case a.IsTemporal() && a.best != nil && a.number%2 == 0:
		// Only over snap actions does a search see time, but the compressed task is quicker. So improvers take turns.
		return a.temporal.spannedGraph()
	case a.row.view == prunedPlanSpaceView && !a.isChecked():
		return a.WithoutDeadEnds()
	}
	return a.Graph
}

// task returns the ground task in whose actions the search gives its plans. Pruning does not renumber them.
func (a *attempt) task() *ground.Task {
	switch {
	case !a.IsTemporal():
		return a.Task
	case a.row.view == compressedView || a.row.view == prunedCompressedView:
		return a.temporal.Task
	case a.row.view == snapView:
		return a.Uncompressed()
	}
	return a.graph().Task
}

// bestSequence returns the plan to beat in the search's own actions. It is nil if they cannot express that plan.
func (a *attempt) bestSequence() []ground.ActionID { return a.sequenceIn(a.task(), *a.best) }
