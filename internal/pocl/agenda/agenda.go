// Package agenda solves a task's goals one at a time, each by a plan-space search.
package agenda

import (
	"regpocl/internal/pocl"
	"regpocl/internal/search/relaxed"
)

type (
	// Agenda is a search.Engine that refines one plan a goal at a time.
	Agenda = pocl.Agenda
	// Options say how an agenda goes through the goals.
	Options = pocl.Goals
	// GoalRanking says which goal is best taken next.
	GoalRanking = pocl.GoalRanking
)

// The goal with most work has steps that the others may share; the one with least is near at hand.
const (
	MostWork  = pocl.MostWork
	LeastWork = pocl.LeastWork
)

// New starts from the null plan.
func New(graph *relaxed.Graph, config pocl.Config, options Options) *Agenda {
	config.Goals = options
	return pocl.NewAgenda(graph, config)
}
