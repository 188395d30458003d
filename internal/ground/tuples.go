package ground

import (
	"slices"

	"regpocl/internal/pddl"
)

// tupleID numbers the tuples of a table in the order of insertion.
type tupleID int32

const noTuple tupleID = -1

// tuples interns a head, such as a predicate or an action, with its objects.
// It is an open-addressed hash table without pointers, which the collector can skip.
type tuples[H ~int32] struct {
	heads   []H
	ends    []int
	objects []pddl.ObjectID
	slots   []slot
}

type slot struct {
	hash uint32
	next tupleID // the tuple's id plus one; 0 in a free slot
}

func (t *tuples[H]) len() int { return len(t.heads) }

func (t *tuples[H]) args(id tupleID) []pddl.ObjectID {
	start := 0
	if id > 0 {
		start = t.ends[id-1]
	}
	return t.objects[start:t.ends[id]:t.ends[id]]
}

func mix(hash uint64, value int32) uint64 {
	hash = (hash + uint64(uint32(value)) + 1) * 0x9e3779b97f4a7c15
	return hash ^ hash>>32
}

// locate returns the slot that holds the tuple, or the free one where it belongs.
func (t *tuples[H]) locate(head H, args []pddl.ObjectID) (*slot, uint32) {
	wide := mix(0, int32(head))
	for _, o := range args {
		wide = mix(wide, int32(o))
	}
	hash, mask := uint32(wide), uint32(len(t.slots)-1)
	for i := hash; ; i++ {
		s := &t.slots[i&mask]
		if s.next == 0 || s.hash == hash && t.heads[s.next-1] == head && slices.Equal(t.args(s.next-1), args) {
			return s, hash
		}
	}
}

func (t *tuples[H]) find(head H, args []pddl.ObjectID) tupleID {
	if len(t.slots) == 0 {
		return noTuple
	}
	s, _ := t.locate(head, args)
	return s.next - 1
}

func (t *tuples[H]) insert(head H, args []pddl.ObjectID) (id tupleID, isNew bool) {
	if 2*t.len() >= len(t.slots) {
		t.grow()
	}
	s, hash := t.locate(head, args)
	if s.next != 0 {
		return s.next - 1, false
	}
	t.heads = append(t.heads, head)
	t.objects = append(t.objects, args...)
	t.ends = append(t.ends, len(t.objects))
	*s = slot{hash, tupleID(t.len())}
	return s.next - 1, true
}

// grow doubles the table. It makes room in the other slices too, since append
// would grow them in many more steps.
func (t *tuples[H]) grow() {
	old := t.slots
	t.slots = make([]slot, max(256, 2*len(old)))
	t.heads = slices.Grow(t.heads, t.len())
	t.ends = slices.Grow(t.ends, t.len())
	t.objects = slices.Grow(t.objects, len(t.objects))
	mask := uint32(len(t.slots) - 1)
	for _, s := range old {
		if s.next != 0 {
			i := s.hash
			for t.slots[i&mask].next != 0 {
				i++
			}
			t.slots[i&mask] = s
		}
	}
}
