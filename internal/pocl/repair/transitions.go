package repair

import (
	"math"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// transition is a way for a step that is no connector to change a variable.
type transition struct {
	from, to value // from may be anyValue
	operator operatorID
}

// distance is how far a value is from a target in the domain transition graph, if other variables are left aside.
type distance struct {
	steps       int32 // connectors do not count
	price, time float64
	// helpful lists the operators that lead nearer, and those that also may lead a little out of the way. Each is made on demand.
	helpful [2][]operatorID
}

const unreachable = math.MaxInt32

func (m *model) findTransitions() {
	for id := range operatorID(len(m.operators)) {
		m.task.Source.Poll()
		o := m.operators[id]
		if o.moves != noVariable || m.timed && m.actions[o.action].isLiteral {
			continue
		}
		m.addTransitions(id)
		m.addRefills(id)
		for _, e := range m.task.Actions[o.action].Effects {
			m.addConditionalTransitions(o.action, e)
		}
	}
}

func (m *model) addTransitions(id operatorID) {
	o := &m.operators[id]
	for _, set := range m.actions[o.action].sets {
		info := &m.variables[set.variable]
		if set.variable != o.free || !m.targets[o.variants].shifts {
			info.transitions = append(info.transitions, transition{valueIn(o.needs, set.variable), set.value, id})
		}
	}
}

// addConditionalTransitions makes an operator that takes an action for the sake of one of its conditional effects.
func (m *model) addConditionalTransitions(id ground.ActionID, e ground.Effect) {
	if len(e.Add) == 0 {
		return
	}
	facts := slices.Concat(m.task.Actions[id].Pre, e.Cond)
	arena := assignments{room: make([]assignment, len(facts))}
	c := m.compileCondition(facts, &arena)
	operator := m.newOperator(c, id)
	for _, f := range e.Add {
		if l := m.literals[f]; !l.negated {
			info := &m.variables[l.variable]
			info.transitions = append(info.transitions, transition{valueIn(c.needs, l.variable), l.value, operator})
		}
	}
}

// addRefills files an operator whose only effects are on numbers, or on one counter.
func (m *model) addRefills(id operatorID) {
	o := &m.operators[id]
	sets, source := m.actions[o.action].sets, &m.task.Actions[o.action]
	switch {
	case len(source.Effects) > 0:
	case len(sets) == 1 && m.variables[sets[0].variable].counter:
		info := &m.variables[sets[0].variable]
		info.refills = append(info.refills, id)
	case len(sets) == 0:
		for _, u := range source.Updates() {
			m.variables[u.Variable].refills = append(m.variables[u.Variable].refills, id)
		}
	}
}

// distance is for a target that is one value.
func (m *model) distance(t *target, from value) *distance {
	if t.distances == nil {
		m.findDistances(t)
	}
	return &t.distances[from]
}

// findDistances relaxes all transitions until nothing changes. Few steps, other than connectors, lie between two values.
func (m *model) findDistances(t *target) {
	info := &m.variables[t.variable]
	t.distances = slices.Repeat([]distance{{steps: unreachable}}, info.size())
	t.distances[t.value].steps = 0
	m.tabled += 2 * info.size()
	changed := true
	offer := func(from, to value, steps int32, id ground.ActionID) {
		here, there, a := &t.distances[from], &t.distances[to], &m.actions[id]
		if there.steps == unreachable {
			return
		}
		steps += there.steps
		if steps < here.steps || steps == here.steps && there.price+a.price < here.price {
			*here = distance{steps: steps, price: there.price + a.price, time: there.time + m.durationOf(a)}
			changed = true
		}
	}
	for changed {
		changed = false
		var fromAny *transition
		for i := range info.transitions {
			tr := &info.transitions[i]
			if tr.from != anyValue {
				offer(tr.from, tr.to, 1, m.operators[tr.operator].action)
			} else if fromAny == nil || m.isNearer(t, tr, fromAny) {
				fromAny = tr
			}
		}
		for x := value(0); fromAny != nil && int(x) < info.size(); x++ {
			offer(x, fromAny.to, 1, m.operators[fromAny.operator].action)
		}
		for _, edges := range info.entering {
			for _, e := range edges {
				offer(e.from, e.to, 0, e.actions[0])
			}
			m.work += work.RepairEdge * search.Work(len(edges))
		}
		m.work += work.RepairEdge * search.Work(len(info.transitions)+info.size())
	}
	for _, tr := range info.transitions {
		// A variant's price depends on where the free variable is, so none of it is sure to be paid.
		if m.operators[tr.operator].free != noVariable && m.hasUnequalVariants(&m.operators[tr.operator]) {
			t.forgetPrices()
			break
		}
	}
}

func (m *model) hasUnequalVariants(o *operator) bool {
	variants := m.targets[o.variants].variants
	m.work += work.RepairPass * search.Work(len(variants))
	return slices.ContainsFunc(variants, func(id ground.ActionID) bool { return m.actions[id].price != m.actions[o.action].price })
}

func (t *target) forgetPrices() {
	for x := range t.distances {
		t.distances[x].price, t.distances[x].time = 0, 0
	}
}

// isNearer reports whether one transition leads to the target by a better way than another.
func (m *model) isNearer(t *target, a, b *transition) bool {
	da, db := &t.distances[a.to], &t.distances[b.to]
	if da.steps != db.steps {
		return da.steps < db.steps
	}
	return da.price+m.actions[m.operators[a.operator].action].price < db.price+m.actions[m.operators[b.operator].action].price
}

// detourSteps is how much farther from its target a detour may take a variable. It allows, for instance, one more change of vehicle.
const detourSteps = 2

// helpful lists the operators that take a variable from a value towards a target or, with detours, not far from that way.
func (m *model) helpful(t *target, from value, detours bool) []operatorID {
	here := m.distance(t, from)
	list, limit := &here.helpful[0], here.steps
	if detours {
		list, limit = &here.helpful[1], here.steps+detourSteps
	}
	if *list != nil || here.steps == unreachable {
		return *list
	}
	info := &m.variables[t.variable]
	*list = []operatorID{}
	for _, tr := range info.transitions {
		if tr.to != from && t.distances[tr.to].steps < limit && m.connects(t.variable, from, tr.from) {
			*list = append(*list, tr.operator)
		}
	}
	m.work += work.RepairEdge * search.Work(len(info.transitions))
	return *list
}

// connects reports whether connectors may take a variable from one value to another.
func (m *model) connects(v variable, from, to value) bool {
	if from == to || to == anyValue {
		return true
	}
	return m.variables[v].hasConnectors() && m.route(m.targets[m.targetOf(assignment{v, to})], from).found
}
