package forward

// This file stores states compactly, by delta encoding.

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/search"
)

// packed is a list of bit sets of one size, such as states. A search changes little at each step, so a large
// set is kept as its difference from an anchor: an earlier set that is kept as its difference from the first.
type packed[S ~[]uint64] struct {
	words int
	// whole says that the sets are kept as they are, in chunks.
	whole  bool
	chunks []S
	len    int

	records search.Store[record]
	pages   [][]byte
	first   S
	// The latest set to be unpacked, and its anchor, which is likely to suit the next one to be added.
	latest, anchor unpacked[S]
	buffer         []byte
	scratch        S

	work *search.Work // of the search that owns the list
}

// record locates a difference. That is a list of the bytes that differ, each after the
// distance from the one before, which is never 0. A 0 ends it.
type record struct {
	anchor       search.NodeID // NoNode for an anchor
	page, offset int32
}

type unpacked[S any] struct {
	id  search.NodeID
	set S
}

const (
	// smallSet is the most words that are not worth the time to pack.
	smallSet     = 12
	setsPerChunk = 1024
	// A new page has so many bytes for each set so far, up to a limit, so that a small search takes little memory.
	pageBytesPerSet, largestPage = 64, 1 << 20
	// farthest is the size of a difference, in bytes, past which a set becomes an anchor: about ten steps' worth.
	farthest = 96
)

func newPacked[S ~[]uint64](words int, spent *search.Work) *packed[S] {
	return &packed[S]{words: words, whole: words <= smallSet, work: spent}
}

// add appends a set.
func (p *packed[S]) add(set S) search.NodeID {
	id := search.NodeID(p.len)
	p.len++
	*p.work += search.Work(work.PackedAdd + p.words)
	if p.whole {
		if id%setsPerChunk == 0 { // the first chunk grows gradually, since most searches are small
			p.chunks = append(p.chunks, make(S, 0, min(int(id), setsPerChunk)*p.words))
		}
		p.chunks[id/setsPerChunk] = append(p.chunks[id/setsPerChunk], set...)
		return id
	}
	if id == 0 {
		p.first, p.scratch = slices.Clone(set), slices.Clone(set)
		p.latest.set, p.anchor.set = slices.Clone(set), slices.Clone(set)
	}
	r := record{anchor: p.anchor.id}
	p.buffer = appendDifference(p.buffer[:0], p.anchor.set, set)
	if id == 0 || len(p.buffer) > farthest {
		r.anchor = search.NoNode
		p.buffer = appendDifference(p.buffer[:0], p.first, set)
	}
	r.page, r.offset = p.keep(p.buffer)
	*p.work += search.Work(work.PackedWriteByte * len(p.buffer))
	return p.records.Add(r)
}

func (p *packed[S]) keep(difference []byte) (page, offset int32) {
	last := len(p.pages) - 1
	if last < 0 || len(p.pages[last])+len(difference) > cap(p.pages[last]) {
		p.pages = append(p.pages, make([]byte, 0, max(min(pageBytesPerSet*p.len, largestPage), len(difference))))
		last++
	}
	offset = int32(len(p.pages[last]))
	p.pages[last] = append(p.pages[last], difference...)
	return int32(last), offset
}

// at returns a set, which must not be changed and is valid until the next call of at.
func (p *packed[S]) at(id search.NodeID) S {
	if p.whole {
		return p.chunks[id/setsPerChunk][int(id%setsPerChunk)*p.words:][:p.words:p.words]
	}
	if id == p.latest.id {
		return p.latest.set
	}
	r, anchor := p.records.At(id), id
	if r.anchor != search.NoNode {
		anchor = r.anchor
	}
	if anchor != p.anchor.id {
		p.anchor.id = anchor
		p.unpackAnchor(p.anchor.set, anchor)
	}
	p.latest.id = id
	copy(p.latest.set, p.anchor.set)
	if id != anchor {
		p.flip(p.latest.set, r)
	}
	return p.latest.set
}

// equals reports whether a set is the one with this id. It leaves the result of at valid.
func (p *packed[S]) equals(id search.NodeID, set S) bool {
	if p.whole {
		return slices.Equal(p.at(id), set)
	}
	r, scratch := p.records.At(id), p.scratch
	if r.anchor == p.anchor.id {
		copy(scratch, p.anchor.set)
	} else {
		p.unpackAnchor(scratch, r.anchor)
	}
	p.flip(scratch, r)
	return slices.Equal(scratch, set)
}

// unpackAnchor makes set equal to an anchor, or for NoNode to the first set.
func (p *packed[S]) unpackAnchor(set S, anchor search.NodeID) {
	copy(set, p.first)
	if anchor != search.NoNode {
		p.flip(set, p.records.At(anchor))
	}
}

func appendDifference(difference []byte, from, to []uint64) []byte {
	last := -1
	for w, word := range to {
		for differs := word ^ from[w]; differs != 0; {
			shift := bits.TrailingZeros64(differs) &^ 7
			place := 8*w + shift/8
			difference = binary.AppendUvarint(difference, uint64(place-last))
			difference = append(difference, byte(differs>>shift))
			last = place
			differs &^= 0xff << shift
		}
	}
	return append(difference, 0)
}

// flip applies a record's difference to a set.
func (p *packed[S]) flip(set S, r *record) {
	difference, i := p.pages[r.page][r.offset:], 0
	for place := -1; difference[i] != 0; i++ {
		distance, size := binary.Uvarint(difference[i:])
		place += int(distance)
		i += size
		set[place/8] ^= uint64(difference[i]) << (place % 8 * 8)
	}
	*p.work += search.Work(work.PackedRead + work.PackedReadByte*i + p.words/work.StateWordsCopied)
}
