package pddl

import (
	"slices"

	"regpocl/internal/base/decimal"
)

// Ids index the slices of a Task. A VarID indexes the Vars of the enclosing
// action, axiom or goal.
type (
	TypeID      int32
	ObjectID    int32
	PredicateID int32
	FunctionID  int32
	ActionID    int32
	VarID       int32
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
	Functions  []Function // static functions; total-cost, under whatever name, is not among them
	Actions    []Action
	Axioms     []Axiom

	Init     []Atom // ground and true; may repeat
	Values   []Value
	Goal     Formula
	GoalVars []Var

	// HasCosts is set by a metric that minimises total-cost. Without one every step costs 1.
	HasCosts bool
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

// Function is a numeric function that no action changes.
type Function struct {
	Pos    Pos
	Name   string
	Params []Var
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
	And    Op = iota // Parts
	Or               // Parts
	Not              // Parts[0]
	Imply            // Parts[0] implies Parts[1]
	Exists           // Vars, Parts[0]
	Forall           // Vars, Parts[0]
	Holds            // Atom
	Equal            // Atom.Args[0] and Atom.Args[1]
)

// Formula is a condition.
type Formula struct {
	Pos   Pos
	Op    Op
	Atom  Atom
	Vars  []VarID
	Parts []Formula
}

// Negates reports whether the i'th operand counts with the opposite sign.
func (f *Formula) Negates(i int) bool { return f.Op == Not || f.Op == Imply && i == 0 }

// Action is an action schema.
type Action struct {
	Pos  Pos
	Name string
	// Vars holds the Arity parameters, then each quantified variable in a slot of its own.
	Vars         []Var
	Arity        int
	Precondition Formula
	Effects      []Effect
	Costs        []Cost // summed
	// Namesakes lists all the actions with this name, ascending, if there are several.
	Namesakes []ActionID
}

// Effect is an effect in normal form: for all Vars, when Condition holds
// before the step, delete Del and then add Add.
type Effect struct {
	Pos       Pos
	Vars      []VarID
	Condition Formula
	Add, Del  []Atom
}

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
