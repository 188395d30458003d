package ground

import (
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/pddl"
)

// gates makes reachability heed negative conditions: an atom of :init keeps
// out whatever needs it to be false, until an action that deletes it is reached.
type gates struct {
	// gated marks the predicates that have atoms in :init, and whose deletes a call's arguments spell out.
	gated   []bool
	opened  bitset.Set[tupleID]
	pending []tupleID   // opened, and not joined yet
	waiting [][]trigger // by predicate
}

func newGates(db *database) *gates {
	source := db.source
	g := &gates{gated: make([]bool, len(db.static)), opened: bitset.New[tupleID](db.initial), waiting: make([][]trigger, len(db.static))}
	for _, p := range db.atoms.heads {
		g.gated[p] = !db.static[p]
	}
	for i := range source.Actions {
		for _, e := range Effects(&source.Actions[i]) {
			for _, atom := range e.Del {
				g.gated[atom.Predicate] = g.gated[atom.Predicate] && len(e.Vars) == 0
			}
		}
	}
	for _, l := range source.TimedLiterals {
		g.gated[l.Atom.Predicate] = false
	}
	return g
}

// guards reports whether a negated atom can keep an action out. One without
// variables is left to pruning, as it cannot multiply the instances.
func (g *gates) guards(atom *pddl.Atom) bool {
	return g != nil && g.gated[atom.Predicate] && hasVariables(atom)
}

func hasVariables(atom *pddl.Atom) bool {
	return slices.ContainsFunc(atom.Args, func(t pddl.Term) bool { return t.IsVar })
}

// isShut reports whether an atom is in :init, and nothing reached so far deletes it.
func (db *database) isShut(id tupleID) bool {
	return id != noTuple && int(id) < db.initial && !db.gates.opened.Has(id)
}

// open notes that a reached action may delete these atoms.
func (db *database) open(deletes []pddl.Atom, b binding) {
	for i := range deletes {
		if len(db.gates.waiting[deletes[i].Predicate]) == 0 {
			continue
		}
		if id := db.find(&deletes[i], b); db.isShut(id) {
			db.gates.opened.Add(id)
			db.gates.pending = append(db.gates.pending, id)
		}
	}
}
