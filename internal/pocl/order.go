// This file keeps the partial order of the steps.

package pocl

import (
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/base/limits"
)

type stepSet = bitset.Set[StepID]

// order is a partial order as two reflexive bit matrices, of successors and of predecessors. Each new ordering
// closes them transitively, so a query reads one bit. Every word that changes is saved, so that it can be put back.
type order struct {
	stride int // words in a row
	words  int // of which so many are in use
	bits   []uint64
	trail  []savedWord

	// The rest is scratch space.
	earlier, later stepSet
	keys           []uint64
	sorted         []StepID
}

type savedWord struct {
	row, word int32
	old       uint64
}

func (o *order) row(r int32) stepSet {
	at := int(r) * o.stride
	return o.bits[at : at+o.words]
}

// from is the set of s and the steps that must follow it.
func (o *order) from(s StepID) stepSet { return o.row(2 * int32(s)) }

// upTo is the set of s and the steps that must precede it.
func (o *order) upTo(s StepID) stepSet { return o.row(2*int32(s) + 1) }

// mayPrecede reports whether a could be ordered strictly before b.
func (o *order) mayPrecede(a, b StepID) bool {
	return o.bits[2*int(b)*o.stride+int(a>>6)]&(1<<(a&63)) == 0
}

// push makes room for the next step, between the start and the goal.
func (o *order) push(s StepID) {
	if int(s) == 64*o.stride {
		o.widen()
	}
	o.words = int(s>>6) + 1
	from, upTo := o.from(s), o.upTo(s)
	from.Add(s)
	from.Add(Goal)
	upTo.Add(s)
	upTo.Add(Start)
	o.from(Start).Add(s)
	o.upTo(Goal).Add(s)
}

// pop drops the newest step, whose orderings have been undone.
func (o *order) pop(s StepID) {
	o.from(Start).Remove(s)
	o.upTo(Goal).Remove(s)
	o.words = int((s-1)>>6) + 1
}

// Beyond this stride the matrices take megabytes, and twice the steps would take four times as many
// at a stroke. They then grow by about half, which leaves a guard of memory the time to act.
const widestDoubled = 64

func (o *order) widen() {
	stride := max(1, 2*o.stride)
	if o.stride >= widestDoubled {
		stride = o.stride + o.stride/4
	}
	wider := limits.Make[uint64](2 * 64 * stride * stride)
	for r := range 2 * 64 * o.stride {
		copy(wider[r*stride:], o.row(int32(r)))
	}
	o.stride, o.bits = stride, wider
	o.earlier, o.later = make(stepSet, stride), make(stepSet, stride)
}

// add puts a before b, which must be possible.
func (o *order) add(a, b StepID) {
	if !o.mayPrecede(b, a) {
		return
	}
	upToA, upToB, fromA, fromB := o.upTo(a), o.upTo(b), o.from(a), o.from(b)
	earlier, later := o.earlier[:o.words], o.later[:o.words]
	for w := range earlier {
		earlier[w] = upToA[w] &^ upToB[w]
		later[w] = fromB[w] &^ fromA[w]
	}
	o.extend(earlier, 0, later)
	o.extend(later, 1, earlier)
}

// chain puts the newest steps, from first to last, in that order for good. They must have no orderings yet.
// It fills each row at once, where add would change a bit in every earlier row for each step, and save the old word.
func (o *order) chain(first, last StepID, poll func()) {
	for s := first + 1; s <= last; s++ {
		poll()
		o.upTo(s).Union(o.upTo(s - 1))
	}
	for s := last - 1; s >= first; s-- {
		poll()
		o.from(s).Union(o.from(s + 1))
	}
}

// extend adds more to one of the two rows of each of steps.
func (o *order) extend(steps stepSet, side int32, more stepSet) {
	matrix, stride, trail := o.bits, o.stride, o.trail
	for w, added := range more {
		if added == 0 {
			continue
		}
		// Doubling touches less fresh memory than append's own growth, and most runs are short enough for that to show.
		if room := 64 * len(steps); cap(trail)-len(trail) < room {
			trail = slices.Grow(trail, room+len(trail))
		}
		for i, members := range steps {
			for ; members != 0; members &= members - 1 {
				r := 2*int32(bitset.Lowest[StepID](i, members)) + side
				if word := &matrix[int(r)*stride+w]; added&^*word != 0 {
					trail = append(trail, savedWord{r, int32(w), *word})
					*word |= added
				}
			}
		}
	}
	o.trail = trail
}

func (o *order) undo(mark int) {
	for i := len(o.trail) - 1; i >= mark; i-- {
		saved := o.trail[i]
		o.bits[int(saved.row)*o.stride+int(saved.word)] = saved.old
	}
	o.trail = o.trail[:mark]
}

// linearise sorts the steps below end, but for the start and the goal, by their number of predecessors. The next call reuses the list.
func (o *order) linearise(end StepID) []StepID {
	keys, steps := o.keys[:0], o.sorted[:0]
	for s := Goal + 1; s < end; s++ {
		keys = append(keys, uint64(o.upTo(s).Len())<<32|uint64(s))
	}
	slices.Sort(keys)
	for _, key := range keys {
		steps = append(steps, StepID(key))
	}
	o.keys, o.sorted = keys, steps
	return steps
}

// reduction is the transitive reduction of the order on the same steps.
func (o *order) reduction(end StepID) (pairs [][2]StepID) {
	for a := Goal + 1; a < end; a++ {
		for b := range o.from(a).All() {
			if b != Goal && o.from(a).Shared(o.upTo(b)) == 2 { // only the two themselves lie between
				pairs = append(pairs, [2]StepID{a, b})
			}
		}
	}
	return pairs
}
