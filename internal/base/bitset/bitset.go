// Package bitset has sets of small integers, typed by the id that they hold.
package bitset

import (
	"iter"
	"math/bits"
)

// Set is a set of ids below a size fixed by New. Sets that meet in one
// operation have the same size.
type Set[T ~int32] []uint64

// Words is the length of a set that holds ids below n.
func Words(n int) int { return (n + 63) / 64 }

// New returns an empty set for ids below n.
func New[T ~int32](n int) Set[T] { return make(Set[T], Words(n)) }

// Has reports whether i is in the set.
func (s Set[T]) Has(i T) bool { return s[uint32(i)/64]&(1<<(uint32(i)%64)) != 0 }

// Add puts i in the set.
func (s Set[T]) Add(i T) { s[uint32(i)/64] |= 1 << (uint32(i) % 64) }

// Remove takes i out of the set.
func (s Set[T]) Remove(i T) { s[uint32(i)/64] &^= 1 << (uint32(i) % 64) }

// HasAll reports whether every id is in the set.
func (s Set[T]) HasAll(ids []T) bool {
	for _, i := range ids {
		if !s.Has(i) {
			return false
		}
	}
	return true
}

// HasAny reports whether some id is in the set.
func (s Set[T]) HasAny(ids []T) bool {
	for _, i := range ids {
		if s.Has(i) {
			return true
		}
	}
	return false
}

// AddAll puts every id in the set.
func (s Set[T]) AddAll(ids []T) {
	for _, i := range ids {
		s.Add(i)
	}
}

// RemoveAll takes every id out of the set.
func (s Set[T]) RemoveAll(ids []T) {
	for _, i := range ids {
		s.Remove(i)
	}
}

// Union adds the members of other.
func (s Set[T]) Union(other Set[T]) {
	for w, word := range other {
		s[w] |= word
	}
}

// Intersect keeps only the members of other.
func (s Set[T]) Intersect(other Set[T]) {
	for w, word := range other {
		s[w] &= word
	}
}

// Subtract takes out the members of other.
func (s Set[T]) Subtract(other Set[T]) {
	for w, word := range other {
		s[w] &^= word
	}
}

// Shared counts the members that are also in other.
func (s Set[T]) Shared(other Set[T]) int {
	n := 0
	for w, word := range other {
		n += bits.OnesCount64(s[w] & word)
	}
	return n
}

// Len counts the members.
func (s Set[T]) Len() int {
	n := 0
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// All yields the members in ascending order.
func (s Set[T]) All() iter.Seq[T] {
	return func(yield func(T) bool) {
		for w, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(Lowest[T](w, word)) {
					return
				}
			}
		}
	}
}

// Lowest is the least id in word, which is word number w of a set.
func Lowest[T ~int32](w int, word uint64) T { return T(w*64 + bits.TrailingZeros64(word)) }
