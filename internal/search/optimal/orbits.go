package optimal

import (
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
	"regpocl/internal/search/forward"
)

// orbitID numbers the sets of states that differ only by a renaming of interchangeable objects.
type orbitID int32

const noOrbit orbitID = -1

// orbits sorts the states of a space into those sets. The search goes on from real
// states and not from their normal forms, so its paths are plans as they stand.
type orbits struct {
	space    *forward.Space
	symmetry *symmetry // if nil, each state is an orbit of its own

	index       hashed.Index[orbitID]
	members     search.Store[search.NodeID] // by orbit: its first state
	hash        uint64                      // of the last state looked for
	form, other ground.FactSet
	work        search.Work
}

func newOrbits(space *forward.Space, symmetry *symmetry) *orbits {
	o := &orbits{space: space, symmetry: symmetry}
	if symmetry != nil {
		o.form, o.other = symmetry.task.NewFactSet(), symmetry.task.NewFactSet()
	}
	return o
}

// find returns a state's orbit, or noOrbit.
func (o *orbits) find(state ground.FactSet) orbitID {
	if o.symmetry == nil {
		return orbitID(o.space.Find(state))
	}
	o.work += o.symmetry.normalise(state, o.form)
	o.hash = 0
	for _, word := range o.form {
		o.hash = hashed.Mix(o.hash, word)
	}
	o.hash = hashed.Mix(o.hash, 0)
	return o.index.Find(o.hash, func(id orbitID) bool {
		member := o.space.State(*o.members.At(search.NodeID(id)))
		if slices.Equal(member, state) {
			return true
		}
		o.work += o.symmetry.normalise(member, o.other)
		return slices.Equal(o.form, o.other)
	})
}

// add gives an orbit to the state that find has just failed on, which is now in the space.
func (o *orbits) add(state search.NodeID) orbitID {
	if o.symmetry == nil {
		return orbitID(state)
	}
	o.members.Add(state)
	return o.index.Add(o.hash)
}

// Symmetry also prunes actions, before their successors are built.
// Two objects are symmetric in a state if swapping them leaves it as it is, like two
// equal parcels in one place. An action on some of them is then as good as the same action on the first few of them.

const noObject pddl.ObjectID = -1

// dropSymmetric takes all of a state's applicable actions, and keeps those that use symmetric objects in order.
func (y *symmetry) dropSymmetric(actions []ground.ActionID, state ground.FactSet, spent *search.Work) []ground.ActionID {
	y.colourObjects(state)
	*spent += search.Work(work.SymmetryState + work.SymmetryColourFact*len(y.facts) + work.SymmetryAction*len(actions))
	for _, class := range y.classes {
		y.sortByColour(class)
		for i, o := range y.sorted {
			y.previous[o] = noObject
			if i == 0 || y.colour[o] != y.colour[y.sorted[i-1]] {
				continue
			}
			*spent += search.Work(work.SymmetrySwap + work.SymmetrySwapFact*len(y.factsOf[o]))
			if y.areSymmetric(y.sorted[i-1], o, state) {
				y.previous[o] = y.sorted[i-1]
			}
		}
	}
	return slices.DeleteFunc(actions, func(a ground.ActionID) bool {
		objects := y.objectsOf(a)
		return slices.ContainsFunc(objects, func(o pddl.ObjectID) bool {
			return y.previous[o] != noObject && !slices.Contains(objects, y.previous[o])
		})
	})
}

func (y *symmetry) areSymmetric(a, b pddl.ObjectID, state ground.FactSet) bool {
	y.name[a], y.name[b] = b, a
	moves := func(f ground.Fact) bool { return state.Has(f) && !state.Has(y.image(f)) }
	symmetric := !slices.ContainsFunc(y.factsOf[a], moves) && !slices.ContainsFunc(y.factsOf[b], moves)
	y.name[a], y.name[b] = a, b
	return symmetric
}

// objectsOf lists the objects in an action's facts. Its arguments would not do, since pruning may have made one of many stand for all.
func (y *symmetry) objectsOf(id ground.ActionID) []pddl.ObjectID {
	if y.objects[id] == nil {
		a := &y.task.Actions[id]
		facts, objects := slices.Concat(a.Pre, a.Add, a.Del), []pddl.ObjectID{}
		for _, e := range a.Effects {
			facts = append(append(append(facts, e.Cond...), e.Add...), e.Del...)
		}
		for _, f := range facts {
			objects = append(objects, y.task.Facts[f].Args...)
		}
		slices.Sort(objects)
		y.objects[id] = slices.Clone(slices.Compact(objects))
	}
	return y.objects[id]
}
