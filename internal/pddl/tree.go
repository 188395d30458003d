package pddl

import (
	"context"
	"slices"

	"regpocl/internal/base/decimal"
)

// This file defines the checked syntax tree.

// Ids index the slices of a Task. A VarID indexes the Vars of the enclosing
// action, axiom or goal.
type (
	TypeID      int32
	ObjectID    int32
	PredicateID int32
	FunctionID  int32
	ActionID    int32
	VarID       int32
	// TimedLiteralID indexes TimedLiterals.
	TimedLiteralID int32
)

// Pos is a place in a source file. Line and Column count from 1, in characters.
type Pos struct {
	File         *File
	Line, Column int32
}

// File is a source file after decoding.
type File struct {
	Name string
	Text string
}

// Task is a checked domain and problem. Every name is resolved and in lower case.
type Task struct {
	Domain, Problem string

	Types      []Type   // Types[0] is object
	Objects    []Object // constants first
	Predicates []Predicate
	Functions  []Function // total-cost, under whatever name, is among them only if Action.Costs cannot express it
	Actions    []Action
	Axioms     []Axiom

	Init   []Atom // ground and true; may repeat
	Values []Value
	// TimedLiterals are in the order of time, and those of one time are about different atoms.
	TimedLiterals []TimedLiteral
	Goal          Formula
	GoalVars      []Var

	// HasCosts is set by a metric that minimises the actions' Costs. Without a metric every step of a classical task costs 1.
	HasCosts bool
	// Metric has weights only in a temporal task, where it is total-time unless the problem says otherwise.
	Metric Metric

	numeric bool
	ctx     context.Context // see Poll; usually nil
}

// IsTemporal reports whether the task has a durative action or a timed literal.
func (t *Task) IsTemporal() bool {
	for i := range t.Actions {
		if t.Actions[i].Durative != nil {
			return true
		}
	}
	return len(t.TimedLiterals) > 0
}

// Metric says which of two plans is better.
type Metric struct {
	// Time and Cost are the weights of total-time and total-cost in a sum to minimise. Neither is negative.
	Time, Cost decimal.Number
	Constant   decimal.Number
	// Expression is any other metric, read in the last state; the weights are then 0, and no action has Costs.
	// In a task without time, its total-time is the number of steps.
	Expression *Expression
	Maximise   bool // only with an Expression
}

// Better reports whether a plan whose metric is a is better than one whose metric is b.
func (m Metric) Better(a, b decimal.Number) bool {
	if m.Maximise {
		return b.Less(a)
	}
	return a.Less(b)
}

// Value returns the weighted sum for a plan with that makespan, whose steps' costs add up to cost.
func (m Metric) Value(makespan, cost decimal.Number) decimal.Number {
	return m.Time.Mul(makespan).Add(m.Cost.Mul(cost)).Add(m.Constant)
}

// TimedLiteral makes a ground atom true at some time, or false if Negated, whatever the plan does.
type TimedLiteral struct {
	Time    decimal.Number
	Atom    Atom
	Negated bool
}

// Type is a declared type, or the union that an `either` spells.
type Type struct {
	Pos     Pos
	Name    string
	Members []ObjectID // with those of its subtypes, ascending
}

// Has reports whether object belongs to t.
func (t Type) Has(object ObjectID) bool {
	_, found := slices.BinarySearch(t.Members, object)
	return found
}

// Object is an object or a constant.
type Object struct {
	Pos  Pos
	Name string
}

// Var is a parameter or a quantified variable. Its name includes the question mark.
type Var struct {
	Pos  Pos
	Name string
	Type TypeID
}

// Predicate is a declared predicate.
type Predicate struct {
	Pos     Pos
	Name    string
	Params  []Var
	Derived bool
	// Stratum orders derived predicates: an axiom negates only those of lower strata.
	Stratum int
}

// Function is a declared numeric function. With objects for its parameters, it is a fluent.
type Function struct {
	Pos     Pos
	Name    string
	Params  []Var
	Changes bool // some action has an Update of it
}

