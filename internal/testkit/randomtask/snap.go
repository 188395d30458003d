package randomtask

import (
	"maps"
	"math"
	"slices"

	"regpocl/internal/pddl"
)

// atoms is a set of ground atoms, a bit for each.
type atoms uint64

// mostFluents is how many a task on the grid may change.
const mostFluents = 4

// contents is a state on the grid. A fluent that has a value has its bit among the atoms.
type contents struct {
	atoms
	values [mostFluents]float64
}

// snap is what one end of a step, or a timed literal, does in some state.
type snap struct {
	impossible        bool
	reads, adds, dels atoms
	// These have the bits of fluents.
	moves, sets atoms
	changes     [mostFluents]change
}

// join adds what happens at the same time. The result is impossible if the two interfere.
func (s snap) join(t snap) snap {
	clash := s.reads&(t.adds|t.dels) | t.reads&(s.adds|s.dels) | s.adds&t.dels | t.adds&s.dels
	clash |= s.reads&t.moves | t.reads&s.moves | s.sets&t.moves | t.sets&s.moves
	for i, c := range t.changes {
		s.changes[i] = change{s.changes[i].sets || c.sets, s.changes[i].amount + c.amount}
	}
	return snap{s.impossible || t.impossible || clash != 0, s.reads | t.reads, s.adds | t.adds, s.dels | t.dels, s.moves | t.moves, s.sets | t.sets, s.changes}
}

func (s snap) apply(to contents) contents {
	to.atoms = to.atoms&^s.dels | s.adds | s.sets
	for i, c := range s.changes {
		to.values[i] = c.after(to.values[i])
	}
	return to
}

// guards is a set of the bindings of a call's end effects, a bit for each.
type guards uint64

// world interprets the calls of a temporal task, and remembers the answers.
type world struct {
	task    *pddl.Task
	calls   []pddl.Call
	names   []string // of the atoms
	fluents []string
	states  map[contents]State
	answers map[question]answer
}

type moment uint8

const (
	atStart moment = iota
	overAll
	atEnd
)

// question asks about one moment of a call, whose guards have held so far.
type question struct {
	call   int
	moment moment
	state  contents
	held   guards
	lasts  int // ticks
}

type answer struct {
	snap
	held guards
}

func (w *world) bit(name string) atoms {
	i := slices.Index(w.names, name)
	if i < 0 {
		i, w.names = len(w.names), append(w.names, name)
	}
	return 1 << i
}

func (w *world) slot(fluent string) int {
	if !slices.Contains(w.fluents, fluent) {
		w.fluents = append(w.fluents, fluent)
	}
	return slices.Index(w.fluents, fluent)
}

func (w *world) state(set contents) State {
	if w.states[set] == nil {
		s := State{}
		for i, name := range w.names {
			switch slot := slices.Index(w.fluents, name); {
			case set.atoms&(1<<i) == 0:
			case slot >= 0:
				s.set(name, set.values[slot])
			default:
				s[name] = true
			}
		}
		w.states[set] = derive(w.task, s)
	}
	return w.states[set]
}

// mentioned takes a derived atom to rest on all others.
func (w *world) mentioned(e scope, f pddl.Formula) (set atoms) {
	if f.Op == pddl.Holds && w.task.Predicates[f.Atom.Predicate].Derived {
		return math.MaxUint64
	}
	if f.Op == pddl.Holds {
		return w.bit(e.text(f.Atom))
	}
	if f.Op == pddl.Compare {
		return w.read(e, f.Comparison.Left) | w.read(e, f.Comparison.Right)
	}
	for _, part := range f.Parts {
		e.each(f.Vars, func() { set |= w.mentioned(e, part) })
	}
	return set
}

func (w *world) read(e scope, x pddl.Expression) (set atoms) {
	if x.Op == pddl.Fluent && w.task.Functions[x.Function].Changes {
		return w.bit(e.fluent(x.Function, x.Args))
	}
	for _, part := range x.Parts {
		set |= w.read(e, part)
	}
	return set
}

func (w *world) ask(q question) answer {
	a, known := w.answers[q]
	if !known {
		a = w.interpret(q)
		w.answers[q] = a
	}
	return a
}

func (w *world) interpret(q question) (a answer) {
	action := w.task.Actions[w.calls[q.call].Action]
	e := newScope(w.task, w.state(q.state), action.Vars, w.calls[q.call].Args)
	e.time = float64(q.lasts) * Tick.Float()
	durative, changed := pddl.Durative{}, changes{}
	if action.Durative != nil {
		durative = *action.Durative
	}
	condition := [...]pddl.Formula{action.Precondition, durative.OverAll, durative.AtEnd}[q.moment]
	a.impossible, a.reads = !e.holds(condition) || slices.ContainsFunc(action.Costs, e.undefined), w.mentioned(e, condition)
	fire := func(effect pddl.Effect) {
		a.reads |= w.mentioned(e, effect.Condition)
		if e.holds(effect.Condition) {
			for _, atom := range effect.Add {
				a.adds |= w.bit(e.text(atom))
			}
			for _, atom := range effect.Del {
				a.dels |= w.bit(e.text(atom))
			}
			for _, u := range effect.Updates {
				a.reads |= w.read(e, u.Value)
			}
			e.update(changed, effect.Updates)
		}
	}
	if q.moment == atStart {
		for _, effect := range action.Effects {
			e.each(effect.Vars, func() { fire(effect) })
		}
		for _, bound := range durative.Duration {
			a.reads |= w.read(e, bound.Value)
		}
	}
	guard := guards(1)
	for _, effect := range durative.EndEffects {
		e.each(effect.Vars, func() {
			if q.moment == atStart {
				a.reads |= w.mentioned(e, effect.AtStart)
			}
			switch held := q.held&guard != 0; {
			case q.moment == atStart && e.holds(effect.AtStart), q.moment == overAll && held && e.holds(effect.OverAll):
				a.held |= guard
			case q.moment == atEnd && held:
				fire(effect.Effect)
			}
			guard <<= 1
		})
	}
	w.enter(&a.snap, changed)
	return a
}

func (w *world) enter(s *snap, changed changes) {
	for _, fluent := range slices.Sorted(maps.Keys(changed)) {
		c := changed[fluent]
		s.moves |= w.bit(fluent)
		if c.sets {
			s.sets |= w.bit(fluent)
		}
		s.changes[w.slot(fluent)], s.impossible = c, s.impossible || math.IsNaN(c.amount)
	}
}

// ticks returns the least and the most that a call may last, which cross if it cannot be applied.
func (w *world) ticks(call pddl.Call, state contents) (least, most int) {
	action := w.task.Actions[call.Action]
	if action.Durative == nil {
		return 0, 0
	}
	least, most = 1, math.MaxInt8
	for _, bound := range action.Durative.Duration {
		value := newScope(w.task, w.state(state), action.Vars, call.Args).value(bound.Value) / Tick.Float()
		if !(math.Abs(value) <= math.MaxInt8) {
			return 1, 0
		}
		if bound.Relation != pddl.AtMost {
			least = max(least, int(math.Ceil(value)))
		}
		if bound.Relation != pddl.AtLeast {
			most = min(most, int(math.Floor(value)))
		}
	}
	return least, most
}
