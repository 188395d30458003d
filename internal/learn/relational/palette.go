package relational

import (
	"regpocl/internal/base/hashed"
	"regpocl/internal/search"
)

// colourID numbers the colours that a scene has seen. An object's colour is its set
// of labels, and an edge's is its label with the sets of its ends.
type colourID int32

// blank matches no pattern.
const blank colourID = 0

// palette works out each colour's patterns once, and keeps the score.
type palette struct {
	vocabulary *Vocabulary
	index      hashed.Index[colourID]
	colours    []colour
	score      int64
	tally      *tally // only while the vocabulary grows
	work       search.Work
}

type colour struct {
	hash   uint64 // a collision would only misjudge a rank
	weight int64
}

func newPalette(v *Vocabulary) palette {
	p := palette{vocabulary: v}
	if v.grows {
		p.tally = &tally{}
	}
	p.find(0)
	return p
}

func (l labelID) hash() uint64 { return hashed.Mix(hashed.Mix(0, uint64(l)), 0) }

func (p *palette) find(hash uint64) (id colourID, isNew bool) {
	p.work += 20
	if id = p.index.Find(hash, func(id colourID) bool { return p.colours[id].hash == hash }); id >= 0 {
		return id, false
	}
	p.colours = append(p.colours, colour{hash: hash})
	if p.tally != nil {
		p.tally.colours = append(p.tally.colours, tallied{})
	}
	p.work += 100
	return p.index.Add(hash), true
}

func (p *palette) objectColour(o *object) colourID {
	id, isNew := p.find(o.role)
	if isNew {
		for i, first := range o.labels {
			p.match(id, key{0, first.label, 0})
			for _, second := range o.labels[:i] {
				p.match(id, key{0, first.label, second.label})
			}
		}
	}
	return id
}

func (p *palette) edgeColour(join labelID, a, b *object) colourID {
	id, isNew := p.find(hashed.Mix(hashed.Mix(hashed.Mix(0, uint64(join)), a.joinRole), b.joinRole))
	if isNew {
		p.eachBeside(join, a, 0, func(first labelID) {
			p.eachBeside(join, b, 1, func(second labelID) { p.match(id, key{join, first, second}) })
		})
	}
	return id
}

// eachBeside visits no label, and then those of an edge's end but the one that the edge itself gives.
func (p *palette) eachBeside(join labelID, end *object, side int, visit func(labelID)) {
	own := p.vocabulary.labels[join]
	own.A, own.B = [2]int{own.A, own.B}[side], 0
	implied := p.vocabulary.labelIDs[own]
	visit(0)
	for _, l := range end.labels {
		if l.label != implied && p.vocabulary.joined[l.label] {
			visit(l.label)
		}
	}
}

func (p *palette) match(id colourID, k key) {
	p.work += 25
	pattern, known := p.vocabulary.pattern(k)
	if !known {
		return
	}
	p.colours[id].weight += int64(p.vocabulary.weights[pattern])
	if p.tally != nil {
		p.tally.colours[id].patterns = append(p.tally.colours[id].patterns, pattern)
	}
}

func (p *palette) add(id colourID, change int32) {
	if p.score += p.colours[id].weight * int64(change); p.tally != nil {
		p.tally.add(id, change)
	}
}

func (p *palette) repaint(thing *colourID, to colourID) {
	if to != *thing {
		p.add(*thing, -1)
		p.add(to, 1)
		*thing = to
	}
}
