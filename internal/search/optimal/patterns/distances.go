package patterns

import (
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/search"
	"regpocl/internal/search/optimal/units"
)

// distanceFinder finds the goal distances in one projection at a time.
type distanceFinder struct {
	labelCost []units.Cost // by label
	distance  []units.Cost // by state
	// onward is the first step of a cheapest way from each state: where it leads, and by which label.
	onward    []arc
	saturated []units.Cost // by label
	queue     units.Queue[stateID]
	work      *search.Work
}

func resized[T any](list []T, n int, fill T) []T {
	list = slices.Grow(list[:0], n)[:n]
	for i := range list {
		list[i] = fill
	}
	return list
}

// measure runs Dijkstra's algorithm back from the goals. Unless horizonAt is noState, it stops
// at that state, and no distance is greater than that state's.
func (m *distanceFinder) measure(p *projection, costs []units.Cost, horizonAt stateID) {
	m.labelCost = resized(m.labelCost, len(p.labels), units.Infinite)
	for l, actions := range p.labels {
		for _, a := range actions {
			m.labelCost[l] = min(m.labelCost[l], costs[a])
		}
		*m.work += search.Work(work.PDBItem + len(actions))
	}
	m.distance, m.onward = resized(m.distance, p.size(), units.Infinite), resized(m.onward, p.size(), arc{from: noState})
	m.queue.Clear()
	for _, s := range p.goals {
		m.distance[s] = 0
		m.queue.Push(s, 0)
	}
	distance := m.distance
	for s := m.queue.Pop(distance); s != noState && s != horizonAt; s = m.queue.Pop(distance) {
		arcs := p.arcsInto(s)
		for _, a := range arcs {
			if d := distance[s] + m.labelCost[a.label]; d < distance[a.from] {
				distance[a.from], m.onward[a.from] = d, arc{s, a.label}
				m.queue.Push(a.from, d)
			}
		}
		*m.work += search.Work(work.PDBSettle + work.PDBArc*len(arcs))
	}
	*m.work += search.Work(work.PDBSearch + work.PDBEntry*len(distance))
	if horizonAt != noState {
		horizon := distance[horizonAt]
		for s, d := range distance {
			distance[s] = min(d, horizon)
		}
	}
}

// saturate finds the saturated costs: the least that keep the distances as they are.
// That of a label that only ever leads away from the goal is negative.
func (m *distanceFinder) saturate(p *projection) {
	m.saturated = resized(m.saturated, len(p.labels), -units.Greatest)
	for s, to := range m.distance {
		if to == units.Infinite {
			continue
		}
		for _, a := range p.arcsInto(stateID(s)) {
			m.saturated[a.label] = max(m.saturated[a.label], m.distance[a.from]-to)
		}
	}
	*m.work += search.Work(work.PDBArc*len(p.arcs) + work.PDBItem*p.size())
}

// take subtracts the saturated costs from the costs.
func (m *distanceFinder) take(p *projection, costs []units.Cost) {
	for l, actions := range p.labels {
		if m.saturated[l] == 0 {
			continue
		}
		for _, a := range actions {
			costs[a] = min(costs[a]-m.saturated[l], units.Greatest)
		}
		*m.work += search.Work(work.PDBItem + len(actions))
	}
}
