package pocl

import (
	"cmp"
	"slices"

	"regpocl/internal/search"
)

// Retrace shows onPath each plan from the root to the current one.
//
// Before each but the root it shows rival some plans that competed with that one: up to
// so many siblings, and as many strays, which the search expanded below the siblings.
// Descendants counts the plans that it generated below the rival.
func (s *Search) Retrace(onPath func(*Plan), rivals int, rival func(p *Plan, descendants int)) {
	path, nodes := slices.Clone(s.path), search.NodeID(s.nodes.Len())
	descendants, leftAt := make([]int, nodes), make([]int32, nodes)
	for id := nodes - 1; id > 0; id-- {
		descendants[s.nodes.At(id).parent] += 1 + descendants[id]
	}
	siblings, strays := make([][]search.NodeID, len(path)), make([][]search.NodeID, len(path))
	for id := search.NodeID(1); id < nodes; id++ {
		switch n := s.nodes.At(id); {
		case n.tier > 0:
		case leftAt[n.parent] > 0:
			if leftAt[id] = leftAt[n.parent]; descendants[id] > 0 {
				strays[leftAt[id]] = append(strays[leftAt[id]], id)
			}
		case int(n.depth) < len(path) && id != path[n.depth]:
			leftAt[id], siblings[n.depth] = n.depth, append(siblings[n.depth], id)
		}
	}
	for depth, id := range path {
		shown := siblings[depth]
		slices.SortStableFunc(shown, func(a, b search.NodeID) int {
			return cmp.Or(descendants[b]-descendants[a], cmp.Compare(s.nodes.At(a).h, s.nodes.At(b).h))
		})
		shown = shown[:min(rivals, len(shown))]
		for i, n := 0, min(rivals, len(strays[depth])); i < n; i++ {
			shown = append(shown, strays[depth][i*len(strays[depth])/n])
		}
		for _, other := range shown {
			s.moveTo(other)
			rival(s.plan, descendants[other])
		}
		s.moveTo(id)
		onPath(s.plan)
	}
}
