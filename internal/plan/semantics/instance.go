// Package semantics says what the steps of one plan mean, straight from the
// syntax tree. It shares no code with the grounder, so that a plan which the
// search got wrong is not passed by the same mistake.
//
// Instantiate turns the plan's steps and the goal into conditions over facts.
// Static facts are folded away, quantifiers range only over the objects that
// static facts leave possible, and only the derived facts that the plan can
// ask about are defined. Where variables still have too many combinations, the
// independent ones are taken apart. A View then evaluates conditions, in a whole State or
// knowing only some facts. A Footprint says which steps may share a time.
//
// A temporal plan is instantiated as its happenings, so that each end of a
// durative step is a Step, and a Timeline watches what lies between them.
//
// A comparison is a fact too, called a test, whose truth follows from the exact
// values of the fluents. A Ledger records those values along one sequence, and
// bounds them over all the sequences that a partial order allows.
package semantics

import (
	"cmp"
	"fmt"
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/base/limits"
	"regpocl/internal/pddl"
)

// Instance is a task reduced to what one plan touches.
type Instance struct {
	Steps []Step
	Goal  Condition

	task     *pddl.Task
	temporal bool
	facts
	numbers
	possibles
	vast
	rules map[Fact]*rule
	// undefined lists the derived facts that have been mentioned and have no body yet.
	undefined []Fact
	values    Values
	reads     readSets
	lookedUp  []pddl.ObjectID
	observer  func(step int, outcome Outcome) // may be nil
}

// Step is an action applied to objects, or in a temporal plan any happening.
type Step struct {
	pddl.Call
	// Number counts the plan's steps from 0. The two ends of a durative one share it.
	Number       int
	Precondition Condition
	// Changes holds each literal that the step can make true, once.
	Changes []Change
	Cost    decimal.Number

	Kind Kind
	// Other is the index of the other end of a Start or an End.
	Other int
	// Invariant and Guards are those of a Start.
	Invariant Condition
	Guards    []*Guard
	// Duration is that of a Start, for the effects that read it.
	Duration decimal.Number
	// Literal is that of a Timed.
	Literal pddl.TimedLiteralID

	source  *pddl.Formula // of Precondition
	effects []effect
	// timedBy lists the fluents that the duration of a Start reads.
	timedBy []Fluent
	// noCost names a function of the cost that has no value.
	noCost string
}

// Change says that Literal holds after a step if When held before it. A step
// that deletes and adds a fact leaves it true, and When allows for that.
type Change struct {
	Literal Literal
	When    Condition
}

// effect is one binding of a pddl.Effect.
type effect struct {
	when     Condition
	add, del []Fact
	updates  []update
	source   *pddl.Formula
	binding  binding
	guard    *Guard // nil unless it looks back
	repeats  bool   // says that it stands for several bindings
}

// StepError is a fault of the step at Index, counted from 0.
type StepError struct {
	Index int
	Step  string
	Err   error
}

func (e *StepError) Error() string { return fmt.Sprintf("step %d, %s: %v", e.Index+1, e.Step, e.Err) }
func (e *StepError) Unwrap() error { return e.Err }

// Instantiate grounds calls and the goal. It fails with a *StepError if the
// arguments of a call do not fit its action.
func Instantiate(task *pddl.Task, calls []pddl.Call) (*Instance, error) {
	return newInstance(task, len(calls)).withCalls(calls)
}

func (in *Instance) withCalls(calls []pddl.Call) (*Instance, error) {
	for i, call := range calls {
		in.Steps[i].Call, in.Steps[i].Number = call, i
		if err := CheckArguments(in.task, call); err != nil {
			return nil, in.Fault(i, err)
		}
	}
	for i := range in.Steps {
		in.instantiate(&in.Steps[i])
	}
	in.instantiateGoal()
	return in, nil
}

func newInstance(task *pddl.Task, steps int) *Instance {
	in := &Instance{task: task, Steps: limits.Make[Step](steps), rules: map[Fact]*rule{}, values: NewValues(task), temporal: task.IsTemporal()}
	in.threshold = mostCombinations
	in.loadInit()
	return in
}

// instantiateGoal comes last, since it also defines the derived facts that have been mentioned.
func (in *Instance) instantiateGoal() {
	in.Goal = in.condition(&in.task.Goal, newBinding(in.task.GoalVars, nil))
	in.defineDerived()
	if x := in.task.Metric.Expression; x != nil {
		in.metric = new(in.quantity(x, binding{}))
	}
}

func (in *Instance) bindingOf(step *Step) binding {
	if step.Kind == Timed {
		return binding{}
	}
	return newBinding(in.task.Actions[step.Action].Vars, step.Args)
}

// Poll is the task's.
func (in *Instance) Poll() { in.task.Poll() }

// Cost is the sum of the steps' costs.
func (in *Instance) Cost() (total decimal.Number) {
	for i := range in.Steps {
		total = total.Add(in.Steps[i].Cost)
	}
	return total
}

// Fault blames err on step i.
func (in *Instance) Fault(i int, err error) error {
	return &StepError{Index: in.Steps[i].Number, Step: in.StepString(i), Err: err}
}

// StepString writes step i as a plan file does.
func (in *Instance) StepString(i int) string {
	if in.Steps[i].Kind == Timed {
		return in.LiteralString(in.Steps[i].Changes[0].Literal)
	}
	return in.task.CallString(in.Steps[i].Call)
}

