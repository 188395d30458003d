// Package pocl searches the space of partial plans, in the style of VHPOP
// (Younes and Simmons, 2003).
//
// A partial plan has steps, causal links and orderings. Its flaws are open
// conditions, which no link supports yet, and threats: steps that could undo a
// link. Search takes the best plan, selects one flaw, and makes a child for each
// way to resolve it. A plan without flaws is a solution.
//
// A search keeps only one Plan. A queued node is its parent and one Refinement;
// the search reaches it by undoing refinements up to a common ancestor and
// applying those below. Children are built, ranked and undone in the same way.
package pocl

import (
	"sync"

	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
)

// StepID numbers the steps of a plan in the order that they were added.
type StepID int32

// Every plan has these two steps. The start gives the initial facts and the goal needs the goals.
const (
	Start StepID = iota
	Goal
)

type step struct {
	action ground.ActionID
	*ground.Action
	extra  []ground.Fact             // its conditions beyond the action's precondition
	rules  []*ground.RelaxedOperator // chosen for its defined facts, if some are derived
	reason OpenCondition             // what it was added for
}

// Plan is a partial plan that can be refined, and unrefined in reverse. Each of its parts has a file.
// A method that changes a part and returns a bool reports whether the plan is still consistent.
// If it is not, the change is left half done, and the plan is fit only for undo.
type Plan struct {
	task      *ground.Task
	table     *relaxed.Table
	simulator func() *ground.Simulator
	plain     bool // see Config
	work      search.Work

	steps      []step
	effort     int32 // of the steps
	conditions conditions
	order      order
	links      links
	index      index
	stage      stage
	// Each of these is nil unless the task has time, numeric fluents or derived atoms.
	network    *network
	resources  *resources
	derivation *derivation

	history []checkpoint
}

// newPlan returns a plan without goals, and without steps but for timed literals.
func newPlan(graph *relaxed.Graph, plain bool, time Time) *Plan {
	task := graph.Task
	p := &Plan{task: task, table: relaxed.NewTable(graph), plain: plain}
	p.simulator = sync.OnceValue(func() *ground.Simulator { return ground.NewSimulator(task) })
	p.work = p.table.From(task.Init)
	p.conditions = conditions{plan: p, goals: task.NewFactSet()}
	p.links = links{plan: p}
	p.index = newIndex(task, &p.order, plain)
	p.stage.bySchema = make([]int32, len(task.Source.Actions))
	for s := range Goal + 1 {
		p.order.push(s)
		p.steps = append(p.steps, step{action: ground.NoAction, Action: &ground.Action{}})
	}
	p.network = newNetwork(p, time)
	p.resources = newResources(p)
	p.derivation = newDerivation(p)
	p.stage.firstStep = StepID(len(p.steps))
	return p
}

// Task is the task that the plan is for.
func (p *Plan) Task() *ground.Task { return p.task }

// Table estimates what facts cost.
func (p *Plan) Table() *relaxed.Table { return p.table }

// Steps counts the steps, without the start and the goal.
func (p *Plan) Steps() int { return len(p.steps) - 2 }

// Effort is the steps' effort, in average steps.
func (p *Plan) Effort() float64 { return float64(p.effort) / float64(p.task.Unit) }

// Open lists the open conditions, oldest first. The list is the plan's own.
func (p *Plan) Open() []OpenCondition { return p.conditions.open }

// OpenWork is the additive work of the open conditions.
func (p *Plan) OpenWork() float64 { return p.conditions.openWork }

// BySchema counts the present stage's steps of each action schema. The list is the plan's own.
func (p *Plan) BySchema() []int32 { return p.stage.bySchema }

// Threats counts the threats that are not resolved.
func (p *Plan) Threats() int { return len(p.links.threats) }

// Charge adds to the search's work. A heuristic calls it for all beyond one look at each open condition.
func (p *Plan) Charge(work int) { p.work += search.Work(work) }

func (p *Plan) isSolution() bool { return len(p.conditions.open) == 0 && len(p.links.threats) == 0 }
