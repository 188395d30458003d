package patterns

import (
	"slices"

	"regpocl/internal/search"
	"regpocl/internal/search/optimal/units"
)

// distanceFinder finds the goal distances in one projection at a time.
type distanceFinder struct {
	price    []units.Cost // by label
	distance []units.Cost // by state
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

// measure runs Dijkstra's algorithm back from the goals. Given a state, it stops there, and what lies beyond counts as no further.
func (m *distanceFinder) measure(p *projection, costs []units.Cost, horizonAt stateID) {
	m.price = resized(m.price, len(p.labels), units.Infinite)
	for l, actions := range p.labels {
		for _, a := range actions {
			m.price[l] = min(m.price[l], costs[a])
		}
		*m.work += search.Work(4 + len(actions))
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
			if d := distance[s] + m.price[a.label]; d < distance[a.from] {
				distance[a.from], m.onward[a.from] = d, arc{s, a.label}
				m.queue.Push(a.from, d)
			}
		}
		*m.work += search.Work(30 + 3*len(arcs))
	}
	if *m.work += search.Work(100 + 2*len(distance)); horizonAt != noState {
		horizon := distance[horizonAt]
		for s, d := range distance {
			distance[s] = min(d, horizon)
		}
	}
}

// saturate sets wanted to the least costs that keep the distances as they are. A label that
// only ever leads away from the goal wants less than nothing.
func (m *distanceFinder) saturate(p *projection) {
	m.saturated = resized(m.saturated, len(p.labels), -units.Dearest)
	for s, to := range m.distance {
		if to == units.Infinite {
			continue
		}
		for _, a := range p.arcsInto(stateID(s)) {
			m.saturated[a.label] = max(m.saturated[a.label], m.distance[a.from]-to)
		}
	}
	*m.work += search.Work(3*len(p.arcs) + 4*p.size())
}

// take subtracts what is wanted from the costs.
func (m *distanceFinder) take(p *projection, costs []units.Cost) {
	for l, actions := range p.labels {
		if m.saturated[l] == 0 {
			continue
		}
		for _, a := range actions {
			costs[a] = min(costs[a]-m.saturated[l], units.Dearest)
		}
		*m.work += search.Work(4 + len(actions))
	}
}
