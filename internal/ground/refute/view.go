package refute

import (
	"slices"
)

// view is the part of a model that some conditions depend on: the atoms and fluents that they read, the steps that
// may help, and so on for those steps' conditions. To leave the other steps out of a plan makes none of it fail.
type view struct {
	*model
	goals []*condition
	// steps and timed are copies, without their effects on what is not tracked.
	steps []*step
	timed []*happening

	wanted         map[literal]bool
	trackedAtoms   []atomID
	trackedFluents []fluentID
	tracksFluent   []bool
}

// omission names effects to leave out, in order to learn whether they are what stops a goal. A view with an omission proves nothing.
type omission struct {
	literals []literal
	// The increases and decreases of these fluents are left out, if they may go that way.
	fluents []fluentID
	way     direction
}

// newView keeps the steps that the goals depend on, and those that are asked for.
func newView(m *model, goals []*condition, steps []*step, without omission) *view {
	v := &view{model: m, goals: goals, wanted: map[literal]bool{}, tracksFluent: make([]bool, len(m.fluents))}
	kept := v.findRelevant(steps)
	for _, s := range m.steps {
		if !kept[s] {
			continue
		}
		projected := new(*s)
		projected.start = v.project(s.start, projected, without)
		if s.end != nil {
			projected.end = v.project(s.end, projected, without)
		}
		v.steps = append(v.steps, projected)
	}
	for _, h := range m.timed {
		if projected := v.project(h, nil, without); len(projected.effects) > 0 {
			v.timed = append(v.timed, projected)
		}
	}
	return v
}

func (v *view) tracksAtom(a atomID) bool {
	return v.wanted[literal{a, true}] || v.wanted[literal{a, false}]
}

// relevance is the state of the backward analysis that finds what a view needs.
type relevance struct {
	*view
	effectIndex
	kept map[*step]bool
	// pending are the steps that are kept and have not been looked at.
	pending []*step
}

func (v *view) findRelevant(steps []*step) map[*step]bool {
	r := &relevance{view: v, effectIndex: indexEffects(v.model.steps), kept: map[*step]bool{}}
	r.need(v.goals)
	for _, s := range steps {
		r.keep(s)
	}
	for i := 0; i < len(r.pending); i++ {
		s := r.pending[i]
		r.need(s.invariant)
		for _, h := range s.happenings() {
			r.need(h.needs)
		}
		for _, bound := range s.bounds {
			bound.value.visit(r.track)
			r.track(s.duration.fluent)
		}
	}
	return r.kept
}

func (r *relevance) keep(s *step) {
	if !r.kept[s] {
		r.kept[s] = true
		r.pending = append(r.pending, s)
	}
}

func (r *relevance) need(conditions []*condition) {
	for _, c := range conditions {
		c.visit(r.want, r.track)
	}
}

// needExactly is for a condition that must come out just as it does in the whole task.
func (r *relevance) needExactly(c *condition) {
	c.visit(func(l literal) {
		r.want(l)
		r.want(l.negated())
	}, r.track)
}

func (r *relevance) want(l literal) {
	if r.wanted[l] {
		return
	}
	if !r.tracksAtom(l.atom) {
		r.trackedAtoms = append(r.trackedAtoms, l.atom)
	}
	r.wanted[l] = true
	for _, body := range r.atoms[l.atom].bodies {
		r.needExactly(body)
	}
	for _, e := range r.achievers[l] {
		r.keep(e.step)
		r.needExactly(e.when)
	}
	for _, e := range r.achievers[l.negated()] {
		r.needExactly(e.when)
	}
}

func (r *relevance) track(f fluentID) {
	if r.tracksFluent[f] {
		return
	}
	r.tracksFluent[f] = true
	r.trackedFluents = append(r.trackedFluents, f)
	for _, e := range r.changers[f] {
		r.keep(e.step)
		r.needExactly(e.when)
		e.value.visit(r.track)
	}
}

func (v *view) project(h *happening, of *step, without omission) *happening {
	projected := &happening{step: of, needs: h.needs, time: h.time}
	for _, e := range h.effects {
		e.writes = slices.DeleteFunc(slices.Clone(e.writes), func(l literal) bool {
			return !v.tracksAtom(l.atom) || slices.Contains(without.literals, l)
		})
		e.updates = slices.DeleteFunc(slices.Clone(e.updates), func(u update) bool {
			return !v.tracksFluent[u.fluent] || slices.Contains(without.fluents, u.fluent) && u.op.IsAdditive() && u.way()*without.way >= 0
		})
		if len(e.writes)+len(e.updates) > 0 {
			projected.effects = append(projected.effects, e)
		}
	}
	return projected
}

// happenings lists those of the steps, and then the timed ones.
func (v *view) happenings() []*happening { return append(happeningsOf(v.steps), v.timed...) }
