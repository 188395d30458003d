// This file leads a search to a known plan, for learning.

package pocl

import (
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// Oracle leads a search straight to a known plan, so that the way there can be learned
// from. A valid sequence decides every flaw: a condition is supported by the last step
// that gave it, and a threat is ordered as the sequence has it.
type Oracle struct {
	task      *ground.Task
	simulator *ground.Simulator
	sequence  []ground.ActionID
	before    []ground.FactSet // the state before each place, the goal's too
	places    []int            // by step
}

// NewOracle returns one for a single search, which must be neither lazy nor an agenda that appends.
func NewOracle(task *ground.Task, sequence []ground.ActionID) *Oracle {
	o := &Oracle{task: task, simulator: ground.NewSimulator(task), sequence: sequence, places: []int{Start: -1, Goal: len(sequence)}}
	for _, state := range o.simulator.States(sequence) {
		o.before = append(o.before, slices.Clone(state))
	}
	return o
}

// lead leaves in the queue only the right one of the children, which start at first.
func (o *Oracle) lead(s *Search, first search.NodeID) {
	s.queue.Clear()
	o.places = o.places[:len(s.plan.steps)]
	for id := first; int(id) < s.nodes.Len(); id++ {
		if o.approves(s.plan, s.nodes.At(id).Refinement) {
			s.queue.Push(id, 0)
			return
		}
	}
}

// approves reports whether a refinement agrees with the sequence. If it adds a step, that step's place is noted.
func (o *Oracle) approves(p *Plan, r Refinement) bool {
	if !r.kind.closesCondition() {
		threat := p.links.threats[r.flaw]
		switch l, place := p.links.all[threat.Link], o.places[threat.Step]; {
		case place < o.places[l.From]:
			return r.kind == demote
		case place > o.places[l.To]:
			return r.kind == promote
		}
		return r.kind == confront
	}
	c := p.Open()[r.flaw]
	switch state := o.before[o.places[c.Step]]; {
	case r.kind == refute:
		return state.Has(ground.Fact(r.with))
	case r.kind == choose && p.derivation != nil: // a rule that holds may yet lead in a circle
		bodies := make([][]ground.Fact, len(o.task.Facts))
		o.simulator.Derivations(state, bodies)
		return slices.Equal(bodies[c.Fact], o.task.Operators[r.with].Pre)
	case r.kind == choose:
		return state.HasAll(o.task.Operators[r.with].Pre)
	}
	place := o.places[c.Step] - 1
	for place >= 0 && !o.gives(place, c.Fact) {
		place--
	}
	if r.kind == reuseStep {
		return o.places[r.with] == place && (r.effect == unconditional || o.before[place].HasAll(p.steps[r.with].Effects[r.effect].Cond))
	}
	op := &o.task.Operators[r.with]
	if slices.Contains(o.places, place) || op.Action != o.sequence[place] || !o.before[place].HasAll(op.Pre) {
		return false
	}
	o.places = append(o.places, place)
	return true
}

func (o *Oracle) gives(place int, f ground.Fact) bool {
	a := &o.task.Actions[o.sequence[place]]
	return slices.Contains(a.Add, f) || slices.ContainsFunc(a.Effects, func(e ground.Effect) bool {
		return slices.Contains(e.Add, f) && o.before[place].HasAll(e.Cond)
	})
}
