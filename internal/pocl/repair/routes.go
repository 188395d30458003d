package repair

import (
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

type targetID int32

const noTarget targetID = -1

// target is what a step asks of one variable: a value, or any value for which its operator has a variant.
type target struct {
	variable variable
	value    value // anyValue if it has variants
	variants []ground.ActionID
	// shifts says that the variants leave the variable at different values.
	shifts bool

	// The routes are by value. Those of a large domain are found only as far out as they are asked for.
	routes []route
	sparse map[value]*route
	queue  *search.Queue
	// reached counts the values that have a route, of which none costs more than farthest.
	reached  int
	farthest float64

	distances []distance // by value, on demand
}

// route is the cheapest way to a target by connectors alone, as far as the variable's own graph tells.
type route struct {
	// The price and the time include those of the variant.
	price, time float64
	first       *edge // nil if the variable is there already
	hops        int32
	end         value
	variant     ground.ActionID
	found       bool
	settled     bool
}

// largestDense is the size of domain up to which it is quicker to find all routes to a target at once.
const largestDense = 512

var noRoute route

func (m *model) newTarget(v variable, x value) targetID {
	m.targets = append(m.targets, &target{variable: v, value: x})
	return targetID(len(m.targets) - 1)
}

func (m *model) targetOf(a assignment) targetID {
	info := &m.variables[a.variable]
	if info.targets == nil {
		info.targets = make([]targetID, info.size())
		for x := range info.targets {
			info.targets[x] = noTarget
		}
	}
	if info.targets[a.value] == noTarget {
		info.targets[a.value] = m.newTarget(a.variable, a.value)
	}
	return info.targets[a.value]
}

// route returns the way from a value to a target. It is not found if there is none.
func (m *model) route(t *target, from value) *route {
	if t.routes != nil {
		return &t.routes[from]
	}
	return m.findRoute(t, from)
}

// findRoute runs Dijkstra's algorithm backward from the target, or goes on with it.
func (m *model) findRoute(t *target, from value) *route {
	defer func(before search.Work) { m.routing += m.work - before }(m.work)
	if t.queue == nil {
		m.startRoutes(t)
	}
	info := &m.variables[t.variable]
	entering := info.entering
	for t.queue.Len() > 0 && (t.routes != nil || t.sparse[from] == nil || !t.sparse[from].settled) {
		node, _ := t.queue.Pop()
		at := m.entry(t, value(node))
		if at.settled {
			continue
		}
		at.settled = true
		m.work += work.RepairValue
		// Where every place is next to every other, the first few values leave nothing to be found.
		if entering == nil || t.reached >= info.sources() && at.price+info.cheapest > t.farthest {
			continue
		}
		for i := range entering[node] {
			e := &entering[node][i]
			a := &m.actions[e.actions[0]]
			m.offerRoute(t, e.from, route{
				price: at.price + a.price, time: at.time + m.durationOf(a),
				first: e, hops: at.hops + 1, end: at.end, variant: at.variant, found: true,
			})
		}
		m.work += work.RepairEdge * search.Work(len(entering[node]))
	}
	if t.routes != nil {
		t.queue = nil
		return &t.routes[from]
	}
	if t.sparse[from] == nil {
		return &noRoute
	}
	return t.sparse[from]
}

func (m *model) startRoutes(t *target) {
	t.queue, t.reached, t.farthest = &search.Queue{}, 0, 0
	if size := m.variables[t.variable].size(); size <= largestDense {
		t.routes = make([]route, size)
		m.tabled += size
	} else {
		t.sparse = map[value]*route{}
	}
	if t.variants == nil {
		m.offerRoute(t, t.value, route{end: t.value, variant: ground.NoAction, found: true})
	}
	for _, id := range t.variants {
		a := &m.actions[id]
		from := valueIn(a.needs, t.variable)
		m.offerRoute(t, from, route{price: a.price, time: m.durationOf(a), end: from, variant: id, found: true})
	}
}

func (m *model) entry(t *target, x value) *route {
	if t.routes != nil {
		return &t.routes[x]
	}
	m.work += work.RepairValue
	if t.sparse[x] == nil {
		t.sparse[x] = &route{}
		m.tabled += 2 // an entry of a map takes about twice the room
	}
	return t.sparse[x]
}

func (m *model) offerRoute(t *target, from value, r route) {
	old := m.entry(t, from)
	isBetter := r.price < old.price || r.price == old.price && r.hops < old.hops
	if !old.found && int(from) < m.variables[t.variable].sources() {
		t.reached++
		t.farthest = max(t.farthest, r.price)
	}
	if !old.found || !old.settled && isBetter {
		*old = r
		t.queue.Push(search.NodeID(from), search.NewRank(float32(r.price), float32(r.hops)))
	}
}

func (m *model) durationOf(a *action) float64 {
	if a.timing == nil {
		return 0
	}
	return a.duration
}

// mostTabled keeps the tables within about 200 MiB.
const mostTabled = 5 << 20

// trimTables drops all tables if they have grown too large. They fill again as they are needed.
func (m *model) trimTables() {
	if m.tabled < mostTabled {
		return
	}
	m.tabled = 0
	for _, t := range m.targets {
		t.routes, t.sparse, t.queue, t.distances = nil, nil, nil, nil
	}
}
