package repair

import (
	"math"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
)

// This file applies ground actions to a state, and evaluates their conditions.

// apply takes a ground action. Purpose is the role that its effects have beyond writing.
func (s *state) apply(id ground.ActionID, purpose role) bool {
	a := &s.actions[id]
	if !s.meets(a.needs) || !s.passes(a.tests) {
		s.alone[0] = id
		s.blocked = s.alone[:]
		return false
	}
	if purpose == 0 {
		for _, need := range a.needs {
			s.ask(need.variable, s.targetOf(need))
		}
	}
	if !a.plain && !s.applyConditionally(&s.task.Actions[id], purpose) {
		return false
	}
	for _, set := range a.sets {
		s.set(set, purpose)
	}
	if !a.plain {
		s.addFired(purpose)
	}
	s.pieces = append(s.pieces, piece{action: id})
	s.price += a.price
	return !s.timed || s.schedule(a.timing)
}

func (s *state) set(a assignment, purpose role) {
	s.touch(a.variable, overwrites|writes|purpose)
	s.values[a.variable] = uint64(a.value)
}

// applyConditionally makes an action's numeric effects and its deletes, and notes which conditional effects fire.
func (s *state) applyConditionally(source *ground.Action, purpose role) bool {
	s.fired = s.fired[:0]
	for i := range source.Effects {
		if s.passes(source.Effects[i].Cond) {
			s.fired = append(s.fired, &source.Effects[i])
		}
	}
	if !s.update(source.Updates()) {
		return false
	}
	s.delete(source.Del, purpose)
	for _, e := range s.fired {
		s.delete(e.Del, purpose)
	}
	return true
}

func (s *state) delete(facts []ground.Fact, purpose role) {
	for _, f := range facts {
		if l := s.literals[f]; !l.implied && s.holds(f) {
			s.set(assignment{l.variable, s.variables[l.variable].none()}, purpose)
		}
	}
}

// addFired comes after all deletes, since an add wins over one.
func (s *state) addFired(purpose role) {
	for _, e := range s.fired {
		for _, f := range e.Add {
			if !s.literals[f].implied {
				s.set(s.literals[f].assignment, purpose)
			}
		}
	}
}

// update makes numeric effects, which all read the values before any of them.
func (s *state) update(updates []ground.Update) bool {
	for i := range updates {
		u := &updates[i]
		if !u.Value.IsConstant() {
			u.Value.EachVariable(func(v ground.Variable, _ bool) { s.touch(variable(v), reads) })
		}
		if u.Assigns && len(u.Cond) == 0 {
			s.touch(variable(u.Variable), overwrites|writes)
		} else {
			s.touch(variable(u.Variable), reads|writes)
		}
		s.after[u.Variable] = s.values[u.Variable]
	}
	for i := range updates {
		u := &updates[i]
		if s.passes(u.Cond) && (u.MayConflict && s.conflicts(u, updates[:i]) || !u.Apply(s.values, s.after)) {
			return false
		}
	}
	for i := range updates {
		s.values[updates[i].Variable] = s.after[updates[i].Variable]
	}
	return true
}

// conflicts reports whether one of the earlier updates fires that a step may not make together with this one.
func (s *state) conflicts(u *ground.Update, earlier []ground.Update) bool {
	return slices.ContainsFunc(earlier, func(other ground.Update) bool { return u.ConflictsWith(&other.Effect) && s.passes(other.Cond) })
}

func (s *state) passes(tests []ground.Fact) bool {
	for _, f := range tests {
		if !s.holds(f) {
			return false
		}
	}
	return true
}

// holds evaluates a fact, and notes what that has read.
func (s *state) holds(f ground.Fact) bool {
	s.work += work.RepairPass
	switch {
	case s.task.IsBasic(f):
		l := s.literals[f]
		s.touch(l.variable, reads)
		return (s.value(l.variable) == l.value) != l.negated
	case s.task.IsNumericCondition(f):
		for _, v := range s.compared[int(f)-s.task.Basic] {
			s.touch(v, reads)
		}
		return s.task.Facts[f].Comparison.Holds(s.values)
	}
	for _, o := range s.task.Achievers[f] {
		if s.passes(s.task.Operators[o].Pre) {
			return true
		}
	}
	return false
}

func (s *state) keeps(b *bound) bool {
	if b == nil {
		return true
	}
	s.touch(b.variable, reads)
	now, least := math.Float64frombits(s.values[b.variable]), math.Float64frombits(b.bits)
	return s.values[b.variable] == b.bits || s.task.Numbers.Variables[b.variable].Better*(now-least) > 0
}
