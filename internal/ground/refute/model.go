// Package refute proves that a small task has no plan, and says why.
//
// It explores an over-approximation: every plan of the task is a path in it, so if no path ends in the goal,
// there is no plan. A state has a truth for each atom, which may be unknown, a range for each fluent, a count
// of the running copies of each step and, if time is heeded, a zone for their clocks. Steps may overlap their
// own copies, happenings may coincide, and no separation is asked for.
//
// The task is read from the syntax tree, so that no proof rests on floats, and so that a reason can speak of
// what the grounder drops. The package never finds a plan: a path to the goal only means that it has no proof.
package refute

import (
	"cmp"
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground/refute/interval"
	"regpocl/internal/pddl"
)

// Ids index the slices of a model.
type (
	atomID   int32
	fluentID int32
)

// model is a ground task with its conditions as they were written.
type model struct {
	source *pddl.Task
	values *pddl.Evaluator
	// given holds the values in :init, by name.
	given   map[string]decimal.Number
	atoms   []atom
	fluents []fluent
	steps   []*step
	// timed holds the timed literals, one happening for each time, in order.
	timed []*happening
	// strata holds the rules for derived atoms, the lowest stratum first.
	strata [][]rule
	// goals are the conjuncts of the goal.
	goals []*condition
	// comparisons are all those in conditions.
	comparisons []*comparison
}

type atom struct {
	name      string
	predicate pddl.PredicateID
	initial   bool
	// bodies are those of the rules that derive it.
	bodies []*condition
}

// fluent is a function that actions change, with its arguments. One without a name holds the duration of a running step.
type fluent struct {
	name     string
	function pddl.FunctionID
	initial  interval.Range
	assigned bool
}

type rule struct {
	head atomID
	body *condition
}

// step is a ground action. An instant one has only a start.
type step struct {
	call       pddl.Call
	start, end *happening
	invariant  []*condition
	// duration is a constant, unless bounds read fluents. Then it is a fluent that the start sets from them.
	duration *expression
	bounds   []durationBound
	// defect says why the step can never apply, whatever the state. It is usually empty.
	defect string
}

type durationBound struct {
	relation pddl.Relation
	value    *expression
}

// happening is a start, an end, or the timed literals of one time.
type happening struct {
	step    *step // nil for timed literals
	needs   []*condition
	effects []effect
	time    interval.Range // of timed literals
}

type effect struct {
	when    *condition
	writes  []literal
	updates []update
}

type literal struct {
	atom     atomID
	positive bool
}

func (l literal) negated() literal { return literal{l.atom, !l.positive} }

type update struct {
	op     pddl.UpdateOp
	fluent fluentID
	value  *expression
}

func (s *step) happenings() []*happening {
	if s.end == nil {
		return []*happening{s.start}
	}
	return []*happening{s.start, s.end}
}

// last is the happening that completes the step.
func (s *step) last() *happening { return cmp.Or(s.end, s.start) }

// mayTakeNoTime reports whether a durative step's two ends may share a time. It then has no condition over all.
func (s *step) mayTakeNoTime() bool {
	return s.end != nil && (s.bounds != nil || s.duration.constant.Lo == 0)
}

// mayGive reports whether some effect writes a literal.
func (h *happening) mayGive(l literal) bool {
	return slices.ContainsFunc(h.effects, func(e effect) bool { return slices.Contains(e.writes, l) })
}

func anyMayGive(happenings []*happening, l literal) bool {
	return slices.ContainsFunc(happenings, func(h *happening) bool { return h.mayGive(l) })
}

// surelyGives reports whether a literal holds after the happening, whatever the state. An add wins over a delete.
func (h *happening) surelyGives(l literal) bool {
	isSure := func(e effect) bool { return e.when == always && slices.Contains(e.writes, l) }
	return slices.ContainsFunc(h.effects, isSure) && (l.positive || !h.mayGive(l.negated()))
}

// hasUpdate reports whether some numeric effect passes a test.
func (h *happening) hasUpdate(test func(update) bool) bool {
	return slices.ContainsFunc(h.effects, func(e effect) bool { return slices.ContainsFunc(e.updates, test) })
}

// mayMove reports whether the happening may move a fluent that way.
func (h *happening) mayMove(f fluentID, way direction) bool {
	return h.hasUpdate(func(u update) bool { return u.fluent == f && u.way()*way >= 0 })
}

// effectIndex lists the effects of some steps by what they write.
type effectIndex struct {
	achievers map[literal][]indexedEffect
	changers  map[fluentID][]indexedEffect
}

type indexedEffect struct {
	*happening
	when  *condition
	value *expression // of an update
}

func indexEffects(steps []*step) effectIndex {
	index := effectIndex{map[literal][]indexedEffect{}, map[fluentID][]indexedEffect{}}
	for _, h := range happeningsOf(steps) {
		for _, e := range h.effects {
			for _, l := range e.writes {
				index.achievers[l] = append(index.achievers[l], indexedEffect{h, e.when, nil})
			}
			for _, u := range e.updates {
				index.changers[u.fluent] = append(index.changers[u.fluent], indexedEffect{h, e.when, u.value})
			}
		}
	}
	return index
}

func happeningsOf(steps []*step) (all []*happening) {
	for _, s := range steps {
		all = append(all, s.happenings()...)
	}
	return all
}
