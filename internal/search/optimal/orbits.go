package optimal

import (
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/ground"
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
