// Package rank fits a linear function to comparisons: "this must score at least
// so much more than that". It is a ranking support vector machine (Joachims, 2002).
// A regression target is two such comparisons with zero, one from each side, so
// one trainer serves both.
package rank

import (
	"math"
	"slices"

	"regpocl/internal/base/hashed"
)

// Feature numbers an input of the function, from 0.
type Feature int32

// Term is a feature's value.
type Term struct {
	Feature Feature
	Value   float32
}

// Vector lists the terms that are not zero, by ascending feature.
type Vector []Term

// minus returns a new vector, v - other.
func (v Vector) minus(other Vector) Vector {
	difference := make(Vector, 0, len(v)+len(other))
	for _, t := range other {
		for len(v) > 0 && v[0].Feature < t.Feature {
			difference = append(difference, v[0])
			v = v[1:]
		}
		t.Value = -t.Value
		if len(v) > 0 && v[0].Feature == t.Feature {
			t.Value += v[0].Value
			v = v[1:]
		}
		if t.Value != 0 {
			difference = append(difference, t)
		}
	}
	return append(difference, v...)
}

// example asks that the function of a vector be at least margin.
type example struct {
	vector         Vector
	margin, weight float32
}

type exampleID int32

// Examples is a training set. The zero value is empty.
type Examples struct {
	list  []example
	index hashed.Index[exampleID]
	terms int
}

// Len counts the distinct examples.
func (e *Examples) Len() int { return len(e.list) }

// Terms counts the terms of all examples, which is what fitting costs.
func (e *Examples) Terms() int { return e.terms }

// Prefer asks that worse score at least margin more than better. Weight says how much that matters.
func (e *Examples) Prefer(better, worse Vector, margin, weight float32) {
	v := worse.minus(better)
	if len(v) == 0 {
		return
	}
	hash := uint64(math.Float32bits(margin))
	for _, t := range v {
		hash = hashed.Mix(hash, uint64(t.Feature)<<32|uint64(math.Float32bits(t.Value)))
	}
	same := func(id exampleID) bool { return e.list[id].margin == margin && slices.Equal(e.list[id].vector, v) }
	if id := e.index.Find(hash, same); id >= 0 {
		e.list[id].weight += weight
		return
	}
	e.index.Add(hash)
	e.list = append(e.list, example{slices.Clone(v), margin, weight})
	e.terms += len(v)
}

// Regress asks that v score target, with a loss that grows as the distance.
func (e *Examples) Regress(v Vector, target, weight float32) {
	e.Prefer(nil, v, target, weight)
	e.Prefer(v, nil, -target, weight)
}
