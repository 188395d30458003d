package reach

import (
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/base/hashed"
	"regpocl/internal/ground"
	"regpocl/internal/ground/query"
	"regpocl/internal/pddl"
)

// This file stores the reachable atoms, with the indexes that joins ask for.

type objectSet = bitset.Set[pddl.ObjectID]

// Database holds the reachable atoms. An atom's id is its fact, until pruning numbers the facts anew.
type Database struct {
	Static []bool // by predicate
	Atoms  query.Tuples[pddl.PredicateID, ground.Fact]
	// InitAtoms is the number of atoms in :init. They come first.
	InitAtoms int

	source *pddl.Task
	work   *Budget
	// Joins see an atom once it is published.
	published [][]ground.Fact // by predicate
	indexes   [][]*index      // by predicate
	negatives *negatives      // nil once reachability is done
	members   []objectSet     // by type, on demand
	scratch   []pddl.ObjectID
}

func newDatabase(source *pddl.Task, work *Budget) *Database {
	db := &Database{
		source:    source,
		work:      work,
		Static:    Static(source),
		published: make([][]ground.Fact, len(source.Predicates)),
		indexes:   make([][]*index, len(source.Predicates)),
		members:   make([]objectSet, len(source.Types)),
	}
	for i := range source.Init {
		atom := &source.Init[i]
		id, isNew := db.Atoms.Intern(atom.Predicate, db.Objects(atom.Args, nil))
		if isNew && db.Static[atom.Predicate] {
			db.publish(id)
		}
	}
	db.InitAtoms = db.Atoms.Len()
	return db
}

// Static marks the predicates that nothing changes or derives.
func Static(source *pddl.Task) []bool {
	static := make([]bool, len(source.Predicates))
	for p := range source.Predicates {
		static[p] = !source.Predicates[p].Derived
	}
	for _, a := range source.Actions {
		for _, e := range Effects(&a) {
			for _, atom := range slices.Concat(e.Add, e.Del) {
				static[atom.Predicate] = false
			}
		}
	}
	for _, l := range source.TimedLiterals {
		static[l.Atom.Predicate] = false
	}
	return static
}

// Effects lists an action's effects, at either end.
func Effects(a *pddl.Action) []*pddl.Effect {
	var effects []*pddl.Effect
	for i := range a.Effects {
		effects = append(effects, &a.Effects[i])
	}
	for i := 0; a.Durative != nil && i < len(a.Durative.EndEffects); i++ {
		effects = append(effects, &a.Durative.EndEffects[i].Effect)
	}
	return effects
}

// Objects returns the terms' values, in a buffer that the next call reuses.
func (db *Database) Objects(terms []pddl.Term, b query.Binding) []pddl.ObjectID {
	db.scratch = b.AppendObjects(db.scratch[:0], terms)
	return db.scratch
}

// Find returns the id of an atom whose variables are bound, or NoFact if it is not reachable.
func (db *Database) Find(atom *pddl.Atom, b query.Binding) ground.Fact {
	return db.Atoms.Find(atom.Predicate, db.Objects(atom.Args, b))
}

func (db *Database) publish(id ground.Fact) {
	p := db.Atoms.Head(id)
	db.published[p] = append(db.published[p], id)
	for _, ix := range db.indexes[p] {
		ix.add(id, db.Atoms.Args(id))
	}
}

func (db *Database) ofType(t pddl.TypeID) objectSet {
	if db.members[t] == nil {
		db.members[t] = bitset.New[pddl.ObjectID](len(db.source.Objects))
		db.members[t].AddAll(db.source.Types[t].Members)
	}
	return db.members[t]
}

// index finds the atoms of one predicate by their objects at some positions.
// It leaves out atoms with an object outside its position's domain, so that a
// Join for the trucks at a place does not wade through the parcels there.
type index struct {
	keys    []int
	domains []objectSet // by position; nil admits all
	rows    map[uint64][]ground.Fact
}

func (db *Database) index(p pddl.PredicateID, keys []int, domains []objectSet) *index {
	for _, ix := range db.indexes[p] {
		if slices.Equal(ix.keys, keys) && slices.EqualFunc(ix.domains, domains, slices.Equal) {
			return ix
		}
	}
	ix := &index{keys, domains, map[uint64][]ground.Fact{}}
	for _, id := range db.published[p] {
		ix.add(id, db.Atoms.Args(id))
	}
	db.indexes[p] = append(db.indexes[p], ix)
	return ix
}

func (ix *index) add(id ground.Fact, args []pddl.ObjectID) {
	for i, domain := range ix.domains {
		if domain != nil && !domain.Has(args[i]) {
			return
		}
	}
	key := uint64(0)
	for _, i := range ix.keys {
		key = hashed.Mix(key, uint64(args[i]))
	}
	ix.rows[key] = append(ix.rows[key], id)
}

// lookup may return atoms whose key only hashes alike.
func (ix *index) lookup(terms []pddl.Term, b query.Binding) []ground.Fact {
	key := uint64(0)
	for _, i := range ix.keys {
		key = hashed.Mix(key, uint64(b.Value(&terms[i])))
	}
	return ix.rows[key]
}
