// Package patterns is an admissible heuristic that gets stronger as it is given more work.
//
// A pattern is a few variables, and its projection is the task with all else left out, which is small
// enough to solve for every state. The distances of several projections may be added if they share out
// the actions' costs. Each in turn takes just what it needs and leaves the rest to the next, which is
// saturated cost partitioning (Seipp, Keller and Helmert, 2020). The best order depends on the state,
// so there are several such partitions, and the estimate is the greatest of their sums.
//
// A projection ignores conditions on defined facts, and lets a conditional effect fire or not. Both only add plans.
package patterns

import (
	"math/rand/v2"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/optimal/units"
)

// Heuristic estimates states that can be reached from a task's initial state.
type Heuristic struct {
	*variables
	distanceFinder
	costs  []units.Cost
	goals  []ground.Fact // the basic ones
	random *rand.Rand

	pool  []*candidate
	known map[string]*candidate // by pattern
	grown int                   // how many patterns have been grown
	left  []units.Cost          // of the costs, by the last partition

	// used lists the projections that the partitions have tables for.
	used       []*projection
	partitions [][]table
	tables     int

	values []value
	states []stateID // by used projection

	work, growing, partitioning search.Work
}

// table is one projection's part of a partition.
type table struct {
	use      int // in used
	distance []int32
}

// Version counts the improvements to a Heuristic.
type Version int32

// New returns a heuristic that says 0 until it is improved.
func New(task *ground.Task, costs []units.Cost) *Heuristic {
	h := &Heuristic{costs: costs, random: rand.New(rand.NewPCG(0, 0)), known: map[string]*candidate{}}
	h.variables, h.distanceFinder.work = newVariables(task, &h.work), &h.work
	h.goals = slices.DeleteFunc(slices.Clone(task.Goal), func(f ground.Fact) bool { return !task.IsBasic(f) })
	return h
}

// Work is all that the heuristic has done.
func (h *Heuristic) Work() search.Work { return h.work }

// Invested is the work of Improve.
func (h *Heuristic) Invested() search.Work { return h.growing + h.partitioning }

// Version is the one that Estimate now speaks for.
func (h *Heuristic) Version() Version { return Version(len(h.partitions)) }

// Estimate is the best lower bound for a state among the improvements since a version.
func (h *Heuristic) Estimate(state ground.FactSet, since Version) (best units.Cost) {
	if since == h.Version() {
		return 0
	}
	h.values, h.states = h.read(h.values, state), h.states[:0]
	for _, p := range h.used {
		s := p.state(h.values)
		h.work += search.Work(work.PDBLookup + len(p.pattern))
		if s == noState {
			return units.Infinite
		}
		h.states = append(h.states, s)
	}
	for _, tables := range h.partitions[since:] {
		var sum units.Cost
		for _, t := range tables {
			sum += units.Cost(t.distance[h.states[t.use]])
		}
		best = max(best, sum)
		h.work += search.Work(work.PDBLookup + work.PDBEntry*len(tables))
	}
	return best
}

const (
	// mostBytes leaves nearly all memory to the search.
	mostBytes = 256 << 20
	// mostTables keeps an estimate within some tens of microseconds.
	mostTables = 1 << 14
)

// CanImprove reports whether there is room for more work to be of use.
func (h *Heuristic) CanImprove() bool {
	return len(h.goals) > 0 && h.bytes < mostBytes && h.tables < mostTables
}

// Improve grows a new pattern or, for as much of the time, looks for a partition
// that suits a state better than those before. Each goal gets a pattern first.
func (h *Heuristic) Improve(state ground.FactSet) {
	start := h.work
	h.work += work.PDBImprove
	if h.grown < len(h.goals) || h.growing < h.partitioning {
		h.grow(state)
		h.growing += h.work - start
	} else {
		h.partition(state)
		h.partitioning += h.work - start
	}
}
