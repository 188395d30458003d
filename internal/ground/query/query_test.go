package query

import (
	"slices"
	"testing"

	"regpocl/internal/pddl"
)

func TestTuplesKeepTheirIdsAndObjectsAsTheTableGrows(t *testing.T) {
	var table Tuples[pddl.PredicateID, int32]
	objects := func(id int32) []pddl.ObjectID {
		return slices.Repeat([]pddl.ObjectID{pddl.ObjectID(id / 2)}, 1+int(id/2)%3)
	}
	for want := range int32(1000) {
		if id, isNew := table.Intern(pddl.PredicateID(want%2), objects(want)); id != want || !isNew {
			t.Fatalf("tuple %d got the id %d; new: %v", want, id, isNew)
		}
	}
	for want := range int32(1000) {
		id, isNew := table.Intern(table.Head(want), objects(want))
		if id != want || isNew || !slices.Equal(table.Args(id), objects(want)) {
			t.Fatalf("tuple %d is now %d %v; new: %v", want, id, table.Args(id), isNew)
		}
	}
	if id := table.Find(0, nil); id != Absent {
		t.Errorf("found a tuple that was never added, as %d", id)
	}
}

func TestEachAssignmentStopsAndUnbinds(t *testing.T) {
	source := &pddl.Task{}
	source.Types = []pddl.Type{{Members: []pddl.ObjectID{4, 7}}}
	declared := make([]pddl.Var, 2)
	b := NewBinding(declared)
	var seen []pddl.ObjectID
	finished := b.EachAssignment(source, declared, []pddl.VarID{0, 1}, func() bool {
		seen = append(seen, b...)
		return b[0] != 7
	})
	if finished || !slices.Equal(seen, []pddl.ObjectID{4, 4, 4, 7, 7, 4}) || !slices.Equal(b, NewBinding(declared)) {
		t.Errorf("finished: %v; visited %v; left %v", finished, seen, b)
	}
}
