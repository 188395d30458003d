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
	"slices"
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

// OpenCondition is a fact that a step needs and no causal link supports.
type OpenCondition struct {
	Fact ground.Fact
	Step StepID
}

type linkID int32

// link is a causal link: from gives fact, and nothing may undo it until to.
type link struct {
	fact     ground.Fact
	from, to StepID
	spends   bool // to destroys the fact, and is the first such consumer of from's
}

type step struct {
	action ground.ActionID
	*ground.Action
	clobbers ground.FactSet            // the facts whose links it threatens whatever the state
	extra    []ground.Fact             // what it needs beyond its precondition
	rules    []*ground.RelaxedOperator // chosen for its defined facts, if some are derived
	reason   OpenCondition             // what it was added for
	serial   int                       // never the same for two steps, even after an undo
}

// Plan is a partial plan that can be refined, and unrefined in reverse.
type Plan struct {
	task   *ground.Task
	table  *relaxed.Table
	plain  bool
	init   ground.FactSet // what the start gives
	goals  ground.FactSet // what the goal step needs
	kept   kept
	banned []ground.ActionID // no new step may have one

	steps    []step
	links    []link
	open     []OpenCondition // oldest first
	threats  threats
	order    order
	effort   int32
	bySchema []int32 // the steps that are not settled
	// openWork sums the open conditions' work. The table may change only while there are none.
	openWork float64
	settled  StepID // the table already accounts for the steps below this one

	facts     []*factSteps // by fact, on demand
	clobbered clobberCache
	serial    int
	supply    supply

	clock      *network // nil unless the task is temporal
	separation ground.Ticks
	resources  resources
	derivation *derivation // nil without derived atoms

	sortKeys   []uint64
	linearised []StepID
	simulator  func() *ground.Simulator

	history []checkpoint
	needers []StepID // the step of each extra condition, in order
	work    search.Work
}

// newPlan returns a plan without steps and without goals.
func newPlan(graph *relaxed.Graph, plain bool) *Plan {
	task := graph.Task
	p := &Plan{task: task, table: relaxed.NewTable(graph), plain: plain, init: task.Init, settled: Goal + 1, facts: make([]*factSteps, len(task.Facts))}
	p.goals, p.bySchema = task.NewFactSet(), make([]int32, len(task.Source.Actions))
	p.derivation = newDerivation(task)
	p.simulator = sync.OnceValue(func() *ground.Simulator { return ground.NewSimulator(task) })
	p.work = p.table.From(task.Init)
	for s := range Goal + 1 {
		p.order.push(s)
		p.steps = append(p.steps, step{action: ground.NoAction, Action: &ground.Action{}, clobbers: task.NewFactSet()})
	}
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
func (p *Plan) Open() []OpenCondition { return p.open }

// BySchema counts the steps of each action schema, but for those of an agenda's earlier stages. The list is the plan's own.
func (p *Plan) BySchema() []int32 { return p.bySchema }

// settle notes that the table accounts for all the steps so far.
func (p *Plan) settle() {
	p.settled = StepID(len(p.steps))
	clear(p.bySchema)
}

// Threats counts the threats that are not resolved.
func (p *Plan) Threats() int { return len(p.threats.list) }

func (p *Plan) isSolution() bool { return len(p.open) == 0 && len(p.threats.list) == 0 }

// needs reports whether f is a condition of s, open or not.
func (p *Plan) needs(s StepID, f ground.Fact) bool {
	if s == Goal {
		return p.goals.Has(f)
	}
	return slices.Contains(p.steps[s].Pre, f) || slices.Contains(p.steps[s].extra, f)
}

// linearise lists the steps in an order that the plan allows: by their number of ancestors. The next call reuses the list.
func (p *Plan) linearise() []StepID {
	keys, steps := p.sortKeys[:0], p.linearised[:0]
	for s := Goal + 1; int(s) < len(p.steps); s++ {
		keys = append(keys, uint64(p.order.upTo(s).Len())<<32|uint64(s))
	}
	slices.Sort(keys)
	for _, key := range keys {
		steps = append(steps, StepID(key))
	}
	p.sortKeys, p.linearised = keys, steps
	p.work += search.Work(len(steps) * (100 + p.order.words))
	return steps
}

// schedule is linearise with each step as early as the order allows.
func (p *Plan) schedule() []StepID {
	steps, level := p.linearise(), make([]int, len(p.steps))
	for _, s := range steps {
		deepest := 0
		for before := range p.order.upTo(s).All() {
			deepest = max(deepest, level[before])
		}
		if level[s] = deepest + 1; p.clock != nil {
			level[s] = max(deepest, int(p.clock.Earliest(s)))
		}
	}
	slices.SortStableFunc(steps, func(a, b StepID) int { return level[a] - level[b] })
	return steps
}

func (p *Plan) actions(steps []StepID) []ground.ActionID {
	actions := make([]ground.ActionID, len(steps))
	for i, s := range steps {
		actions[i] = p.steps[s].action
	}
	return actions
}

// Charge counts a heuristic's work, in about nanoseconds, beyond one look at each open condition.
func (p *Plan) Charge(work int) { p.work += search.Work(work) }
