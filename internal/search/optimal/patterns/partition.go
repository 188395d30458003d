package patterns

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/optimal/units"
)

// candidate is a projection that a new saturated cost partition may draw on.
type candidate struct {
	*projection
	// Under the full costs: the distances, and each label's saturated cost.
	distance, saturated []units.Cost
	score               float64
	tries               int // the partitions that it has been offered to
	use                 int // its place in used, or -1
}

// mostTries is how many partitions a candidate may be of no use to before it leaves the pool.
const mostTries = 4

// bytes estimates the memory of the candidate's slices.
func (c *candidate) bytes() int {
	bytes := 4*len(c.states) + 12*c.size() + 8*len(c.arcs)
	for _, actions := range c.labels {
		bytes += 32 + 4*cap(actions)
	}
	return bytes
}

// addCandidate puts a pattern's projection in the pool and returns it, unless it is too large.
func (h *Heuristic) addCandidate(pattern []variableID, arcs int) *projection {
	key := fmt.Sprint(pattern)
	h.work += work.PDBFindPattern
	if h.known[key] != nil {
		return h.known[key].projection
	}
	p := h.project(pattern, arcs)
	if p == nil {
		return nil
	}
	h.measure(p, h.costs, noState)
	h.saturate(p)
	c := &candidate{projection: p, distance: slices.Clone(h.distance), saturated: slices.Clone(h.saturated), use: -1}
	for code, s := range p.states {
		if s != noState && c.distance[s] == units.Infinite {
			p.states[code] = noState
		}
	}
	h.pool = append(h.pool, c)
	h.known[key] = c
	h.bytes += c.bytes()
	return p
}

// partition shares out the costs to suit a state, and keeps the result if that raises its estimate.
func (h *Heuristic) partition(state ground.FactSet) {
	before := h.Estimate(state, 0)
	if before == units.Infinite {
		return
	}
	h.values = h.read(h.values, state)
	if i := slices.IndexFunc(h.pool, func(c *candidate) bool { return c.state(h.values) == noState }); i >= 0 {
		// The state is a dead end in this projection, which Estimate sees as soon as any table uses it.
		h.partitions = append(h.partitions, []table{h.newTable(h.pool[i], make([]int32, h.pool[i].size()))})
		return
	}
	h.sortPool()
	h.left = append(h.left[:0], h.costs...)
	// The first round keeps only the distances up to the state's own, which leaves more for the later projections.
	var sum units.Cost
	shares := make([][]int32, len(h.pool))
	for i, c := range h.pool {
		s := c.state(h.values)
		c.tries++
		if c.distance[s] == 0 {
			continue
		}
		h.measure(c.projection, h.left, s)
		if h.distance[s] > 0 {
			shares[i], c.tries = h.claim(c, nil), 0
			sum += units.Cost(shares[i][s])
		}
	}
	if sum > before {
		h.complete(shares)
	}
	h.pool = slices.DeleteFunc(h.pool, func(c *candidate) bool {
		useless := c.use < 0 && c.tries >= mostTries
		if useless {
			delete(h.known, fmt.Sprint(c.pattern))
			h.bytes -= c.bytes()
		}
		return useless
	})
}

// complete hands out the costs that are left, for the good of other states, and keeps the partition.
func (h *Heuristic) complete(shares [][]int32) {
	var tables []table
	for i, c := range h.pool {
		h.measure(c.projection, h.left, noState)
		if slices.ContainsFunc(h.distance, func(d units.Cost) bool { return 0 < d && d < units.Infinite }) {
			shares[i] = h.claim(c, shares[i])
		}
		if shares[i] != nil {
			tables = append(tables, h.newTable(c, shares[i]))
		}
	}
	h.partitions = append(h.partitions, tables)
}

// claim takes the costs that the distances just measured need, and adds those distances to a share.
func (h *Heuristic) claim(c *candidate, share []int32) []int32 {
	h.saturate(c.projection)
	h.take(c.projection, h.left)
	if share == nil {
		share = make([]int32, c.size())
	}
	for s, d := range h.distance {
		share[s] = int32(min(units.Cost(share[s])+d, math.MaxInt32))
	}
	return share
}

func (h *Heuristic) newTable(c *candidate, share []int32) table {
	if c.use < 0 {
		c.use, h.used = len(h.used), append(h.used, c.projection)
	}
	h.tables++
	h.bytes += 4 * len(share)
	return table{c.use, share}
}

// sortPool puts first the projections that give the state at hand most, for what they take from the others.
func (h *Heuristic) sortPool() {
	excess := make([]units.Cost, len(h.costs))
	for a, cost := range h.costs {
		excess[a] = -cost
	}
	each := func(c *candidate, visit func(a ground.ActionID, saturated units.Cost)) {
		for l, actions := range c.labels {
			if c.saturated[l] > 0 {
				for _, a := range actions {
					visit(a, c.saturated[l])
				}
				h.work += search.Work(work.PDBEntry * len(actions))
			}
		}
		h.work += search.Work(work.PDBEntry * len(c.labels))
	}
	for _, c := range h.pool {
		each(c, func(a ground.ActionID, saturated units.Cost) { excess[a] += saturated })
	}
	for _, c := range h.pool {
		taken := units.Cost(1)
		each(c, func(a ground.ActionID, saturated units.Cost) { taken += min(saturated, max(excess[a], 0)) })
		c.score = float64(c.distance[c.state(h.values)]) / float64(taken)
	}
	h.work += search.Work(work.PDBEntry * len(excess))
	slices.SortStableFunc(h.pool, func(a, b *candidate) int { return cmp.Compare(b.score, a.score) })
}
