package relaxed

import (
	"math"
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// A numeric condition costs what its best achiever does, and as many repeats of that as close
// the gap (Scala, Haslum and Thiébaux, 2016). Parts of a repeat count, so that every gain shows.

// push is what an operator does for a numeric condition.
type push struct {
	fact ground.Fact
	// gain is what a repeat adds to the condition's quantity, or 0 if that depends on the state.
	gain float64
}

// numbers is a graph's part for a task with numeric fluents.
type numbers struct {
	pushes [][]push // by operator
	// By variable: how far it may fall before what uses it up is barred, and the operators that may raise it.
	floors  []float64
	refills [][]ground.OperatorID
}

func newNumbers(task *ground.Task) *numbers {
	variables := len(task.Numbers.Variables)
	n := &numbers{pushes: make([][]push, len(task.Operators)), floors: slices.Repeat([]float64{math.NaN()}, variables), refills: make([][]ground.OperatorID, variables)}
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
			n.pushes[o] = append(n.pushes[o], push{f, gain})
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

// gauge is an explorer's part for a task with numeric fluents.
type gauge struct {
	values, after ground.Values
	gaps          []float64 // by fact, for the conditions that do not hold
	// repeats is, by fact, how often its supporter must be taken.
	repeats []float32
	work    int
}

func (e *Explorer) startNumbers(state ground.FactSet) {
	task := e.Task
	if e.gauge == nil {
		e.gauge = &gauge{gaps: make([]float64, task.NumericEnd), repeats: make([]float32, task.NumericEnd)}
	}
	g := e.gauge
	g.values, g.after = append(g.values[:0], task.ValuesOf(state)...), append(g.after[:0], task.ValuesOf(state)...)
	g.work = 8 * (task.NumericEnd - task.Basic)
	for f := ground.Fact(task.Basic); int(f) < task.NumericEnd; f++ {
		if state.Has(f) {
			continue
		}
		if g.gaps[f] = task.Facts[f].Comparison.Gap(g.values); g.gaps[f] <= 0 {
			e.offer(f, 0, ground.NoOperator)
		}
	}
}

// unknownRepeats is the guess for an action that does nothing for a condition now, but may in another state.
const unknownRepeats = 3

// pushAll offers what an operator of some cost does for numeric conditions.
func (e *Explorer) pushAll(o ground.OperatorID, cost int32) {
	if len(e.numbers.pushes[o]) == 0 {
		return
	}
	g, updates, applied := e.gauge, e.Task.Actions[e.Task.Operators[o].Action].Updates(), false
	g.work += 3 * len(e.numbers.pushes[o])
	for _, p := range e.numbers.pushes[o] {
		if cost >= e.Cost[p.fact] {
			continue
		}
		gap, gain := g.gaps[p.fact], p.gain
		if gain == 0 {
			if !applied {
				applied = g.apply(updates)
			}
			gain, g.work = gap-e.Task.Facts[p.fact].Comparison.Gap(g.after), g.work+20
		}
		repeats := max(1, gap/gain)
		if math.IsNaN(gap) {
			repeats = 1
		} else if !(gain > 0) {
			repeats = unknownRepeats + gap
		}
		repeats = min(repeats, mostRepeats)
		if total := min(cost+int32((repeats-1)*float64(e.fresh[o].cost)), maxCost); total < e.Cost[p.fact] {
			e.offer(p.fact, total, o)
			g.repeats[p.fact] = float32(repeats)
		}
	}
	if applied {
		g.revert(updates)
	}
}

// mostRepeats keeps costs within the buckets.
const mostRepeats = 5000

func (g *gauge) apply(updates []ground.Update) bool {
	for i := range updates {
		updates[i].Apply(g.values, g.after)
	}
	g.work += 20 * len(updates)
	return true
}

func (g *gauge) revert(updates []ground.Update) {
	for i := range updates {
		g.after[updates[i].Variable] = g.values[updates[i].Variable]
	}
}

// account is a relaxed plan's use of the variables.
type account struct {
	repeats []float32 // by action, for those in the plan
	balance []float64 // by variable
	way     []ground.OperatorID
}

// repeat counts the repeats of a numeric condition's supporter, and returns their cost beyond the first.
func (p *Planner) repeat(f ground.Fact, o ground.OperatorID) int32 {
	a, repeats := p.Task.Operators[o].Action, p.gauge.repeats[f]
	p.account.repeats[a] = max(p.account.repeats[a], repeats)
	return int32((repeats - 1) * float32(p.fresh[o].cost))
}

// refill sees that fuel runs out, which no single condition shows. It adds up what the relaxed plan
// does to each variable and, where that is more than there is, puts the cheapest way to get more into it.
func (p *Planner) refill() (size int32) {
	g, balance := p.gauge, p.account.balance
	for v := range balance {
		balance[v] = g.values.Of(ground.Variable(v)) - p.numbers.floors[v]
	}
	for _, a := range p.used {
		updates := p.Task.Actions[a].Updates()
		g.apply(updates)
		for _, u := range updates {
			balance[u.Variable] += float64(max(p.account.repeats[a], 1)) * (g.after.Of(u.Variable) - g.values.Of(u.Variable))
			g.after[u.Variable] = g.values[u.Variable]
		}
		p.account.repeats[a] = 0
	}
	for v, left := range balance {
		if !(left < 0) {
			continue
		}
		// With no way to get more in sight, the plan has to be thriftier, which counts as a few steps.
		best, bestCost, extra := ground.NoOperator, int32(Unreachable), unknownRepeats*p.Task.Unit
		for _, o := range p.numbers.refills[v] {
			if p.operators[o].missing > 0 {
				continue
			}
			updates := p.Task.Actions[p.Task.Operators[o].Action].Updates()
			g.apply(updates)
			gain := g.after.Of(ground.Variable(v)) - g.values.Of(ground.Variable(v))
			if g.revert(updates); !(gain > 0) {
				gain = -left // a full tank is filled once it has emptied
			}
			repeats := int32(min(-left/gain, mostRepeats) * float64(p.fresh[o].cost))
			if cost := p.operators[o].cost + repeats; cost < bestCost {
				best, bestCost, extra = o, cost, max(repeats-p.fresh[o].cost, 0)
			}
		}
		if size += extra; best != ground.NoOperator {
			p.Subgoals = append(p.Subgoals, Subgoal{ground.NoFact, best})
			if !p.lastsUntil(best, ground.Variable(v)) {
				size += stranded * p.Task.Unit
			}
		}
	}
	return size
}

// stranded is the steps that it counts as to run out on the way to a refill. That is most likely a dead end, but no proof of one.
const stranded = 100

// lastsUntil reports whether there is enough of a variable for the supporters that lead to an operator.
func (p *Planner) lastsUntil(o ground.OperatorID, v ground.Variable) bool {
	left, way := p.gauge.values.Of(v)-p.numbers.floors[v], append(p.account.way[:0], o)
	for i := 0; i < len(way); i++ {
		p.Task.Source.Poll()
		for _, f := range p.Task.Operators[way[i]].Pre {
			by := p.Supporter[f]
			if by == ground.NoOperator || slices.Contains(way, by) {
				continue
			}
			if way = append(way, by); p.Task.Operators[by].Action == ground.NoAction || p.Task.IsNumericCondition(f) {
				continue
			}
			for _, u := range p.Task.Actions[p.Task.Operators[by].Action].Updates() {
				if u.Variable == v && !u.Assigns {
					left += u.Value.In(p.gauge.values)
				}
			}
		}
	}
	p.account.way, p.Work = way, p.Work+search.Work(len(way)*(20+len(way)))
	return !(left < 0)
}
