// Package hashed finds things by their hash, for the hot loops in which Go's
// map would copy each key and give the collector pointers to follow.
package hashed

import "regpocl/internal/base/limits"

// Mix adds a value to a hash, which starts at 0.
func Mix(hash, value uint64) uint64 {
	hash = (hash + value + 1) * 0x9e3779b97f4a7c15
	return hash ^ hash>>32
}

// Index numbers distinct things from 0, by open addressing. The caller keeps
// the things themselves. The zero value is empty.
type Index[ID ~int32] struct {
	slots []slot[ID]
	len   int
}

type slot[ID ~int32] struct {
	hash uint32
	next ID // the id plus one; 0 in a free slot
}

// Find returns the id with this hash for which is says true, or -1.
func (x *Index[ID]) Find(hash uint64, is func(ID) bool) ID {
	if x.len == 0 {
		return -1
	}
	mask := uint32(len(x.slots) - 1)
	for i := uint32(hash); ; i++ {
		if s := x.slots[i&mask]; s.next == 0 || s.hash == uint32(hash) && is(s.next-1) {
			return s.next - 1
		}
	}
}

// Add gives the next id to a thing that Find did not find.
func (x *Index[ID]) Add(hash uint64) ID {
	if 2*x.len >= len(x.slots) {
		old := x.slots
		x.slots = limits.Make[slot[ID]](max(256, 2*len(old)))
		for _, s := range old {
			if s.next != 0 {
				x.place(s)
			}
		}
	}
	x.len++
	x.place(slot[ID]{uint32(hash), ID(x.len)})
	return ID(x.len - 1)
}

func (x *Index[ID]) place(s slot[ID]) {
	i, mask := s.hash, uint32(len(x.slots)-1)
	for x.slots[i&mask].next != 0 {
		i++
	}
	x.slots[i&mask] = s
}

// Summand scrambles a value, so that a sum of such can stand for a multiset. Mix would not do:
// it is so nearly linear that twice the hash of 0 is that of 1. This is a step of SplitMix64.
func Summand(value uint64) uint64 {
	value += 0x9e3779b97f4a7c15
	value = (value ^ value>>30) * 0xbf58476d1ce4e5b9
	value = (value ^ value>>27) * 0x94d049bb133111eb
	return value ^ value>>31
}
