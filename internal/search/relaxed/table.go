package relaxed

// This file has the additive heuristic as plan-space search uses it: the cost and the effort of each fact.

import (
	"math"
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// Estimate is what it takes to get a fact, as Younes and Simmons count it.
type Estimate struct {
	Cost float32 // in average steps; infinite if the fact cannot be had
	Work float32 // open conditions to close on the way, the fact among them
	By   ground.OperatorID
}

var impossible = Estimate{float32(math.Inf(1)), float32(math.Inf(1)), ground.NoOperator}

// MaxWork keeps sums of work finite.
const MaxWork = 1e9

// Table holds the estimates from one state. It works each out when first asked.
type Table struct {
	explorer updater
	best     []Estimate // by fact; Work is 0 until known
	anew     []Estimate
	known    []ground.Fact
	// Fallback, if set, answers for the facts that cannot be had from the state.
	Fallback *Table
}

// NewTable returns a table for one goroutine, to be filled by From.
func NewTable(g *Graph) *Table {
	facts := len(g.Task.Facts)
	return &Table{explorer: updater{Explorer: NewExplorer(g, Efforts), recursive: g.Task.HasDerived()}, best: make([]Estimate, facts), anew: make([]Estimate, facts)}
}

// From makes the table one of estimates from state. That is quick if few costs differ from the last state's.
func (t *Table) From(state ground.FactSet) search.Work {
	for _, f := range t.known {
		t.best[f].Work, t.anew[f].Work = 0, 0
	}
	t.known = t.known[:0]
	if negated := t.explorer.negated; len(negated) > 0 { // no operator adds them, so they count as free
		state = slices.Clone(state)
		state.AddAll(negated)
	}
	return t.explorer.explore(state)
}

// Bar leaves operators out of the estimates, from the next state on.
func (t *Table) Bar(operators []ground.OperatorID) {
	t.explorer.Barred = append(t.explorer.Barred, operators...)
}

// BarNone takes back every Bar.
func (t *Table) BarNone() {
	if u := &t.explorer; len(u.Barred) > 0 {
		u.Barred = u.Barred[:0]
		u.state = nil // a repair cannot give operators back
	}
}

// Reaches reports whether f can be had from the state.
func (t *Table) Reaches(f ground.Fact) bool { return t.explorer.Cost[f] != Unreachable }

// Best is the cheapest way to have f, which is free if the state holds it.
func (t *Table) Best(f ground.Fact) *Estimate {
	e := &t.best[f]
	if e.Work == 0 {
		t.fillBest(f)
	}
	return e
}

// Anew is the cheapest way to achieve f, even if the state holds it.
func (t *Table) Anew(f ground.Fact) *Estimate {
	e := &t.anew[f]
	if e.Work == 0 {
		t.fillAnew(f)
	}
	return e
}

func (t *Table) fillBest(f ground.Fact) {
	t.known = append(t.known, f)
	if t.explorer.Cost[f] == 0 && t.explorer.Supporter[f] == ground.NoOperator {
		t.best[f] = Estimate{0, 1, ground.NoOperator}
	} else if t.Reaches(f) || t.Fallback == nil {
		t.best[f] = *t.Anew(f)
	} else {
		t.best[f] = *t.Fallback.Best(f)
	}
}

func (t *Table) fillAnew(f ground.Fact) {
	task, operators := t.explorer.Task, t.explorer.operators
	t.known = append(t.known, f)
	cheapest, _ := t.explorer.cheapest(f)
	if cheapest == Unreachable {
		t.anew[f] = impossible
		if task.Facts[f].Kind == ground.NegatedDerived { // guess that one step would do
			t.anew[f] = Estimate{1, 2, ground.NoOperator}
		} else if t.Fallback != nil {
			t.anew[f] = *t.Fallback.Anew(f)
		}
		return
	}
	// Where costs have stopped growing, the cheapest achievers may form a cycle; this entry ends it.
	best := Estimate{float32(cheapest) / float32(task.Unit), 2 * MaxWork, ground.NoOperator}
	t.anew[f] = best
	for _, o := range task.Achievers[f] {
		if operators[o] != (progress{0, cheapest}) || t.mayBeCircular(f, o) {
			continue
		}
		work := float32(1)
		for _, pre := range task.Operators[o].Pre {
			work = min(work+t.Best(pre).Work, MaxWork)
		}
		if work < best.Work {
			best.Work, best.By = work, o
		}
	}
	t.anew[f] = best
}

// mayBeCircular reports whether o is a rule that could rest on f. Rules cost nothing, so
// such a one is as cheap as any, and only the one by which f was reached is safe.
func (t *Table) mayBeCircular(f ground.Fact, o ground.OperatorID) bool {
	u := &t.explorer
	return u.recursive && u.Task.Operators[o].Action == ground.NoAction && u.Supporter[f] != o && u.Supporter[f] != ground.NoOperator
}
