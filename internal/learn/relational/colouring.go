package relational

import (
	"regpocl/internal/base/hashed"
	"regpocl/internal/base/work"
	"regpocl/internal/search"
)

// colourID numbers the colours that a scene has seen. An object's colour is its set
// of labels, and an edge's is its label with the sets of its ends.
type colourID int32

// blank matches no pattern.
const blank colourID = 0

// colouring finds the patterns that match each colour once, and keeps the sum of the weights of a scene's colours.
type colouring struct {
	vocabulary *Vocabulary
	index      hashed.Index[colourID]
	colours    []colour
	score      int64
	histogram  *histogram // only while the vocabulary grows
	work       search.Work
}

type colour struct {
	hash   uint64 // a collision would only misjudge a rank
	weight int64
}

func newColouring(v *Vocabulary) colouring {
	c := colouring{vocabulary: v}
	if v.grows {
		c.histogram = &histogram{}
	}
	c.find(0)
	return c
}

func (l labelID) hash() uint64 { return hashed.Mix(hashed.Mix(0, uint64(l)), 0) }

func (c *colouring) find(hash uint64) (id colourID, isNew bool) {
	c.work += work.ColourLookUp
	id = c.index.Find(hash, func(id colourID) bool { return c.colours[id].hash == hash })
	if id >= 0 {
		return id, false
	}
	c.colours = append(c.colours, colour{hash: hash})
	if c.histogram != nil {
		c.histogram.colours = append(c.histogram.colours, colourCount{})
	}
	c.work += work.ColourNew
	return c.index.Add(hash), true
}

func (c *colouring) objectColour(o *object) colourID {
	id, isNew := c.find(o.labelHash)
	if isNew {
		for i, first := range o.labels {
			c.match(id, key{0, first.label, 0})
			for _, second := range o.labels[:i] {
				c.match(id, key{0, first.label, second.label})
			}
		}
	}
	return id
}

func (c *colouring) edgeColour(join labelID, a, b *object) colourID {
	id, isNew := c.find(hashed.Mix(hashed.Mix(hashed.Mix(0, uint64(join)), a.joinHash), b.joinHash))
	if isNew {
		c.eachEndLabel(join, a, 0, func(first labelID) {
			c.eachEndLabel(join, b, 1, func(second labelID) { c.match(id, key{join, first, second}) })
		})
	}
	return id
}

// eachEndLabel visits what a pattern may ask of one end of an edge: nothing, which is label 0, or
// any of the object's labels except the one that the edge's own atom gives it.
func (c *colouring) eachEndLabel(join labelID, end *object, side int, visit func(labelID)) {
	own := c.vocabulary.labels[join]
	own.A, own.B = [2]int{own.A, own.B}[side], 0
	implied := c.vocabulary.labelIDs[own]
	visit(0)
	for _, l := range end.labels {
		if l.label != implied && c.vocabulary.joined[l.label] {
			visit(l.label)
		}
	}
}

// match adds a pattern to a colour, if the vocabulary has the pattern.
func (c *colouring) match(id colourID, k key) {
	c.work += work.ColourMatch
	pattern, known := c.vocabulary.pattern(k)
	if !known {
		return
	}
	c.colours[id].weight += int64(c.vocabulary.weights[pattern])
	if c.histogram != nil {
		c.histogram.colours[id].patterns = append(c.histogram.colours[id].patterns, pattern)
	}
}

func (c *colouring) add(id colourID, change int32) {
	c.score += c.colours[id].weight * int64(change)
	if c.histogram != nil {
		c.histogram.add(id, change)
	}
}

func (c *colouring) recolour(of *colourID, to colourID) {
	if to != *of {
		c.add(*of, -1)
		c.add(to, 1)
		*of = to
	}
}
