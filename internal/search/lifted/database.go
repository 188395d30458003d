package lifted

import (
	"context"
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/ground/query"
	"regpocl/internal/ground/reach"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
)

// database holds one state as indexed relations, and numbers facts as they turn up. The values of
// a cost function count as a static predicate, so that a join can ask for one to exist.
type database struct {
	ctx       context.Context
	source    *pddl.Task
	facts     query.Tuples[pddl.PredicateID, ground.Fact]
	relations []relation // by predicate, then by function
	place     []int32    // by fact: where its relation lists it, or absent
	// roles sums, for each object, a hash of each true fact that names it, with that place left blank.
	roles []uint64
	args  []pddl.ObjectID

	work      search.Work
	ticks     int
	cancelled bool
}

// relation lists the true facts of a predicate.
type relation struct {
	static bool
	facts  []ground.Fact
	index  [][][]ground.Fact // by position and object
}

// with lists the true facts that have an object at a position.
func (r *relation) with(position int, o pddl.ObjectID) []ground.Fact {
	if r.index[position] == nil {
		return nil
	}
	return r.index[position][o]
}

const absent = -1

func newDatabase(ctx context.Context, source *pddl.Task) *database {
	db := &database{ctx: ctx, source: source, roles: make([]uint64, len(source.Objects))}
	for p, static := range reach.Static(source) {
		db.relations = append(db.relations, relation{static: static, index: make([][][]ground.Fact, len(source.Predicates[p].Params))})
	}
	for _, f := range source.Functions {
		db.relations = append(db.relations, relation{static: true, index: make([][][]ground.Fact, len(f.Params))})
	}
	for i := range source.Init {
		db.add(db.intern(&source.Init[i], nil))
	}
	for _, v := range source.Values {
		db.add(db.internArgs(db.relationOf(v.Function), v.Args))
	}
	return db
}

func (db *database) relationOf(f pddl.FunctionID) pddl.PredicateID {
	return pddl.PredicateID(len(db.source.Predicates) + int(f))
}

// tick counts a step of a join, and reports whether to go on. Once it has said no, the result of any join may be incomplete.
func (db *database) tick() bool {
	const ticksPerPoll = 4096 // asking the context takes longer than a step
	db.ticks++
	if db.ticks%ticksPerPoll == 0 && db.ctx.Err() != nil {
		db.cancelled = true
	}
	return !db.cancelled
}

// findTrue returns an atom's fact if that holds, and otherwise NoFact. It numbers no new fact.
func (db *database) findTrue(atom *pddl.Atom, b query.Binding) ground.Fact {
	db.work += work.LiftedAtomLookup
	db.args = b.AppendObjects(db.args[:0], atom.Args)
	if f := db.facts.Find(atom.Predicate, db.args); f != ground.NoFact && db.has(f) {
		return f
	}
	return ground.NoFact
}

func (db *database) isTrue(atom *pddl.Atom, b query.Binding) bool {
	return db.findTrue(atom, b) != ground.NoFact
}

func (db *database) intern(atom *pddl.Atom, b query.Binding) ground.Fact {
	db.args = b.AppendObjects(db.args[:0], atom.Args)
	return db.internArgs(atom.Predicate, db.args)
}

func (db *database) internArgs(p pddl.PredicateID, args []pddl.ObjectID) ground.Fact {
	db.work += work.LiftedAtomLookup
	f, isNew := db.facts.Intern(p, args)
	if isNew {
		db.work += work.LiftedNewAtom
		db.place = append(db.place, absent)
	}
	return f
}

func (db *database) has(f ground.Fact) bool { return db.place[f] != absent }

func (db *database) flip(f ground.Fact) {
	if db.has(f) {
		db.remove(f)
	} else {
		db.add(f)
	}
}

func (db *database) add(f ground.Fact) {
	if db.has(f) {
		return
	}
	p, args := db.facts.Head(f), db.facts.Args(f)
	r := &db.relations[p]
	db.place[f] = int32(len(r.facts))
	r.facts = append(r.facts, f)
	for i, o := range args {
		if r.index[i] == nil {
			r.index[i] = make([][]ground.Fact, len(db.roles))
		}
		r.index[i][o] = append(r.index[i][o], f)
		db.roles[o] += role(p, args, i)
	}
	db.work += search.Work(work.LiftedFlip + work.LiftedIndexInsert*len(args))
}

func (db *database) remove(f ground.Fact) {
	p, args := db.facts.Head(f), db.facts.Args(f)
	r := &db.relations[p]
	db.place[r.facts[len(r.facts)-1]] = db.place[f]
	r.facts = swapRemove(r.facts, int(db.place[f]))
	db.place[f] = absent
	for i, o := range args {
		at := slices.Index(r.index[i][o], f)
		r.index[i][o] = swapRemove(r.index[i][o], at)
		db.roles[o] -= role(p, args, i)
		db.work += search.Work(work.LiftedIndexRemove + at/work.LiftedScansPerUnit)
	}
	db.work += work.LiftedFlip
}

// swapRemove removes a fact by putting the last one in its place.
func swapRemove(facts []ground.Fact, at int) []ground.Fact {
	facts[at] = facts[len(facts)-1]
	return facts[:len(facts)-1]
}

// role hashes what an atom says about its argument at one position.
func role(p pddl.PredicateID, args []pddl.ObjectID, position int) uint64 {
	hash := hashed.Mix(hashed.Mix(0, uint64(p)), uint64(position))
	for i, o := range args {
		if i != position {
			hash = hashed.Mix(hash, uint64(o))
		}
	}
	return hashed.Mix(hash, 0)
}

// literal is a fact that must hold or, if it is negative, the complement of one that must not.
type literal int32

func signed(f ground.Fact, positive bool) literal {
	if positive {
		return literal(f)
	}
	return ^literal(f)
}

func (l literal) isPositive() bool { return l >= 0 }

func (l literal) fact() ground.Fact { return ground.Fact(max(l, ^l)) }

func (db *database) meets(l literal) bool { return db.has(l.fact()) == l.isPositive() }
