// Package semantics defines what the steps of one plan do, straight from the syntax tree.
// It shares no code with the planner's grounder, so that a plan which the search got
// wrong is not passed by the same mistake. It speaks only of states and of runs. What holds
// in every linearisation of a partial order is for deorder and validate to work out, each by itself.
//
// Instantiate turns the plan's steps and the goal into an [Instance], whose conditions are
// over [Facts]. Some facts are derived by [Axioms], and some stand for comparisons of [Numbers].
// A [State] applies steps, a [View] evaluates conditions, and a [Trajectory] records the
// values of the fluents along one run. A step's Footprint says which steps may share its time.
//
// A temporal plan is instantiated as its happenings, so that each end of a
// durative step is a Step, and a [Timeline] watches what lies between them.
package semantics

import (
	"fmt"

	"regpocl/internal/base/decimal"
	"regpocl/internal/base/limits"
	"regpocl/internal/pddl"
)

// Instance is a task reduced to what one plan touches. Its parts grow when a failure
// is explained, so it is for one goroutine.
type Instance struct {
	Steps []Step
	Goal  Condition

	Facts   *Facts
	Numbers *Numbers
	Axioms  *Axioms

	task     *pddl.Task
	temporal bool
	ground   *grounder
	reads    *readSets
	observer func(step int, outcome Outcome) // may be nil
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
		in.ground.instantiate(&in.Steps[i])
	}
	in.instantiateGoal()
	return in, nil
}

func newInstance(task *pddl.Task, steps int) *Instance {
	in := &Instance{task: task, Steps: limits.Make[Step](steps), temporal: task.IsTemporal()}
	in.Facts = newFacts(task, steps)
	in.Numbers = &Numbers{task: task, facts: in.Facts, values: NewValues(task)}
	in.Axioms = &Axioms{task: task, facts: in.Facts, rules: map[Fact]*rule{}}
	in.ground = newGrounder(in)
	in.reads = &readSets{task: task, facts: in.Facts, numbers: in.Numbers, steps: in.Steps}
	return in
}

// instantiateGoal comes last, since it also defines the derived facts that have been mentioned.
func (in *Instance) instantiateGoal() {
	in.Goal = in.ground.condition(&in.task.Goal, newBinding(in.task.GoalVars, nil))
	in.ground.defineDerived()
	if x := in.task.Metric.Expression; x != nil {
		in.Numbers.metric = new(in.Numbers.expression(x, binding{}))
	}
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
		return in.Facts.String(in.Steps[i].Changes[0].Literal)
	}
	return in.task.CallString(in.Steps[i].Call)
}

// CheckCost returns a *StepError if the cost of step i is undefined.
func (in *Instance) CheckCost(i int) error {
	if missing := in.Steps[i].noCost; missing != "" {
		return in.Fault(i, fmt.Errorf("its cost %s has no value in :init", missing))
	}
	return nil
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
