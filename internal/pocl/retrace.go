// This file replays the way to a solution, for learning.

package pocl

import (
	"cmp"
	"slices"

	"regpocl/internal/search"
)

// Retrace shows onPath each plan from the root to the current one.
//
// Before each but the root, it shows rival some plans that competed with that one: up to so many
// of its siblings, and as many of the plans that the search expanded below those siblings.
// With each rival goes the number of plans that were generated below it.
func (s *Search) Retrace(onPath func(*Plan), rivals int, rival func(p *Plan, descendants int)) {
	path, nodes := slices.Clone(s.path), search.NodeID(s.nodes.Len())
	descendants := make([]int, nodes)
	leftAt := make([]int32, nodes) // the depth at which the node's branch leaves the path
	for id := nodes - 1; id > 0; id-- {
		descendants[s.nodes.At(id).parent] += 1 + descendants[id]
	}
	siblings, below := make([][]search.NodeID, len(path)), make([][]search.NodeID, len(path))
	for id := search.NodeID(1); id < nodes; id++ {
		switch n := s.nodes.At(id); {
		case n.tier > 0:
		case leftAt[n.parent] > 0:
			leftAt[id] = leftAt[n.parent]
			if descendants[id] > 0 {
				below[leftAt[id]] = append(below[leftAt[id]], id)
			}
		case int(n.depth) < len(path) && id != path[n.depth]:
			leftAt[id] = n.depth
			siblings[n.depth] = append(siblings[n.depth], id)
		}
	}
	for depth, id := range path {
		shown := siblings[depth]
		slices.SortStableFunc(shown, func(a, b search.NodeID) int {
			return cmp.Or(descendants[b]-descendants[a], cmp.Compare(s.nodes.At(a).h, s.nodes.At(b).h))
		})
		shown = shown[:min(rivals, len(shown))]
		for i, n := 0, min(rivals, len(below[depth])); i < n; i++ {
			shown = append(shown, below[depth][i*len(below[depth])/n])
		}
		for _, other := range shown {
			s.moveTo(other)
			rival(s.plan, descendants[other])
		}
		s.moveTo(id)
		onPath(s.plan)
	}
}
