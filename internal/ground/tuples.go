package ground

import (
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/base/limits"
	"regpocl/internal/pddl"
)

// tupleID numbers the tuples of a table in the order of insertion.
type tupleID int32

const noTuple tupleID = -1

// tuples interns a head, such as a predicate or an action, with its objects.
type tuples[H ~int32] struct {
	heads   []H
	ends    []int
	objects []pddl.ObjectID
	index   hashed.Index[tupleID]
}

func (t *tuples[H]) len() int { return len(t.heads) }

func (t *tuples[H]) args(id tupleID) []pddl.ObjectID {
	start := 0
	if id > 0 {
		start = t.ends[id-1]
	}
	return t.objects[start:t.ends[id]:t.ends[id]]
}

func mix[T ~int32](hash uint64, value T) uint64 { return hashed.Mix(hash, uint64(uint32(value))) }

func (t *tuples[H]) locate(head H, args []pddl.ObjectID) (id tupleID, hash uint64) {
	hash = mix(0, head)
	for _, o := range args {
		hash = mix(hash, o)
	}
	return t.index.Find(hash, func(id tupleID) bool { return t.heads[id] == head && slices.Equal(t.args(id), args) }), hash
}

func (t *tuples[H]) find(head H, args []pddl.ObjectID) tupleID {
	id, _ := t.locate(head, args)
	return id
}

func (t *tuples[H]) insert(head H, args []pddl.ObjectID) (id tupleID, isNew bool) {
	id, hash := t.locate(head, args)
	if id != noTuple {
		return id, false
	}
	// Left to append, large slices would grow in many more steps.
	if n := t.len(); n == cap(t.heads) {
		t.heads, t.ends, t.objects = limits.Grow(t.heads, n), limits.Grow(t.ends, n), limits.Grow(t.objects, len(t.objects))
	}
	t.heads = append(t.heads, head)
	t.objects = append(limits.Grow(t.objects, len(args)), args...)
	t.ends = append(t.ends, len(t.objects))
	return t.index.Add(hash), true
}
