package ground

import (
	"context"

	"regpocl/internal/pddl"
)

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

	db       *database
	constant FactSet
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
	work := &budget{ctx: ctx}
	defer work.recover(&err)

	reached := reach(source, work)
	task := instantiate(reached)
	task.index()
	var short []Shortfall
	if task.Numbers != nil {
		short = task.shortfalls()
	}
	reachable := task.dropUnreachable()
	s = &Survey{
		Instances: make([]int, len(source.Actions)), Atoms: make([][][]pddl.ObjectID, len(source.Predicates)),
		Uncosted: reached.uncosted, Unvalued: reached.unvalued, Shortfalls: short, db: reached.database, constant: task.neverDeleted(),
	}
	for i := range task.Actions {
		if a := &task.Actions[i]; a.Snap() == Instantaneous || a.Snap() == Start {
			s.Instances[a.Call.Action]++
		}
	}
	for f := range reachable.All() {
		if info := task.Facts[f]; info.Kind == Atom || info.Kind == Derived {
			s.Atoms[info.Predicate] = append(s.Atoms[info.Predicate], info.Args)
		}
	}
	return s, nil
}

// IsStatic reports whether nothing changes or derives a predicate.
func (s *Survey) IsStatic(p pddl.PredicateID) bool { return s.db.static[p] }

// AlwaysHolds reports whether an atom is in :init and never deleted.
func (s *Survey) AlwaysHolds(p pddl.PredicateID, args []pddl.ObjectID) bool {
	id := s.db.atoms.find(p, args)
	return id != noTuple && s.constant.Has(Fact(id))
}
