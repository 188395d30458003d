// Package repair refines a given plan: it takes steps out, and closes the flaws that this leaves.
// A large-neighbourhood search on those moves makes the plan cheaper.
//
// A partial plan is kept as one of its linearisations, over finite-domain variables. The causal
// link of a condition comes from the last step that set its variable, so the plan has no threats,
// and its only flaws are open goals. It differs from the partial plans of package pocl in two ways,
// which let a new step be fitted into a chain of old ones:
//
//   - Connectors are implicit. They are the actions that only move one variable from the value that
//     one step left to the value that the next needs, such as driving. They are made again, by
//     shortest paths in the variable's domain transition graph, wherever they are needed.
//   - A step is an operator, which may leave one variable free. Loading a parcel is the same step
//     whatever the load is before, though each load has a ground action of its own.
//
// The package sees time and the metric as the compressed task shows them, which is not always
// exactly. Its plans are valid sequences of that task, and the caller must schedule and check them.
package repair

import (
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/ground/temporal"
	"regpocl/internal/search"
)

// Task is what repair works on. It may have no derived predicates.
type Task struct {
	// Task has the actions of the plans. If they have times, it is the compressed task.
	*ground.Task
	// Happenings is the task that it was compressed from, or nil if plans have no times.
	Happenings *ground.Task
	// Separation is the least time between happenings that interfere.
	Separation ground.Ticks
}

// model is the task in finite-domain form, with the tables that are filled on demand.
type model struct {
	task      *ground.Task
	variables []variableInfo
	// numeric counts the numeric variables, which come first and have the task's own ids.
	numeric  int
	literals []literal // by fact
	// compared lists the variables of each numeric condition.
	compared [][]variable
	initial  ground.Values

	actions    []action // by ground action
	operators  []operator
	operatorOf []operatorID // by ground action
	targets    []*target

	timed bool
	// timePrice is what the metric charges for a unit of makespan.
	timePrice float64
	// tabled counts the entries of the targets' tables, so that they can be dropped when memory asks for it.
	tabled int
	work   search.Work
	// routing is the part of the work that has gone into routes.
	routing search.Work
}

// effort is the work that budgets are about. Routes are found once and serve all later moves, so the move that needs them first does not pay.
func (m *model) effort() search.Work { return m.work - m.routing }

func newModel(task Task) *model {
	m := &model{task: task.Task, timed: task.Happenings != nil}
	m.findVariables()
	m.compileActions()
	if m.timed {
		m.timePrice = temporal.TimePrice(task.Happenings)
		m.addTiming(task.Happenings, task.Separation.Number().Float())
	}
	m.findOperators()
	m.findConnectors()
	m.findTransitions()
	m.work += SetUpWork(task.Task)
	return m
}

// SetUpWork is about what it takes to prepare a task for repair.
func SetUpWork(task *ground.Task) search.Work {
	return work.RepairCompile * search.Work(len(task.Operators)+len(task.Facts))
}
