package ground

import (
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/pddl"
)

type objectSet = bitset.Set[pddl.ObjectID]

// binding gives each variable of an action, axiom or goal its object.
type binding []pddl.ObjectID

func (b binding) value(t *pddl.Term) pddl.ObjectID {
	if t.IsVar {
		return b[t.Var]
	}
	return t.Object
}

// database holds the reachable atoms and the indexes that joins ask for.
type database struct {
	source *pddl.Task
	work   *budget
	static []bool // by predicate

	atoms   tuples[pddl.PredicateID]
	initial int // atoms below this id are in :init

	// Joins see an atom once it is published.
	published [][]tupleID // by predicate
	indexes   [][]*index  // by predicate

	gates *gates // only during reachability

	members []objectSet // by type, on demand
	scratch []pddl.ObjectID
}

func newDatabase(source *pddl.Task, work *budget) *database {
	db := &database{
		source:    source,
		work:      work,
		static:    Static(source),
		published: make([][]tupleID, len(source.Predicates)),
		indexes:   make([][]*index, len(source.Predicates)),
		members:   make([]objectSet, len(source.Types)),
	}
	for i := range source.Init {
		atom := &source.Init[i]
		if id, isNew := db.atoms.insert(atom.Predicate, db.objects(atom.Args, nil)); isNew && db.static[atom.Predicate] {
			db.publish(id)
		}
	}
	db.initial = db.atoms.len()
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

// objects returns the terms' values, in a buffer that the next call reuses.
func (db *database) objects(terms []pddl.Term, b binding) []pddl.ObjectID {
	db.scratch = db.scratch[:0]
	for i := range terms {
		db.scratch = append(db.scratch, b.value(&terms[i]))
	}
	return db.scratch
}

func (db *database) find(atom *pddl.Atom, b binding) tupleID {
	return db.atoms.find(atom.Predicate, db.objects(atom.Args, b))
}

func (db *database) publish(id tupleID) {
	p := db.atoms.heads[id]
	db.published[p] = append(db.published[p], id)
	for _, ix := range db.indexes[p] {
		ix.add(id, db.atoms.args(id))
	}
}

func (db *database) ofType(t pddl.TypeID) objectSet {
	if db.members[t] == nil {
		db.members[t] = bitset.New[pddl.ObjectID](len(db.source.Objects))
		db.members[t].AddAll(db.source.Types[t].Members)
	}
	return db.members[t]
}

// index finds the atoms of one predicate by their objects at some positions.
// It leaves out atoms with an object outside its position's domain, so that a
// join for the trucks at a place does not wade through the parcels there.
type index struct {
	keys    []int
	domains []objectSet // by position; nil admits all
	rows    map[uint64][]tupleID
}

func (db *database) index(p pddl.PredicateID, keys []int, domains []objectSet) *index {
	for _, ix := range db.indexes[p] {
		if slices.Equal(ix.keys, keys) && slices.EqualFunc(ix.domains, domains, slices.Equal) {
			return ix
		}
	}
	ix := &index{keys, domains, map[uint64][]tupleID{}}
	for _, id := range db.published[p] {
		ix.add(id, db.atoms.args(id))
	}
	db.indexes[p] = append(db.indexes[p], ix)
	return ix
}

func (ix *index) add(id tupleID, args []pddl.ObjectID) {
	for i, domain := range ix.domains {
		if domain != nil && !domain.Has(args[i]) {
			return
		}
	}
	key := uint64(0)
	for _, i := range ix.keys {
		key = mix(key, args[i])
	}
	ix.rows[key] = append(ix.rows[key], id)
}

// lookup may return atoms whose key only hashes alike.
func (ix *index) lookup(terms []pddl.Term, b binding) []tupleID {
	key := uint64(0)
	for _, i := range ix.keys {
		key = mix(key, b.value(&terms[i]))
	}
	return ix.rows[key]
}
