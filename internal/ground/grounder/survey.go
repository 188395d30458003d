package grounder

import (
	"context"
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/ground/numeric"
	"regpocl/internal/ground/prune"
	"regpocl/internal/ground/reach"
	"regpocl/internal/pddl"
)

// This file gathers what an explanation needs to know of a task before it is pruned.

// Survey is what can happen in a task when deletes are ignored, whatever its goal.
// It is for explanations, which speak of things that a Task has dropped.
type Survey struct {
	// Instances counts the ground actions of each schema that may apply.
	Instances []int
	// Atoms lists, by predicate, the arguments for which it may be true.
	Atoms [][][]pddl.ObjectID
	// Uncosted lists the calls that were dropped because their cost is not defined.
	Uncosted []Uncosted
	// Unvalued lists those whose duration, or one of whose numeric effects, has no value.
	Unvalued []Unvalued
	// Shortfalls lists the numeric conditions that can never hold, though all else that they stand beside can. Those nearest to the goal come first.
	Shortfalls []Shortfall

	db       *reach.Database
	constant ground.FactSet
}

// Uncosted is a call, and the function and arguments that have no value in :init.
type Uncosted struct {
	Call     pddl.Call
	Function pddl.FunctionID
	Args     []pddl.ObjectID
}

// Unvalued is a call, and what is wrong with it, to follow "its".
type Unvalued struct {
	Call pddl.Call
	Why  string
}

// NewSurvey fails as Ground does.
func NewSurvey(ctx context.Context, source *pddl.Task) (s *Survey, err error) {
	work := &reach.Budget{Context: ctx}
	defer work.Recover(&err)

	b := instantiate(source, Options{}, work)
	task := b.task
	task.Index()
	var short []Shortfall
	if task.Numbers != nil {
		short = shortfalls(task)
	}
	reachable := prune.DropUnreachable(task)
	s = &Survey{
		Instances: make([]int, len(source.Actions)), Atoms: make([][][]pddl.ObjectID, len(source.Predicates)),
		Uncosted: b.uncosted, Unvalued: b.unvalued, Shortfalls: short, db: b.Database, constant: prune.NeverDeleted(task),
	}
	for i := range task.Actions {
		if a := &task.Actions[i]; a.Snap() == ground.Instantaneous || a.Snap() == ground.Start {
			s.Instances[a.Call.Action]++
		}
	}
	for f := range reachable.All() {
		if info := task.Facts[f]; info.Kind == ground.Atom || info.Kind == ground.Derived {
			s.Atoms[info.Predicate] = append(s.Atoms[info.Predicate], info.Args)
		}
	}
	return s, nil
}

// IsStatic reports whether nothing changes or derives a predicate.
func (s *Survey) IsStatic(p pddl.PredicateID) bool { return s.db.Static[p] }

// AlwaysHolds reports whether an atom is in :init and never deleted.
func (s *Survey) AlwaysHolds(p pddl.PredicateID, args []pddl.ObjectID) bool {
	id := s.db.Atoms.Find(p, args)
	return id != ground.NoFact && s.constant.Has(id)
}

// Shortfall is a numeric condition that can never hold.
type Shortfall struct {
	// Call needs it, unless it is a goal.
	Call *pddl.Call
	*ground.Comparison
	// Variables are those of its terms.
	Variables []numeric.VariableInfo
	// Blocked says that some action would help, but can never be applied itself.
	Blocked bool
	// Assigned says that some action gives a variable of it a value, which does not do.
	Assigned bool
	// Needed says that an unreachable goal depends on it.
	Needed bool
}

// shortfalls looks at a task that is indexed and not yet pruned. It works backward from the unreachable goals.
func shortfalls(t *ground.Task) (found []Shortfall) {
	reachable := prune.Reachable(t)
	assigned := make([]bool, len(t.Numbers.Variables))
	for i := range t.Actions {
		for _, u := range t.Actions[i].Updates() {
			assigned[u.Variable] = assigned[u.Variable] || u.Assigns
		}
	}
	wanted := t.NewWorklist()
	visit := func(call *pddl.Call, conditions []ground.Fact, needed bool) {
		missing := slices.DeleteFunc(slices.Clone(conditions), reachable.Has)
		if needed {
			wanted.Add(missing...)
		}
		if slices.ContainsFunc(missing, func(f ground.Fact) bool { return !t.IsNumericCondition(f) }) {
			return
		}
		for _, f := range missing {
			s := Shortfall{Call: call, Comparison: t.Facts[f].Comparison, Blocked: len(t.Achievers[f]) > 0, Needed: needed}
			for _, term := range s.Terms {
				s.Variables = append(s.Variables, t.Numbers.Variables[term.Variable])
				s.Assigned = s.Assigned || assigned[term.Variable]
			}
			found = append(found, s)
		}
	}
	visit(nil, t.Goal, true)
	for f := range wanted.Drain {
		for _, o := range t.Achievers[f] {
			var call *pddl.Call
			if id := t.Operators[o].Action; id != ground.NoAction {
				call = new(t.Actions[id].Call)
			}
			visit(call, t.Operators[o].Pre, true)
		}
	}
	for i := range t.Actions {
		visit(new(t.Actions[i].Call), t.Actions[i].Pre, false)
	}
	return found
}
