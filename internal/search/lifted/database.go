// Package lifted plans for tasks that are too large to ground. It makes an action
// only when a join finds that a state, or an open condition, has a use for it.
//
// A Search goes forward. It joins each schema with the state, and passes over bindings
// that differ only in objects which nothing tells apart. It gets relaxed plans by joins
// in the other direction, from a goal to its achievers, guided by a relaxation that sees
// each argument of an atom by itself. A Part grows in the same backward way, into a ground
// task that is small enough for plan-space search.
package lifted

import (
	"context"
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/ground"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
)

// Takes reports whether the package can plan for a task: any without time, numbers or derived predicates.
func Takes(source *pddl.Task) bool {
	return !source.IsTemporal() && !source.IsNumeric() && len(source.Axioms) == 0
}

// database is one state as a database. It numbers facts as they turn up. The values of
// a cost function count as a static predicate, so that a join can ask for one to exist.
type database struct {
	ctx    context.Context
	source *pddl.Task
	// seen has the facts so far and the goals, but no actions.
	seen      *ground.Task
	index     hashed.Index[ground.Fact]
	relations []relation // by predicate, then by function
	place     []int32    // by fact: where its relation lists it, or absent
	// roles sums, for each object, a hash of each true fact that names it, with that place left blank.
	roles []uint64
	arena []pddl.ObjectID
	args  []pddl.ObjectID

	work      search.Work
	ticks     int
	cancelled bool
}

type relation struct {
	static bool
	facts  []ground.Fact
	naming [][][]ground.Fact // by position and object
}

// with lists the true facts that have an object at a position.
func (r *relation) with(position int, o pddl.ObjectID) []ground.Fact {
	if r.naming[position] == nil {
		return nil
	}
	return r.naming[position][o]
}

const absent = -1

func newDatabase(ctx context.Context, source *pddl.Task) *database {
	w := &database{ctx: ctx, source: source, seen: &ground.Task{Source: source}, roles: make([]uint64, len(source.Objects))}
	for p, static := range grounder.Static(source) {
		w.relations = append(w.relations, relation{static: static, naming: make([][][]ground.Fact, len(source.Predicates[p].Params))})
	}
	for _, f := range source.Functions {
		w.relations = append(w.relations, relation{static: true, naming: make([][][]ground.Fact, len(f.Params))})
	}
	for i := range source.Init {
		w.add(w.intern(&source.Init[i], nil))
	}
	for _, v := range source.Values {
		w.add(w.internArgs(w.relationOf(v.Function), v.Args))
	}
	return w
}

func (w *database) relationOf(f pddl.FunctionID) pddl.PredicateID {
	return pddl.PredicateID(len(w.source.Predicates) + int(f))
}

// tick counts a step of a join, and reports whether to go on. Once it has said no, no answer of the world counts.
func (w *database) tick() bool {
	if w.ticks++; w.ticks%4096 == 0 && w.ctx.Err() != nil {
		w.cancelled = true
	}
	return !w.cancelled
}

// objects returns an atom's arguments, in a buffer that the next call reuses.
func (w *database) objects(atom *pddl.Atom, b binding) []pddl.ObjectID {
	w.args = w.args[:0]
	for i := range atom.Args {
		w.args = append(w.args, b.value(&atom.Args[i]))
	}
	return w.args
}

func hashTuple(head int32, args []pddl.ObjectID) uint64 {
	hash := hashed.Mix(0, uint64(head))
	for _, o := range args {
		hash = hashed.Mix(hash, uint64(o))
	}
	return hash
}

func (w *database) locate(p pddl.PredicateID, args []pddl.ObjectID) (ground.Fact, uint64) {
	w.work += 25
	hash := hashTuple(int32(p), args)
	return w.index.Find(hash, func(f ground.Fact) bool {
		info := &w.seen.Facts[f]
		return info.Predicate == p && slices.Equal(info.Args, args)
	}), hash
}

// isTrue reports whether an atom holds, without giving it a number.
func (w *database) isTrue(atom *pddl.Atom, b binding) bool {
	f, _ := w.locate(atom.Predicate, w.objects(atom, b))
	return f != ground.NoFact && w.has(f)
}

func (w *database) intern(atom *pddl.Atom, b binding) ground.Fact {
	return w.internArgs(atom.Predicate, w.objects(atom, b))
}

func (w *database) internArgs(p pddl.PredicateID, args []pddl.ObjectID) ground.Fact {
	f, hash := w.locate(p, args)
	if f != ground.NoFact {
		return f
	}
	w.work += 100
	w.seen.Facts = append(w.seen.Facts, ground.FactInfo{Kind: ground.Atom, Predicate: p, Args: w.keep(args)})
	w.place = append(w.place, absent)
	return w.index.Add(hash)
}

// keep returns a lasting copy.
func (w *database) keep(args []pddl.ObjectID) []pddl.ObjectID {
	if len(w.arena) < len(args) {
		w.arena = make([]pddl.ObjectID, max(len(args), 4096))
	}
	kept := slices.Clip(w.arena[:copy(w.arena, args)])
	w.arena = w.arena[len(args):]
	return kept
}

func (w *database) has(f ground.Fact) bool { return w.place[f] != absent }

func (w *database) flip(f ground.Fact) {
	if w.has(f) {
		w.remove(f)
	} else {
		w.add(f)
	}
}

func (w *database) add(f ground.Fact) {
	if w.has(f) {
		return
	}
	info := &w.seen.Facts[f]
	r := &w.relations[info.Predicate]
	w.place[f], r.facts = int32(len(r.facts)), append(r.facts, f)
	for i, o := range info.Args {
		if r.naming[i] == nil {
			r.naming[i] = make([][]ground.Fact, len(w.roles))
		}
		r.naming[i][o] = append(r.naming[i][o], f)
		w.roles[o] += role(info, i)
	}
	w.work += search.Work(15 + 20*len(info.Args))
}

func (w *database) remove(f ground.Fact) {
	info := &w.seen.Facts[f]
	r := &w.relations[info.Predicate]
	w.place[r.facts[len(r.facts)-1]] = w.place[f]
	r.facts, w.place[f] = cut(r.facts, int(w.place[f])), absent
	for i, o := range info.Args {
		at := slices.Index(r.naming[i][o], f)
		r.naming[i][o] = cut(r.naming[i][o], at)
		w.roles[o] -= role(info, i)
		w.work += search.Work(25 + at/2)
	}
	w.work += 15
}

// cut puts the last fact in the place of another.
func cut(facts []ground.Fact, at int) []ground.Fact {
	facts[at] = facts[len(facts)-1]
	return facts[:len(facts)-1]
}

// role hashes what a fact says about its argument at one position.
func role(info *ground.FactInfo, position int) uint64 {
	hash := hashed.Mix(hashed.Mix(0, uint64(info.Predicate)), uint64(position))
	for i, o := range info.Args {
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

func (w *database) meets(l literal) bool { return w.has(l.fact()) == l.isPositive() }
