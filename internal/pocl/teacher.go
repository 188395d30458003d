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
	t := &Oracle{task: task, simulator: ground.NewSimulator(task), sequence: sequence, places: []int{Start: -1, Goal: len(sequence)}}
	for _, state := range t.simulator.States(sequence) {
		t.before = append(t.before, slices.Clone(state))
	}
	return t
}

// lead leaves in the queue only the right one of the children, which start at first.
func (t *Oracle) lead(s *Search, first search.NodeID) {
	s.queue.Clear()
	t.places = t.places[:len(s.plan.steps)]
	for id := first; int(id) < s.nodes.Len(); id++ {
		if t.approves(s.plan, s.nodes.At(id).Refinement) {
			s.queue.Push(id, 0)
			return
		}
	}
}

// approves gives a new step that it approves of its place.
func (t *Oracle) approves(p *Plan, r Refinement) bool {
	if !r.kind.closesCondition() {
		threat := p.threats.list[r.flaw]
		switch l, place := p.links[threat.link], t.places[threat.step]; {
		case place < t.places[l.from]:
			return r.kind == demote
		case place > t.places[l.to]:
			return r.kind == promote
		}
		return r.kind == confront
	}
	c := p.open[r.flaw]
	switch state := t.before[t.places[c.Step]]; {
	case r.kind == refute:
		return state.Has(ground.Fact(r.with))
	case r.kind == choose && p.derivation != nil: // a rule that holds may yet lead in a circle
		bodies := make([][]ground.Fact, len(t.task.Facts))
		t.simulator.Derivations(state, bodies)
		return slices.Equal(bodies[c.Fact], t.task.Operators[r.with].Pre)
	case r.kind == choose:
		return state.HasAll(t.task.Operators[r.with].Pre)
	}
	place := t.places[c.Step] - 1
	for place >= 0 && !t.gives(place, c.Fact) {
		place--
	}
	if r.kind == reuseStep {
		return t.places[r.with] == place && (r.effect == unconditional || t.before[place].HasAll(p.steps[r.with].Effects[r.effect].Cond))
	}
	op := &t.task.Operators[r.with]
	if slices.Contains(t.places, place) || op.Action != t.sequence[place] || !t.before[place].HasAll(op.Pre) {
		return false
	}
	t.places = append(t.places, place)
	return true
}

func (t *Oracle) gives(place int, f ground.Fact) bool {
	a := &t.task.Actions[t.sequence[place]]
	return slices.Contains(a.Add, f) || slices.ContainsFunc(a.Effects, func(e ground.Effect) bool {
		return slices.Contains(e.Add, f) && t.before[place].HasAll(e.Cond)
	})
}
