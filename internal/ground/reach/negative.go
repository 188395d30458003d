package reach

import (
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/ground"
	"regpocl/internal/ground/query"
	"regpocl/internal/pddl"
)

// This file makes reachability heed negative conditions. An atom of :init blocks
// whatever needs it to be false, until an action that deletes it is reached.

// negatives tracks which atoms of :init may have become false.
type negatives struct {
	// tracked marks the predicates that have atoms in :init, and that no universal effect or timed literal changes.
	tracked  []bool
	deleted  bitset.Set[ground.Fact]
	pending  []ground.Fact // deleted, and not joined yet
	triggers [][]trigger   // by predicate: the joins to run when one of its atoms is deleted
}

func newNegatives(db *Database) *negatives {
	predicates := len(db.Static)
	n := &negatives{tracked: make([]bool, predicates), deleted: bitset.New[ground.Fact](db.InitAtoms), triggers: make([][]trigger, predicates)}
	for p := range db.Atoms.All() {
		n.tracked[p] = !db.Static[p]
	}
	for i := range db.source.Actions {
		for _, e := range Effects(&db.source.Actions[i]) {
			for _, atom := range e.Del {
				n.tracked[atom.Predicate] = n.tracked[atom.Predicate] && len(e.Vars) == 0
			}
		}
	}
	for _, l := range db.source.TimedLiterals {
		n.tracked[l.Atom.Predicate] = false
	}
	return n
}

// tracks reports whether joins test the negation of an atom. One without
// variables is left to pruning, as it cannot multiply the instances.
func (n *negatives) tracks(atom *pddl.Atom) bool {
	return n != nil && n.tracked[atom.Predicate] && hasVariables(atom)
}

func hasVariables(atom *pddl.Atom) bool {
	return slices.ContainsFunc(atom.Args, func(t pddl.Term) bool { return t.IsVar })
}

// staysTrue reports whether an atom is in :init, and nothing reached so far deletes it.
func (db *Database) staysTrue(id ground.Fact) bool {
	return id != ground.NoFact && int(id) < db.InitAtoms && !db.negatives.deleted.Has(id)
}

// noteDeletes notes that a reached action may delete these atoms.
func (db *Database) noteDeletes(deletes []pddl.Atom, b query.Binding) {
	n := db.negatives
	for i := range deletes {
		if len(n.triggers[deletes[i].Predicate]) == 0 {
			continue
		}
		if id := db.Find(&deletes[i], b); db.staysTrue(id) {
			n.deleted.Add(id)
			n.pending = append(n.pending, id)
		}
	}
}

// joinDeleted runs the joins that were waiting for the pending atoms to become false.
func (r *Instances) joinDeleted() {
	n := r.negatives
	for i := 0; i < len(n.pending); i++ {
		atom := n.pending[i]
		r.run(n.triggers[r.Atoms.Head(atom)], atom)
	}
	n.pending = n.pending[:0]
}
