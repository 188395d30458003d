package randomtask

import (
	"math"
	"slices"

	"regpocl/internal/pddl"
)

// atoms is a set of ground atoms, a bit for each.
type atoms uint64

// snap is what one end of a step, or a timed literal, does in some state.
type snap struct {
	impossible        bool
	reads, adds, dels atoms
}

// join adds what happens at the same time. The result is impossible if the two interfere.
func (s snap) join(t snap) snap {
	clash := s.reads&(t.adds|t.dels) | t.reads&(s.adds|s.dels) | s.adds&t.dels | t.adds&s.dels
	return snap{s.impossible || t.impossible || clash != 0, s.reads | t.reads, s.adds | t.adds, s.dels | t.dels}
}

func (s snap) apply(to atoms) atoms { return to&^s.dels | s.adds }

// guards is a set of the bindings of a call's end effects, a bit for each.
type guards uint64

// world interprets the calls of a temporal task, and remembers the answers.
type world struct {
	task    *pddl.Task
	calls   []pddl.Call
	names   []string // of the atoms
	states  map[atoms]State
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
	state  atoms
	held   guards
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

func (w *world) state(set atoms) State {
	if w.states[set] == nil {
		s := State{}
		for i, name := range w.names {
			if set&(1<<i) != 0 {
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
	for _, part := range f.Parts {
		e.each(f.Vars, func() { set |= w.mentioned(e, part) })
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
	durative := pddl.Durative{}
	if action.Durative != nil {
		durative = *action.Durative
	}
	condition := [...]pddl.Formula{action.Precondition, durative.OverAll, durative.AtEnd}[q.moment]
	a.impossible, a.reads = !e.holds(condition) || slices.ContainsFunc(action.Costs, e.undefined), w.mentioned(e, condition)
	fire := func(effect pddl.Effect) {
		if a.reads |= w.mentioned(e, effect.Condition); e.holds(effect.Condition) {
			for _, atom := range effect.Add {
				a.adds |= w.bit(e.text(atom))
			}
			for _, atom := range effect.Del {
				a.dels |= w.bit(e.text(atom))
			}
		}
	}
	if q.moment == atStart {
		for _, effect := range action.Effects {
			e.each(effect.Vars, func() { fire(effect) })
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
	return a
}

// ticks returns the least and the most that a call may last, which cross if it cannot be applied.
func (w *world) ticks(call pddl.Call) (least, most int) {
	action := w.task.Actions[call.Action]
	if action.Durative == nil {
		return 0, 0
	}
	least, most = 1, math.MaxInt8
	for _, bound := range action.Durative.Duration {
		value := newScope(w.task, nil, action.Vars, call.Args).value(bound.Value) / Tick.Float()
		if math.IsNaN(value) || math.IsInf(value, 0) {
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

// value is NaN if a function has none.
func (e scope) value(x pddl.Expression) float64 {
	result := x.Number.Float()
	if x.Op == pddl.Fluent {
		result = math.NaN()
		for _, v := range e.task.Values {
			if v.Function == x.Function && slices.Equal(v.Args, e.objects(x.Args)) {
				result = v.Number.Float()
			}
		}
	}
	for i, part := range x.Parts {
		switch operand := e.value(part); {
		case x.Op == pddl.Negate, x.Op == pddl.Subtract && i > 0:
			result -= operand
		case x.Op == pddl.Add, i == 0:
			result += operand
		case x.Op == pddl.Multiply:
			result *= operand
		default:
			result /= operand
		}
	}
	return result
}