// CheckArguments says why the arguments of a call do not fit its action, or returns nil.
func CheckArguments(task *pddl.Task, call pddl.Call) error {
	action := &task.Actions[call.Action]
	if len(call.Args) != action.Arity {
		return fmt.Errorf("wrong number of arguments: %s takes %d, not %d", action.Name, action.Arity, len(call.Args))
	}
	for i, object := range call.Args {
		if param := action.Vars[i]; !task.Types[param.Type].Has(object) {
			return fmt.Errorf("%s is not of type %s, as %s must be",
				task.Objects[object].Name, task.Types[param.Type].Name, param.Name)
		}
	}
	return nil
}

func (in *Instance) hasType(object pddl.ObjectID, t pddl.TypeID) bool {
	return in.task.Types[t].Has(object)
}

func (in *Instance) instantiate(step *Step) {
	in.Poll()
	action := &in.task.Actions[step.Action]
	b := in.bindingOf(step)
	step.source, step.Precondition = &action.Precondition, in.condition(&action.Precondition, b)
	for i := range action.Effects {
		in.addEffect(step, &action.Effects[i], b)
	}
	step.Changes = changes(step.effects)
	in.price(step, action.Costs, b)
}

func (in *Instance) addEffect(step *Step, e *pddl.Effect, b binding) {
	b = in.weigh(e.Vars, &e.Condition, b)
	if b.vast {
		in.addPieces(step, e, b)
		return
	}
	in.forEach(e.Vars, &e.Condition, true, b, func() bool {
		if when := in.within(&e.Condition, b, true); !when.Is(false) {
			step.effects = append(step.effects, in.effect(e, when, b))
		}
		return true
	})
}

func (in *Instance) effect(e *pddl.Effect, when Condition, b binding) effect {
	if len(e.Vars) > 0 {
		b = b.clone()
	}
	return effect{when: when, add: in.atoms(e.Add, b), del: in.atoms(e.Del, b), updates: in.updates(e.Updates, b), source: &e.Condition, binding: b}
}

func (in *Instance) atoms(atoms []pddl.Atom, b binding) []Fact {
	facts := make([]Fact, len(atoms))
	for i := range atoms {
		facts[i] = in.intern(atoms[i].Predicate, in.args(atoms[i].Args, b))
	}
	return facts
}

// changes regroups effects by the literal that they bring about.
func changes(effects []effect) []Change {
	writes := make([]Change, 0, 16)
	for _, e := range effects {
		for _, f := range e.add {
			writes = append(writes, Change{f.Is(true), e.when})
		}
		for _, f := range e.del {
			writes = append(writes, Change{f.Is(false), e.when})
		}
	}
	slices.SortStableFunc(writes, func(a, b Change) int { return cmp.Compare(a.Literal, b.Literal) })
	merged := make([]Change, 0, len(writes))
	for len(writes) > 0 {
		fact := writes[0].Literal.Fact()
		if len(writes) == 1 || writes[1].Literal.Fact() != fact {
			merged, writes = append(merged, writes[0]), writes[1:]
			continue
		}
		var noAdd, noDelete conjunction
		for ; len(writes) > 0 && writes[0].Literal.Fact() == fact; writes = writes[1:] {
			if writes[0].Literal.Value() {
				noAdd.add(writes[0].When.Not())
			} else {
				noDelete.add(writes[0].When.Not())
			}
		}
		var onlyDelete conjunction
		onlyDelete.add(noAdd.close())
		onlyDelete.add(noDelete.close().Not())
		for _, c := range []Change{{fact.Is(true), noAdd.close().Not()}, {fact.Is(false), onlyDelete.close()}} {
			if !c.When.Is(false) {
				merged = append(merged, c)
			}
		}
	}
	return merged
}

// Makes returns the condition under which the step makes l true.
func (s *Step) Makes(l Literal) Condition {
	i, found := slices.BinarySearchFunc(s.Changes, l, func(c Change, l Literal) int { return cmp.Compare(c.Literal, l) })
	if !found {
		return constant(false)
	}
	return s.Changes[i].When
}

func (in *Instance) price(step *Step, costs []pddl.Cost, b binding) {
	for _, cost := range costs {
		amount := cost.Number
		if cost.IsFunction {
			args := b.objects(cost.Args)
			value, known := in.values.find(cost.Function, args)
			if !known {
				step.noCost = in.task.FunctionString(cost.Function, args)
			}
			amount = value
		}
		step.Cost = step.Cost.Add(amount)
	}
	if !in.task.HasCosts && !in.temporal && in.task.Metric.Expression == nil {
		step.Cost = decimal.Int(1)
	}
}

// loadInit gives all static atoms one number. They are often most of a task, and many tables have a row for each fact.
func (in *Instance) loadInit() {
	in.findStatics()
	in.ids = make(map[string]Fact, len(in.task.Init)+len(in.Steps))
	in.atomOf = make([]atom, 0, 2*len(in.Steps))
	always := Fact(-1)
	for i := range in.task.Init {
		in.Poll()
		switch a := &in.task.Init[i]; {
		case !in.static[a.Predicate]:
			in.intern(a.Predicate, in.args(a.Args, binding{}))
		case always < 0:
			always = in.intern(a.Predicate, in.args(a.Args, binding{}))
		default:
			in.ids[string(in.key(int32(a.Predicate), in.args(a.Args, binding{})))] = always
		}
	}
	in.initial = Fact(len(in.atomOf))
}
