package relaxed

// This file extends the additive heuristic to numeric conditions.
//
// A numeric condition costs what its best achiever does, and as many repeats of that as close
// the gap (Scala, Haslum and Thiébaux, 2016). Parts of a repeat count, so that every gain shows.

import (
	"math"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
)

// numericEffect is what an operator does for a numeric condition.
type numericEffect struct {
	fact ground.Fact
	// gain is what a repeat adds to the condition's quantity, or 0 if that depends on the state.
	gain float64
}

// numbers is a graph's part for a task with numeric fluents.
type numbers struct {
	effects [][]numericEffect // by operator
	// By variable: how far it may fall before what uses it up is barred, and the operators that may raise it.
	floors  []float64
	refills [][]ground.OperatorID
}

func newNumbers(task *ground.Task) *numbers {
	variables := len(task.Numbers.Variables)
	n := &numbers{effects: make([][]numericEffect, len(task.Operators)), floors: slices.Repeat([]float64{math.NaN()}, variables), refills: make([][]ground.OperatorID, variables)}
	for o, op := range task.Operators {
		if op.Action == ground.NoAction || !task.IsNumericCondition(op.Add[0]) {
			continue
		}
		updates := task.Actions[op.Action].Updates()
		for _, f := range op.Add {
			gain, constant := task.Facts[f].Comparison.Gain(updates)
			if !constant || gain < 0 {
				gain = 0
			}
			n.effects[o] = append(n.effects[o], numericEffect{f, gain})
		}
		for _, u := range updates {
			if u.Assigns || !u.Value.IsConstant() || u.Value.Constant > 0 {
				n.refills[u.Variable] = append(n.refills[u.Variable], ground.OperatorID(o))
			}
		}
	}
	for i := range task.Actions {
		n.noteFloors(task, &task.Actions[i])
	}
	return n
}

// noteFloors looks for an action that needs enough of a variable and takes some.
func (n *numbers) noteFloors(task *ground.Task, a *ground.Action) {
	for _, u := range a.Updates() {
		if u.Assigns || !u.Value.IsConstant() || u.Value.Constant >= 0 {
			continue
		}
		for _, f := range a.Pre {
			if c := task.Facts[f].Comparison; c != nil && len(c.Terms) == 1 && c.Weight(u.Variable) > 0 {
				if floor := -c.Constant/c.Terms[0].Weight + u.Value.Constant; !(floor >= n.floors[u.Variable]) {
					n.floors[u.Variable] = floor
				}
			}
		}
	}
}

// numericState is an explorer's part for a task with numeric fluents.
type numericState struct {
	values, after ground.Values // after equals values, except between apply and revert
	gaps          []float64     // by fact, for the conditions that do not hold
	// repeats is, by fact, how often its supporter must be taken.
	repeats []float32
	work    int
}

func (e *Explorer) startNumbers(state ground.FactSet) {
	task := e.Task
	if e.numeric == nil {
		e.numeric = &numericState{gaps: make([]float64, task.NumericEnd), repeats: make([]float32, task.NumericEnd)}
	}
	n := e.numeric
	n.values = append(n.values[:0], task.ValuesOf(state)...)
	n.after = append(n.after[:0], n.values...)
	n.work = work.RelaxedGap * (task.NumericEnd - task.Basic)
	for f := ground.Fact(task.Basic); int(f) < task.NumericEnd; f++ {
		if state.Has(f) {
			continue
		}
		n.gaps[f] = task.Facts[f].Comparison.Gap(n.values)
		if n.gaps[f] <= 0 {
			e.offer(f, 0, ground.NoOperator)
		}
	}
}

// unknownRepeats is the guess for an action that does nothing for a condition now, but may in another state.
const unknownRepeats = 3

// offerNumeric offers what an operator of some cost does for numeric conditions.
func (e *Explorer) offerNumeric(o ground.OperatorID, cost int32) {
	if len(e.numbers.effects[o]) == 0 {
		return
	}
	n, updates := e.numeric, e.updatesOf(o)
	applied := false
	n.work += work.RelaxedVisit * len(e.numbers.effects[o])
	for _, effect := range e.numbers.effects[o] {
		if cost >= e.Cost[effect.fact] {
			continue
		}
		gap, gain := n.gaps[effect.fact], effect.gain
		if gain == 0 {
			if !applied {
				n.apply(updates)
				applied = true
			}
			gain = gap - e.Task.Facts[effect.fact].Comparison.Gap(n.after)
			n.work += work.RelaxedEvaluate
		}
		repeats := max(1, gap/gain)
		if math.IsNaN(gap) {
			repeats = 1
		} else if !(gain > 0) {
			repeats = unknownRepeats + gap
		}
		repeats = min(repeats, maxRepeats)
		if total := min(cost+int32((repeats-1)*float64(e.fresh[o].cost)), maxCost); total < e.Cost[effect.fact] {
			e.offer(effect.fact, total, o)
			n.repeats[effect.fact] = float32(repeats)
		}
	}
	if applied {
		n.revert(updates)
	}
}

func (g *Graph) updatesOf(o ground.OperatorID) []ground.Update {
	return g.Task.Actions[g.Task.Operators[o].Action].Updates()
}

// maxRepeats keeps costs within the buckets.
const maxRepeats = 5000

func (n *numericState) apply(updates []ground.Update) {
	for i := range updates {
		updates[i].Apply(n.values, n.after)
	}
	n.work += work.RelaxedEvaluate * len(updates)
}

func (n *numericState) revert(updates []ground.Update) {
	for i := range updates {
		n.after[updates[i].Variable] = n.values[updates[i].Variable]
	}
}
