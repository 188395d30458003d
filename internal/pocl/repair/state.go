package repair

import (
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
)

// cell is all that a state holds of one variable.
type cell struct {
	bits uint64 // a value, or a number's bits
	clock
}

// clock says when a variable got its value, and when the last step that has used it since lets go of it.
type clock struct{ written, released float64 }

// access is what one step did with one variable.
type access struct {
	variable variable
	// target is what the step first asked of it, if that was one.
	target targetID
	role   role
	before cell
}

type role uint8

const (
	// reads says that what the step does may depend on the value before it.
	reads role = 1 << iota
	// overwrites says that it sets the variable, whatever that was.
	overwrites
	// supplies says that it sets the variable as part of its purpose, so that a causal link may start there.
	supplies
	// writes says that it has the variable to itself for a time.
	writes
)

// piece is a ground action that a step has taken or, without one, a path of connectors that have no side conditions.
type piece struct {
	action ground.ActionID
	target targetID
	from   value
}

// tally sums up some steps.
type tally struct {
	price float64
	busy  float64 // the sum of the durations
	end   float64 // when the last is over
}

// state takes steps, and keeps a trail by which to undo them.
type state struct {
	*model
	values ground.Values
	clocks []clock

	trail []access
	// stepStart is where the current step begins in the trail. Since then, place says where each variable's access is.
	stepStart int
	place     []int32
	pieces    []piece
	// The tally and the start are those of the current step.
	tally
	start float64
	// blocked is the actions of which one could not be taken, when a step has failed for that.
	blocked []ground.ActionID
	alone   [1]ground.ActionID

	fired []*ground.Effect
	after ground.Values
}

func newState(m *model) *state {
	n := len(m.variables)
	return &state{model: m, values: slices.Clone(m.initial), clocks: make([]clock, n), place: make([]int32, n), after: make(ground.Values, m.numeric)}
}

func (s *state) value(v variable) value { return value(s.values[v]) }

func (s *state) cell(v variable) cell { return cell{s.values[v], s.clocks[v]} }

func (s *state) setCell(v variable, c cell) { s.values[v], s.clocks[v] = c.bits, c.clock }

// beginStep returns a mark for undoTo.
func (s *state) beginStep() int {
	s.stepStart = len(s.trail)
	s.tally = tally{}
	s.blocked = nil
	return s.stepStart
}

func (s *state) undoTo(mark int) {
	for i := len(s.trail) - 1; i >= mark; i-- {
		s.setCell(s.trail[i].variable, s.trail[i].before)
	}
	s.trail = s.trail[:mark]
}

// accessOf returns the current step's access of a variable, or nil.
func (s *state) accessOf(v variable) *access {
	i := int(s.place[v])
	if i >= s.stepStart && i < len(s.trail) && s.trail[i].variable == v {
		return &s.trail[i]
	}
	return nil
}

// touch notes that the current step uses a variable, before it changes anything of it.
func (s *state) touch(v variable, r role) *access {
	if a := s.accessOf(v); a != nil {
		a.role |= r
		return a
	}
	s.work += work.RepairAccess
	s.place[v] = int32(len(s.trail))
	s.trail = append(s.trail, access{v, noTarget, r, s.cell(v)})
	return &s.trail[len(s.trail)-1]
}

// ask notes what the current step needs of a variable, unless it has used that already.
func (s *state) ask(v variable, t targetID) {
	if s.accessOf(v) == nil {
		s.touch(v, reads).target = t
	}
}

// take applies an operator and the connectors that lead to it. If it reports false, the caller must undo the step.
func (s *state) take(o *operator) bool {
	s.work += work.RepairStep
	for _, need := range o.needs {
		if s.value(need.variable) != need.value && !s.variables[need.variable].hasConnectors() {
			return false
		}
	}
	for _, need := range o.needs {
		t := s.targetOf(need)
		s.ask(need.variable, t)
		if s.value(need.variable) != need.value && s.connect(t) == nil {
			return false
		}
	}
	id := o.action
	if o.free != noVariable {
		s.ask(o.free, o.variants)
		r := s.connect(o.variants)
		if r == nil {
			return false
		}
		id = r.variant
	}
	if o.isGoal() {
		return s.passes(o.tests) && s.keeps(o.bound)
	}
	if !s.passes(o.tests) || !s.apply(id, supplies) {
		return false
	}
	for _, v := range [...]variable{o.free, o.moves} {
		if v != noVariable {
			s.accessOf(v).role &^= supplies
		}
	}
	return true
}

// connect moves a variable to a target, and returns the route. It returns nil if that fails.
func (s *state) connect(id targetID) *route {
	t := s.targets[id]
	v := t.variable
	r := s.route(t, s.value(v))
	switch {
	case !r.found:
		return nil
	case r.first == nil:
	case s.variables[v].conditional:
		for hop := r; hop.first != nil; hop = s.route(t, hop.first.to) {
			if !s.applyAny(hop.first.actions) {
				return nil
			}
		}
	default:
		s.pieces = append(s.pieces, piece{ground.NoAction, id, s.value(v)})
		s.skipAlong(v, r)
	}
	return r
}

// skipAlong takes at once all the connectors of a route that have no side conditions.
func (s *state) skipAlong(v variable, r *route) {
	price, time := s.withoutVariant(r)
	s.touch(v, writes)
	s.values[v] = uint64(r.end)
	s.price += price
	if s.timed {
		arrival := s.clocks[v].released + time
		s.clocks[v] = clock{arrival, arrival}
		s.busy += time
		s.end = max(s.end, arrival)
	}
}

func (m *model) withoutVariant(r *route) (price, time float64) {
	if r.variant == ground.NoAction {
		return r.price, r.time
	}
	variant := &m.actions[r.variant]
	return r.price - variant.price, r.time - m.durationOf(variant)
}

func (s *state) applyAny(ids []ground.ActionID) bool {
	for _, id := range ids {
		s.work += work.RepairPass
		if s.meets(s.actions[id].needs) && s.passes(s.actions[id].tests) {
			return s.apply(id, 0)
		}
	}
	s.blocked = ids
	return false
}

func (s *state) meets(needs []assignment) bool {
	for _, need := range needs {
		if s.value(need.variable) != need.value {
			return false
		}
	}
	return true
}

// timeTolerance allows for the rounding in sums of durations. It is well below the least separation.
const timeTolerance = 1e-7

// schedule starts an action as early as its variables allow, and reports whether that is in time.
func (s *state) schedule(t *timing) bool {
	start := t.earliest
	for _, u := range t.uses {
		if u.writes {
			start = max(start, s.clocks[u.variable].released-u.from)
		} else {
			start = max(start, s.clocks[u.variable].written-u.from)
		}
	}
	for _, u := range t.uses {
		c := &s.clocks[u.variable]
		if u.writes {
			s.touch(u.variable, writes)
			*c = clock{start + u.until, start + u.until}
		} else {
			s.touch(u.variable, 0)
			c.released = max(c.released, start+u.until)
		}
	}
	s.start = start
	if !t.isLiteral {
		s.busy += t.duration
		s.end = max(s.end, start+t.duration)
	}
	return start <= t.latest+timeTolerance
}
