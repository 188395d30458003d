package deorder

import (
	"cmp"
	"slices"

	"regpocl/internal/plan"
	"regpocl/internal/plan/semantics"
)

// This file finds which steps each must wait for, if they run in parallel.

// If many steps read a fact and many others then add it, each of the second group
// waits for each of the first. To keep the lists linear in the plan, each step
// brings credit for its orderings and a few waits more. Once that is spent, a step
// becomes a barrier: it waits for all earlier steps, and later ones wait for it instead.
const (
	waitsPerStep = 4
	firstCredit  = 256 // so that no short plan has a barrier
)

// wait is for an earlier step. If only turn-taking asks for it, over is the fact at stake.
type wait struct {
	step int
	over semantics.Fact
}

// waitGraph holds what each step waits for. It numbers steps in the order in which they are added.
type waitGraph struct {
	// of is the transitive reduction of the orderings and the turns together.
	of      [][]wait
	order   *plan.Order
	turns   turnLog
	sweeper *plan.Sweeper[turnID]
	// The steps from now on share the current time.
	now int
	// The steps below covered come before barrier.
	barrier, covered int
	credit           int
	scratch          []wait // for the candidates
}

func newWaitGraph(steps int) *waitGraph {
	order := plan.NewOrder(steps)
	return &waitGraph{of: make([][]wait, 0, steps), order: order, sweeper: plan.NewSweeper[turnID](order), turns: make(turnLog, steps), credit: firstCredit}
}

// advance starts the next time step.
func (g *waitGraph) advance() { g.now = len(g.of) }

// closed reports whether a barrier has the current time, which then takes no more steps.
func (g *waitGraph) closed() bool { return g.covered > 0 && g.covered == g.now }

// refuses reports whether a touch interferes with a step of the current time.
func (g *waitGraph) refuses(t semantics.Touch) bool {
	rivals, _ := g.turns.rivals(t)
	return len(rivals) > 0 && rivals[len(rivals)-1] >= g.now
}

// add gives the current time a step that is ordered after parents, and returns its number.
func (g *waitGraph) add(parents []int, touches []semantics.Touch) int {
	step, waits := len(g.of), g.candidates(parents, touches)
	g.credit += len(parents) + waitsPerStep
	if g.credit < 0 && len(waits) > len(parents)+waitsPerStep {
		for earlier := g.covered; earlier < g.now; earlier++ {
			waits = append(waits, wait{earlier, noFact})
		}
		g.barrier, g.covered = step, g.now
	}
	// Latest first, so that a wait which others imply is known to be so.
	slices.SortStableFunc(waits, func(a, b wait) int { return cmp.Compare(b.step, a.step) })
	direct := waits[:0]
	for _, w := range waits {
		if !g.order.Precedes(w.step, step) {
			g.order.Add(w.step, step)
			direct = append(direct, w)
		}
	}
	g.scratch = waits
	g.credit -= len(direct)
	if g.closed() {
		g.credit = firstCredit
	}
	g.of = append(g.of, slices.Clone(direct))
	g.turns.take(step, touches)
	return step
}

// candidates lists the parents and then the rivals, with the barrier for those that it covers.
func (g *waitGraph) candidates(parents []int, touches []semantics.Touch) []wait {
	waits := g.scratch[:0]
	for _, parent := range parents {
		if parent < g.covered {
			parent = g.barrier
		}
		waits = append(waits, wait{parent, noFact})
	}
	for _, t := range touches {
		rivals, theirs := g.turns.rivals(t)
		covered := len(below(rivals, g.covered))
		if covered > 0 {
			waits = append(waits, wait{g.barrier, noFact})
		}
		if len(rivals)-covered > firstCredit && len(parents) > 0 {
			// Those that a parent follows would cost no credit, so nothing else would bound the time that they take.
			latest := slices.Max(parents)
			g.sweeper.SweepSteps(turnID{semantics.Touch{Fact: t.Fact, Use: theirs}, rivals[0]}, rivals, latest, func(rival int) {
				if rival >= g.covered {
					waits = append(waits, wait{rival, t.Fact})
				}
			})
			continue
		}
		for _, rival := range rivals[covered:] {
			waits = append(waits, wait{rival, t.Fact})
		}
	}
	return waits
}
