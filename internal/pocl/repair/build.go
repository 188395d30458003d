package repair

import (
	"math"
	"math/rand/v2"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// Builder makes a first plan by repairing the empty one: it closes each goal in turn, by the cheapest steps and at the
// cheapest places. So it heeds the metric, but it is not complete. When a goal cannot be closed, it starts again with that goal earlier.
type Builder struct {
	*model
	random    *rand.Rand
	plan      *plan
	recreator *recreator
	// agenda has the goals in the order in which they are closed, and next is the place of the first that may be open.
	agenda []operatorID
	next   int
	// budget is the work allowed for each record of the plan, in closing one goal.
	budget   search.Work
	rounds   int // that are over
	counters search.Counters
}

const (
	firstBudget  = search.Work(1000)
	budgetGrowth = 2
	// Where insertion works at all, it seldom takes more than a round or two.
	mostRounds = 2
	// fewestRecords is what a short plan counts for in a budget, as a sweep has work to do in even the empty plan.
	fewestRecords = 100
)

// NewBuilder starts from the empty plan.
func NewBuilder(task Task, seed uint64) *Builder {
	m := newModel(task)
	random := rand.New(rand.NewPCG(seed, 0))
	b := &Builder{model: m, random: random, plan: newPlan(m), recreator: newRecreator(m, random), budget: firstBudget}
	b.plan.reset(wholeWindow(m))
	b.agenda = slices.Clone(b.plan.window.goals)
	b.drawAgenda()
	b.restart()
	return b
}

// drawAgenda shuffles the goals. Those that are listed together are often alike, and a plan takes better shape around some of each kind.
func (b *Builder) drawAgenda() {
	b.random.Shuffle(len(b.agenda), func(i, k int) { b.agenda[i], b.agenda[k] = b.agenda[k], b.agenda[i] })
	if b.hasRefills() {
		b.sortByNearest(b.agenda)
	}
}

func (b *Builder) restart() {
	var literals []operatorID
	for _, id := range b.withLiterals(nil) {
		literals = append(literals, b.operatorOf[id])
	}
	b.plan.load(literals)
	b.next = 0
	b.recreator.tactics = tactics{width: 4, noise: timeTolerance, weightOfBusy: 0.3, weightOfPath: 0.1, weightOfEnd: 0.1}
}

// Step closes one goal. After it has said Solved, it starts on another plan.
func (b *Builder) Step() search.Status {
	p, r := b.plan, b.recreator
	b.counters.Generated++
	b.counters.Expanded++
	b.work += work.RepairMove
	if b.rounds == mostRounds {
		return search.GaveUp
	}
	if b.next > len(b.agenda) {
		b.drawAgenda()
		b.restart()
	}
	if len(p.open) == 0 {
		b.next = len(b.agenda) + 1
		b.rounds++
		return search.Solved
	}
	for b.next < len(b.agenda) && !slices.Contains(p.open, b.agenda[b.next]) {
		b.next++
		b.work += search.Work(len(p.open))
	}
	goal := p.open[0]
	if b.next < len(b.agenda) {
		goal = b.agenda[b.next]
	}

	open := len(p.open)
	r.plan, r.ceiling = p, math.Inf(1)
	r.deadline = b.effort() + b.budget*search.Work(len(p.records)+fewestRecords)
	if r.close(goal) && len(p.open) < open {
		b.counters.Progress = max(b.counters.Progress, 1-float64(len(p.open))/float64(len(b.agenda)))
		return search.Running
	}
	b.rounds++
	place := slices.Index(b.agenda, goal)
	b.agenda = slices.Insert(slices.Delete(b.agenda, place, place+1), b.random.IntN(place/2+1), goal)
	b.budget *= budgetGrowth
	b.trimTables()
	b.restart()
	return search.Running
}

// Counters implements search.Engine.
func (b *Builder) Counters() search.Counters {
	b.counters.Work = b.work
	return b.counters
}

// Solution implements search.Engine.
func (b *Builder) Solution() []ground.ActionID { return b.plan.sequence() }
