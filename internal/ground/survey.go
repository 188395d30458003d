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
	// Untimed lists those that have no duration.
	Untimed []Untimed

	db       *database
	constant FactSet
}

// Uncosted is a call, and the function and arguments that have no value in :init.
type Uncosted struct {
	Call     pddl.Call
	Function pddl.FunctionID
	Args     []pddl.ObjectID
}

// Untimed is a call, and why it has no positive duration.
type Untimed struct {
	Call pddl.Call
	Why  error
}

// NewSurvey fails as Ground does.
func NewSurvey(ctx context.Context, source *pddl.Task) (s *Survey, err error) {
	work := &budget{ctx: ctx}
	defer work.recover(&err)

	reached := reach(source, work)
	task := instantiate(reached)
	task.index()
	reachable := task.dropUnreachable()
	s = &Survey{
		Instances: make([]int, len(source.Actions)), Atoms: make([][][]pddl.ObjectID, len(source.Predicates)),
		Uncosted: reached.uncosted, Untimed: reached.untimed, db: reached.database, constant: task.neverDeleted(),
	}
	for i := range task.Actions {
		if a := &task.Actions[i]; a.Part() == Whole || a.Part() == Start {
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