// Value is a function's value in :init.
type Value struct {
	Pos      Pos
	Function FunctionID
	Args     []ObjectID
	Number   decimal.Number
}

// Term is a variable if IsVar, else an object.
type Term struct {
	Pos    Pos
	IsVar  bool
	Var    VarID
	Object ObjectID
}

// Atom is a predicate with its arguments.
type Atom struct {
	Pos       Pos
	Predicate PredicateID
	Args      []Term
}

// Op says what kind of node a Formula is.
type Op uint8

// The kinds of formula. The zero Formula is the empty conjunction, which is true.
const (
	And     Op = iota // Parts
	Or                // Parts
	Not               // Parts[0]
	Imply             // Parts[0] implies Parts[1]
	Exists            // Vars, Parts[0]
	Forall            // Vars, Parts[0]
	Holds             // Atom
	Equal             // Atom.Args[0] and Atom.Args[1]
	Compare           // Comparison
)

// Formula is a condition.
type Formula struct {
	Pos        Pos
	Op         Op
	Atom       Atom
	Vars       []VarID
	Parts      []Formula
	Comparison *Comparison
}

// IsTrue reports whether f is the empty conjunction.
func (f *Formula) IsTrue() bool { return f.Op == And && len(f.Parts) == 0 }

// IsConjunctive reports whether f is true only if all its parts are, under all bindings of its variables.
func (f *Formula) IsConjunctive() bool { return f.Op == And || f.Op == Forall }

// Negates reports whether the i'th operand counts with the opposite sign.
func (f *Formula) Negates(i int) bool { return f.Op == Not || f.Op == Imply && i == 0 }

// Action is an action schema. Of a durative action, Precondition and Effects are those at start.
type Action struct {
	Pos  Pos
	Name string
	// Vars holds the Arity parameters, then each quantified variable in a slot of its own.
	Vars         []Var
	Arity        int
	Precondition Formula
	Effects      []Effect
	Costs        []Cost    // summed, whichever end they are at
	Durative     *Durative // nil for an instant action
	// Overloads lists all the actions with this name, ascending, if there are several.
	Overloads []ActionID
}

// Durative is what a durative action has besides its start.
type Durative struct {
	Duration []DurationBound // all must hold, in the state before the start
	// OverAll must hold between the start and the end, but not at either.
	OverAll    Formula
	AtEnd      Formula
	EndEffects []EndEffect
}

// DurationBound is one comparison in a :duration.
type DurationBound struct {
	Relation Relation
	Value    Expression
}

// EndEffect is an effect at the end of a durative action. Besides its Condition, which is about the state
// before the end, it needs AtStart to have held before the start and OverAll in between, for the same Vars.
type EndEffect struct {
	Effect
	AtStart, OverAll Formula
}

// LooksBack reports whether e depends on states before the one that it is applied in.
func (e *EndEffect) LooksBack() bool { return !e.AtStart.IsTrue() || !e.OverAll.IsTrue() }

// Effect is an effect in normal form: for all Vars, when Condition holds
// before the step, delete Del, then add Add, and make the Updates.
type Effect struct {
	Pos       Pos
	Vars      []VarID
	Condition Formula
	Add, Del  []Atom
	Updates   []Update
}

// IsPlain reports whether e has neither variables nor a condition.
func (e *Effect) IsPlain() bool { return len(e.Vars) == 0 && e.Condition.IsTrue() }

// Cost is one increase of total-cost: by a function's value if IsFunction, else by Number.
// A step whose function has no value in :init cannot be applied.
type Cost struct {
	Pos        Pos
	IsFunction bool
	Number     decimal.Number
	Function   FunctionID
	Args       []Term
}

// Axiom derives Predicate for its first Arity Vars when Body holds.
type Axiom struct {
	Pos       Pos
	Predicate PredicateID
	Vars      []Var
	Arity     int
	Body      Formula
}

// Call is an action with objects for its parameters: one step of a sequential plan.
type Call struct {
	Action ActionID
	Args   []ObjectID
}

// TimedCall is one step of a temporal plan. An instant action has no Duration.
type TimedCall struct {
	Call
	Start, Duration decimal.Number
}
