package optimal

import (
	"context"
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/optimal/units"
)

// lmcut finds landmarks as cuts in the graph that joins each operator's support to its
// effects (Helmert and Domshlak, 2009).
type lmcut struct {
	*hmax
	landmarks search.Store[landmark]
	index     hashed.Index[landmarkID]

	side          []side // by fact
	zone, unknown []ground.Fact
	edges         []edge
	crossing      []ground.OperatorID
	cut           []ground.ActionID
	inCut         []bool // by action
}

// landmark is a disjunctive action landmark: every plan from some state has one of its actions.
// Its cost is taken from each of them, so the costs of a state's landmarks add up to a lower bound.
type landmark struct {
	actions []ground.ActionID
	cost    units.Cost
}

// landmarkID numbers the distinct landmarks, of which states have most in common.
type landmarkID int32

// side says where a fact is in relation to the cut.
type side uint8

const (
	unseen  side = iota
	beyond       // in the goal zone, from which the goal is free
	before       // reachable without entering that
	unknown      // not yet shown to be
)

type edge struct{ from, to ground.Fact }

func newLMCut(task *ground.Task) *lmcut {
	m := newHmax(task)
	return &lmcut{hmax: m, side: make([]side, len(m.value)), inCut: make([]bool, len(m.cost))}
}

func (c *lmcut) landmark(id landmarkID) *landmark { return c.landmarks.At(search.NodeID(id)) }

// find appends the landmarks that the current costs pay for, once explore has run, and takes their
// costs off those. It returns the sum, and stops early once that is enough or ctx has ended.
func (c *lmcut) find(ctx context.Context, found []landmarkID, enough units.Cost) ([]landmarkID, units.Cost) {
	if c.value[c.goal] == units.Infinite {
		return found, units.Infinite
	}
	var sum units.Cost
	for c.value[c.goal] > 0 && sum < enough && ctx.Err() == nil {
		cost := c.nextCut()
		found = append(found, c.intern(cost))
		sum += cost
		c.reduceCosts(c.cut, cost)
		for _, a := range c.cut {
			c.inCut[a] = false
		}
	}
	return found, sum
}

// nextCut sets cut to the actions that lead into the goal zone, and returns their least cost.
func (c *lmcut) nextCut() units.Cost {
	c.markZone()
	c.markBefore()
	cost := units.Infinite
	c.cut = c.cut[:0]
	for _, id := range c.crossing {
		if a := c.operators[id].action; !c.inCut[a] && c.isBefore(c.support[id]) {
			c.cut = append(c.cut, a)
			c.inCut[a] = true
			cost = min(cost, c.cost[a])
		}
	}
	for _, facts := range [][]ground.Fact{c.zone, c.unknown} {
		for _, f := range facts {
			c.side[f] = unseen
		}
	}
	c.work += search.Work(work.LMCutCut + work.LMCutCrossing*len(c.crossing))
	return cost
}

// mark gives a fact a side and lists it, unless it has a side already.
func (c *lmcut) mark(list *[]ground.Fact, f ground.Fact, s side) {
	if c.side[f] == unseen {
		c.side[f] = s
		*list = append(*list, f)
	}
}

// markZone marks the goal zone, and lists the operators that add one of its facts and are not free.
func (c *lmcut) markZone() {
	c.zone, c.crossing = c.zone[:0], c.crossing[:0]
	c.mark(&c.zone, c.goal, beyond)
	for i := 0; i < len(c.zone); i++ {
		achievers := c.achievers[c.zone[i]]
		c.work += search.Work(work.LMCutZoneFact + work.LMCutAchiever*len(achievers))
		for _, id := range achievers {
			switch f := c.support[id]; {
			case c.missing[id] > 0 || c.side[f] == beyond:
			case c.cost[c.operators[id].action] > 0:
				c.crossing = append(c.crossing, id)
			default:
				c.mark(&c.zone, f, beyond)
			}
		}
	}
}

// isBefore reports whether f is known to be reachable without entering the goal zone.
// No fact in the zone has a lower value than the goal, so any fact that has is.
func (c *lmcut) isBefore(f ground.Fact) bool {
	return c.value[f] < c.value[c.goal] || c.side[f] == before
}

// markBefore settles the other supports of the crossing operators. It searches back
// from those few, where the textbook searches the whole graph from the state.
func (c *lmcut) markBefore() {
	c.unknown, c.edges = c.unknown[:0], c.edges[:0]
	for _, id := range c.crossing {
		if f := c.support[id]; !c.isBefore(f) {
			c.mark(&c.unknown, f, unknown)
		}
	}
	for i := 0; i < len(c.unknown); i++ {
		to, known := c.unknown[i], len(c.edges)
		for _, id := range c.achievers[to] {
			c.work += work.LMCutAchiever
			if c.missing[id] > 0 {
				continue
			}
			if from := c.support[id]; c.isBefore(from) {
				c.side[to], c.edges = before, c.edges[:known]
				break
			} else if c.side[from] != beyond {
				c.edges = append(c.edges, edge{from, to})
			}
		}
		for _, e := range c.edges[known:] {
			c.mark(&c.unknown, e.from, unknown)
		}
	}
	for grown := true; grown; {
		grown = false
		for _, e := range slices.Backward(c.edges) {
			if c.side[e.from] == before && c.side[e.to] != before {
				c.side[e.to], grown = before, true
			}
		}
		c.work += search.Work(work.LMCutEdge * len(c.edges))
	}
}

// intern returns the id of the current cut with this cost.
func (c *lmcut) intern(cost units.Cost) landmarkID {
	hash := uint64(cost)
	for _, a := range c.cut {
		hash += hashed.Mix(hashed.Mix(0, uint64(a)), 0) // a sum, since the cut is in no order
	}
	id := c.index.Find(hash, func(id landmarkID) bool {
		l := c.landmark(id)
		return l.cost == cost && len(l.actions) == len(c.cut) && !slices.ContainsFunc(l.actions, func(a ground.ActionID) bool { return !c.inCut[a] })
	})
	c.work += search.Work(work.LMCutLookup + work.LMCutLookupAction*len(c.cut))
	if id >= 0 {
		return id
	}
	c.landmarks.Add(landmark{slices.Clone(c.cut), cost})
	c.work += search.Work(work.LMCutStore + work.LMCutStoreAction*len(c.cut))
	return c.index.Add(hash)
}
