// This file says which features of PDDL a task uses, and where. A search names the features that
// it takes and is refused any other, so a feature that is added here is at first refused by all.

package solver

import (
	"fmt"

	"regpocl/internal/ground"
	"regpocl/internal/pddl"
)

// features is a set of the features that go beyond ADL with action costs, which every search takes.
type features uint

const (
	// durations are durative actions and timed initial literals.
	durations features = 1 << iota
	// numbers are numeric fluents, conditions and metrics.
	numbers
	// generalNumbers are numbers that are more than resources. Only the ground task shows them.
	generalNumbers
	derivedPredicates
)

// The sets that several searches take.
const (
	classicalFeatures = derivedPredicates
	planSpaceFeatures = derivedPredicates | durations | numbers
	repairFeatures    = durations | numbers | generalNumbers
	forwardFeatures   = derivedPredicates | durations | numbers | generalNumbers
)

func sourceFeatures(source *pddl.Task) features {
	var used features
	if source.IsTemporal() {
		used |= durations
	}
	if source.IsNumeric() {
		used |= numbers
	}
	if len(source.Axioms) > 0 {
		used |= derivedPredicates
	}
	return used
}

// groundFeatures leaves out those of the source that grounding has compiled away.
func groundFeatures(task *ground.Task) features {
	used := sourceFeatures(task.Source)
	if task.Snaps == nil {
		used &^= durations
	}
	if task.Numbers == nil {
		used &^= numbers
	}
	if _, _, found := task.Unrefinable(); found {
		used |= generalNumbers
	}
	return used
}

// Unsupported is a place where a task uses a feature that a search does not take.
type Unsupported struct {
	At   pddl.Pos
	What string
}

// locate finds a use of one of the features. The ground task may be nil if they are the source's.
func (f features) locate(source *pddl.Task, task *ground.Task) Unsupported {
	switch {
	case f&durations != 0:
		return locateDurations(source)
	case f&numbers != 0:
		return locateNumbers(source)
	case f&generalNumbers != 0:
		at, what, _ := task.Unrefinable()
		return Unsupported{at, what}
	default:
		return Unsupported{source.Axioms[0].Body.Pos, "derived predicates"}
	}
}

func locateDurations(task *pddl.Task) Unsupported {
	for i := range task.Actions {
		a := &task.Actions[i]
		if a.Durative != nil {
			return Unsupported{a.Pos, "temporal tasks, and " + a.Name + " is a durative action"}
		}
	}
	return Unsupported{task.TimedLiterals[0].Atom.Pos, "temporal tasks, and this is a timed initial literal"}
}

func locateNumbers(task *pddl.Task) Unsupported {
	if task.Metric.Expression != nil {
		return locateMetric(task)
	}
	conditions := []*pddl.Formula{&task.Goal}
	for i := range task.Actions {
		conditions = append(conditions, &task.Actions[i].Precondition)
		for k := range task.Actions[i].Effects {
			e := &task.Actions[i].Effects[k]
			if len(e.Updates) > 0 {
				return Unsupported{e.Updates[0].Pos, "numeric fluents such as " + task.Functions[e.Updates[0].Function].Name}
			}
			conditions = append(conditions, &e.Condition)
		}
	}
	for i := range task.Axioms {
		conditions = append(conditions, &task.Axioms[i].Body)
	}
	for next := 0; next < len(conditions); next++ {
		condition := conditions[next]
		if condition.Op == pddl.Compare {
			return Unsupported{condition.Pos, "numeric conditions"}
		}
		for i := range condition.Parts {
			conditions = append(conditions, &condition.Parts[i])
		}
	}
	return Unsupported{task.Goal.Pos, "numeric conditions"} // the parser has folded the comparison away
}

// locateMetric blames the metric, unless it would be a plain cost but for an effect under a condition or a quantifier.
func locateMetric(task *pddl.Task) Unsupported {
	metric := task.Metric.Expression
	isPlain := metric.Op == pddl.Fluent && !task.Metric.Maximise
	for i := range task.Actions {
		for _, e := range task.Actions[i].Effects {
			for _, u := range e.Updates {
				if isPlain && u.Function == metric.Function && (!e.Condition.IsTrue() || len(e.Vars) > 0) {
					return Unsupported{u.Pos, "costs inside when or forall, which make " + task.Functions[u.Function].Name + " a numeric fluent"}
				}
			}
		}
	}
	return Unsupported{metric.Pos, "numeric metrics, only a least sum of fixed action costs"}
}

// UnrefinableError is the refusal of a task by plan-space search.
type UnrefinableError Unsupported

func (e *UnrefinableError) Error() string {
	return fmt.Sprintf("%v: plan-space search does not support %s; plain `regpocl solve` handles them by forward search", e.At, e.What)
}

// UnprovableError is the refusal of a task by optimal search.
type UnprovableError Unsupported

func (e *UnprovableError) Error() string {
	return fmt.Sprintf("%v: optimal search does not support %s; anytime search looks for ever better plans without a proof", e.At, e.What)
}

// WithFlags is the message for a command.
func (e *UnprovableError) WithFlags() string {
	return fmt.Sprintf("%v: --optimal does not support %s; --anytime looks for ever better plans without a proof", e.At, e.What)
}
