package ground

import (
	"context"

	"regpocl/internal/pddl"
)

// Candidates lists the instances of actions and axioms that may apply if deletes, numbers and time are ignored.
type Candidates struct {
	Calls  []pddl.Call
	Axioms []AxiomInstance
}

// AxiomInstance is an axiom with objects for the variables of its head.
type AxiomInstance struct {
	Axiom *pddl.Axiom
	Args  []pddl.ObjectID
}

// FindCandidates runs the grounder's first pass alone. It fails as Ground does.
func FindCandidates(ctx context.Context, source *pddl.Task) (found Candidates, err error) {
	work := &budget{ctx: ctx}
	defer work.recover(&err)

	r := reach(source, work)
	for i, action := range r.calls.heads {
		found.Calls = append(found.Calls, pddl.Call{Action: action, Args: r.calls.args(tupleID(i))})
	}
	for i, axiom := range r.axioms.heads {
		found.Axioms = append(found.Axioms, AxiomInstance{&source.Axioms[axiom], r.axioms.args(tupleID(i))})
	}
	return found, nil
}
