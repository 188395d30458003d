package query

import (
	"iter"
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/base/limits"
	"regpocl/internal/pddl"
)

// Absent is the id of a tuple that is not in the table.
const Absent = -1

// Tuples numbers tuples from 0, in the order of their insertion. A tuple is a head,
// such as a predicate or an action, with its objects. The zero value is empty.
type Tuples[Head, ID ~int32] struct {
	heads   []Head
	ends    []int // where the objects of each tuple end
	objects []pddl.ObjectID
	index   hashed.Index[ID]
}

// Len returns the number of tuples.
func (t *Tuples[Head, ID]) Len() int { return len(t.heads) }

// Head returns the head of a tuple.
func (t *Tuples[Head, ID]) Head(id ID) Head { return t.heads[id] }

// Args returns the objects of a tuple. They stay valid as the table grows, and must not be changed.
func (t *Tuples[Head, ID]) Args(id ID) []pddl.ObjectID {
	start := 0
	if id > 0 {
		start = t.ends[id-1]
	}
	return t.objects[start:t.ends[id]:t.ends[id]]
}

// All yields the head and the objects of each tuple, in the order of their ids.
func (t *Tuples[Head, ID]) All() iter.Seq2[Head, []pddl.ObjectID] {
	return func(yield func(Head, []pddl.ObjectID) bool) {
		for id, head := range t.heads {
			if !yield(head, t.Args(ID(id))) {
				return
			}
		}
	}
}

// Find returns the id of a tuple, or Absent.
func (t *Tuples[Head, ID]) Find(head Head, args []pddl.ObjectID) ID {
	id, _ := t.locate(head, args)
	return id
}

// Intern returns the id of a tuple, which it copies into the table if it is new.
func (t *Tuples[Head, ID]) Intern(head Head, args []pddl.ObjectID) (id ID, isNew bool) {
	id, hash := t.locate(head, args)
	if id != Absent {
		return id, false
	}
	// The slices double. Left to append, large ones would grow in many more steps.
	if len(t.heads) == cap(t.heads) {
		t.heads = limits.Grow(t.heads, len(t.heads))
		t.ends = limits.Grow(t.ends, len(t.ends))
		t.objects = limits.Grow(t.objects, len(t.objects))
	}
	t.heads = append(t.heads, head)
	t.objects = append(limits.Grow(t.objects, len(args)), args...)
	t.ends = append(t.ends, len(t.objects))
	return t.index.Add(hash), true
}

func (t *Tuples[Head, ID]) locate(head Head, args []pddl.ObjectID) (id ID, hash uint64) {
	hash = hashed.Mix(0, uint64(head))
	for _, o := range args {
		hash = hashed.Mix(hash, uint64(o))
	}
	matches := func(id ID) bool { return t.heads[id] == head && slices.Equal(t.Args(id), args) }
	return t.index.Find(hash, matches), hash
}
