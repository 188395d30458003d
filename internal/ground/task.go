// Package ground defines the ground task, of integer facts and actions, and its simulator. This is
// what the searches read. Package grounder builds it, with the help of reach, prune, mutex and temporal.
//
// Every condition is a plain list of facts. A negated atom is a fact of its own, which actions keep up
// to date. A disjunction is a defined fact, true when the body of one of its rules is, so nothing is
// multiplied out. A numeric condition is a defined fact too.
//
// Once a task is finished nothing changes it, so goroutines may share it. The methods that do change
// it (KeepActions, LinkSnaps, SetEfforts, Index and AddValues) are for the passes that build it.
package ground

import (
	"regpocl/internal/base/bitset"
	"regpocl/internal/pddl"
)

// Ids index the slices of a Task.
type (
	Fact       int32
	ActionID   int32
	OperatorID int32
)

// The ids that stand for none.
const (
	NoFact     Fact       = -1
	NoAction   ActionID   = -1
	NoOperator OperatorID = -1
)

// FactSet is a set of facts, such as a state.
type FactSet = bitset.Set[Fact]

// Task is a ground planning task. Its ids are its own: a task made from it may number facts and actions anew.
type Task struct {
	Source *pddl.Task

	// Facts lists the basic facts, which actions change, then the numeric
	// conditions, and then the facts that Rules and Negations define.
	Facts []FactInfo
	// Basic and NumericEnd are the places in Facts at which the first two parts end.
	Basic, NumericEnd int

	// Init has only the basic facts and the values. Simulator.Initial adds the defined facts.
	Init    FactSet
	Goal    []Fact
	Actions []Action
	Unit    int32 // the effort of an average action

	// Rules define disjunctions and derived atoms.
	Rules []Rule
	// Negations holds the negated derived atoms, a slice for each stratum.
	Negations [][]Negation

	// Operators is the delete relaxation of the actions and the rules.
	Operators []RelaxedOperator
	// Achievers lists, for each fact, the operators that add it.
	Achievers [][]OperatorID
	// Mutexes is never nil in a finished task, though it may know nothing.
	Mutexes *Mutexes

	// Snaps is set only if durative actions are split into starts and ends. It is nil in the
	// compressed form of a temporal task, so ask IsTemporal whether the task has time.
	Snaps *SnapActions
	// Numbers is nil unless the task has numeric fluents.
	Numbers *Numbers
	// valueWords is how many words of a state hold values.
	valueWords int
}

// IsTemporal reports whether the task's plans need a schedule. Its actions may be snap actions or compressed ones.
func (t *Task) IsTemporal() bool { return t.Source.IsTemporal() }

// FactKind says what a fact stands for.
type FactKind uint8

// The kinds of fact. The first three are basic.
const (
	Atom FactKind = iota
	NegatedAtom
	Auxiliary // an auxiliary fact of a temporal task, such as that a step has started and not ended
	Disjunction
	Derived
	NegatedDerived
	NumericCondition
)

// FactInfo describes a fact.
type FactInfo struct {
	Kind       FactKind
	Predicate  pddl.PredicateID // only of an atom, derived or not, and of its negation
	Args       []pddl.ObjectID
	Comparison *Comparison // only of a NumericCondition
}

// Rule makes a defined fact true in any state that holds Body.
type Rule struct {
	Head Fact
	Body []Fact
}

// Negation makes Fact true in any state in which Of cannot be derived.
type Negation struct{ Fact, Of Fact }

// IsBasic reports whether actions, and not rules, decide f.
func (t *Task) IsBasic(f Fact) bool { return int(f) < t.Basic }

// NewFactSet returns an empty set with room for every fact and, should it become a state, every value.
func (t *Task) NewFactSet() FactSet { return make(FactSet, bitset.Words(len(t.Facts))+t.valueWords) }

// FactString spells a fact as PDDL.
func (t *Task) FactString(f Fact) string {
	info := t.Facts[f]
	switch info.Kind {
	case NumericCondition:
		return info.Comparison.Text
	case Auxiliary:
		return "(running ...)"
	case Disjunction:
		return "(or ...)"
	case NegatedAtom, NegatedDerived:
		return "(not " + t.Source.AtomString(info.Predicate, info.Args) + ")"
	default:
		return t.Source.AtomString(info.Predicate, info.Args)
	}
}

// KeepActions drops the actions that fail a test, which may also change them. The rest get new ids,
// so Index, and LinkSnaps if there are snap actions, must be called again.
func (t *Task) KeepActions(keep func(ActionID, *Action) bool) {
	n := 0
	for i := range t.Actions {
		t.Source.Poll()
		if keep(ActionID(i), &t.Actions[i]) {
			if n < i {
				t.Actions[n] = t.Actions[i]
			}
			n++
		}
	}
	t.Actions = t.Actions[:n]
}
