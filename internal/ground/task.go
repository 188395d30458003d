// Package ground turns a syntax tree into a task of integer facts and actions.
//
// It works in four passes. Reachability finds, by indexed joins, the atoms and
// action instances that could occur if nothing were ever deleted. Instantiation
// writes out their conditions and effects. Pruning drops what is constant or
// cannot serve the goal. Last come the mutexes: pairs of facts that no
// reachable state holds together.
//
// Every condition of the result is a plain list of facts. A negated atom is a
// fact of its own that actions keep up to date. A disjunction is a defined
// fact, true when the body of one of its rules is, so nothing is multiplied out.
package ground

import (
	"regpocl/internal/base/bitset"
	"regpocl/internal/base/decimal"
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

// Task is a ground planning task.
type Task struct {
	Source *pddl.Task

	// Facts lists the Basic facts, which actions change, and then the defined ones.
	Facts []FactInfo
	Basic int
	// NumericEnd is where the defined facts that are numeric conditions end. They come first.
	NumericEnd int

	Init    FactSet // basic facts and values only
	Goal    []Fact
	Actions []Action
	Unit    int32 // the effort of an average action

	// Rules define disjunctions and derived atoms.
	Rules []Rule
	// Negations holds the negated derived atoms, a slice for each stratum.
	Negations [][]Negation

	Operators []RelaxedOperator
	// Achievers lists, for each fact, the operators that give it.
	Achievers [][]OperatorID
	Mutexes   *Mutexes

	// Snaps is nil unless the actions are the happenings of a temporal task.
	Snaps *SnapActions
	// Numbers is nil unless it has numeric fluents.
	Numbers    *Numbers
	valueWords int
}

// FactKind says what a fact stands for.
type FactKind uint8

// The kinds of fact. The first three are basic.
const (
	Atom FactKind = iota
	NegatedAtom
	Running // our own bookkeeping, such as that a step has started and not ended
	Disjunction
	Derived
	NegatedDerived
	NumericCondition
)

// FactInfo describes a fact. A Disjunction has no predicate, nor has a Running or a Compared fact.
type FactInfo struct {
	Kind       FactKind
	Predicate  pddl.PredicateID
	Args       []pddl.ObjectID
	Comparison *Comparison
}

// Action is a ground action. It deletes first and then adds.
type Action struct {
	Call          pddl.Call
	Pre, Add, Del []Fact
	Effects       []Effect
	Cost          decimal.Number
	// Effort is what searches count for the action: Task.Unit on average, more
	// when it is dear, and never 0, so that free actions cannot pile up unnoticed.
	Effort int32

	updates *[]Update
	Timing  *Timing // nil unless it is a start, an end, a timed literal or of a Squeezed task
}

// Effect is a conditional effect.
type Effect struct {
	Cond, Add, Del []Fact
	// Off holds exactly when Cond does not. It is NoFact if it cannot hold, or
	// if the effect deletes nothing.
	Off Fact
}

// Rule makes a defined fact true in any state that holds Body.
type Rule struct {
	Head Fact
	Body []Fact
}

// Negation makes Fact true in any state in which Of cannot be derived.
type Negation struct{ Fact, Of Fact }

// RelaxedOperator is one way to get facts, with deletes left out: an action's
// unconditional effect, one of its conditional effects, or a rule.
type RelaxedOperator struct {
	Action   ActionID // NoAction for a rule
	Effort   int32
	Pre, Add []Fact
}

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
	case Running:
		return "(running ...)"
	case Disjunction:
		return "(or ...)"
	case NegatedAtom, NegatedDerived:
		return "(not " + t.Source.AtomString(info.Predicate, info.Args) + ")"
	default:
		return t.Source.AtomString(info.Predicate, info.Args)
	}
}

// Calls names the actions of a sequential plan.
func (t *Task) Calls(sequence []ActionID) []pddl.Call {
	calls := make([]pddl.Call, len(sequence))
	for i, a := range sequence {
		calls[i] = t.Actions[a].Call
	}
	return calls
}

// Cost sums the costs of a sequential plan.
func (t *Task) Cost(sequence []ActionID) (cost decimal.Number) {
	for _, a := range sequence {
		cost = cost.Add(t.Actions[a].Cost)
	}
	return cost
}
