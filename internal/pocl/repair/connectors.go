package repair

import (
	"cmp"
	"math"
	"slices"

	"regpocl/internal/ground"
)

// connectors is the part of a variable's domain transition graph that plans leave implicit.
type connectors struct {
	entering [][]edge // by value; nil if the variable has no connector
	// cheapest is the least price of any.
	cheapest float64
	// conditional says that some have side conditions or side effects, so that a path must be tried step by step.
	conditional bool
	// sideSignature has the variables of those.
	sideSignature signature
	// leavesNone says that one starts from where none of the variable's facts holds.
	leavesNone bool
}

// edge has the actions that take a variable from one value to another, the cheapest first.
type edge struct {
	from, to value
	actions  []ground.ActionID
}

func (c *connectors) hasConnectors() bool { return c.entering != nil }

// sources counts the values from which a route may start. They are the lowest.
func (info *variableInfo) sources() int {
	if info.leavesNone {
		return info.size()
	}
	return len(info.facts)
}

// move is an action that might be a connector.
type move struct {
	variable variable
	from, to value
	action   ground.ActionID
	pure     bool
}

// findConnectors takes every action that does nothing but change one variable. It also takes those that have
// side conditions or use something up, as driving may need a driver and fuel, if they only serve as a means.
func (m *model) findConnectors() {
	var moves []move
	for id := range ground.ActionID(len(m.actions)) {
		m.task.Source.Poll()
		if candidate, found := m.asMove(id); found {
			moves = append(moves, candidate)
		}
	}
	moves = m.keepMeans(moves)
	slices.SortFunc(moves, func(a, b move) int {
		if a.variable != b.variable || a.to != b.to || a.from != b.from {
			return cmp.Or(cmp.Compare(a.variable, b.variable), cmp.Compare(a.to, b.to), cmp.Compare(a.from, b.from))
		}
		return cmp.Or(cmp.Compare(m.actions[a.action].price, m.actions[b.action].price), cmp.Compare(a.action, b.action))
	})
	actions := make([]ground.ActionID, len(moves))
	for i, mv := range moves {
		actions[i] = mv.action
		m.addConnector(mv, actions[i:i+1])
	}
}

// addConnector takes the moves in order, with the place of each in one list of their actions.
func (m *model) addConnector(mv move, place []ground.ActionID) {
	info := &m.variables[mv.variable]
	if info.entering == nil {
		info.entering = make([][]edge, info.size())
		info.cheapest = math.Inf(1)
	}
	info.cheapest = min(info.cheapest, m.actions[mv.action].price)
	info.leavesNone = info.leavesNone || mv.from == info.none()
	edges := info.entering[mv.to]
	if last := len(edges) - 1; last >= 0 && edges[last].from == mv.from {
		edges[last].actions = edges[last].actions[:len(edges[last].actions)+1]
	} else {
		info.entering[mv.to] = append(edges, edge{mv.from, mv.to, place})
	}
	if !mv.pure {
		info.conditional = true
		m.eachVariableOfAction(mv.action, func(v variable) { info.sideSignature |= v.signature() })
	}
	if o := &m.operators[m.operatorOf[mv.action]]; o.free != mv.variable && !m.hasMonotoneEffect(mv.action) {
		o.moves = mv.variable
	}
}

func (m *model) hasMonotoneEffect(id ground.ActionID) bool {
	return slices.ContainsFunc(m.actions[id].sets, func(set assignment) bool { return m.variables[set.variable].monotone })
}

// asMove overlooks effects on monotone variables, such as that a place has been visited: it does no harm to have them for nothing.
func (m *model) asMove(id ground.ActionID) (mv move, found bool) {
	a, source := &m.actions[id], &m.task.Actions[id]
	if len(source.Effects) > 0 || !a.plain && len(source.Updates()) == 0 || m.timed && a.isLiteral {
		return mv, false
	}
	o := &m.operators[m.operatorOf[id]]
	mv = move{variable: noVariable, action: id, pure: a.plain && len(a.needs) == 1 && len(a.tests) == 0}
	for _, set := range a.sets {
		switch {
		case m.variables[set.variable].monotone:
		case set.variable == o.free && m.targets[o.variants].shifts:
			mv.pure = false
		case mv.variable != noVariable:
			return mv, false
		default:
			mv.variable, mv.to = set.variable, set.value
		}
	}
	if mv.variable == noVariable {
		return mv, false
	}
	mv.from = valueIn(a.needs, mv.variable)
	if m.timed {
		mv.pure = mv.pure && m.usesOnly(a, mv.variable)
	}
	return mv, mv.from != anyValue && mv.from != mv.to
}

// usesOnly reports whether an action waits for nothing but one variable, and keeps nothing else waiting.
func (m *model) usesOnly(a *action, v variable) bool {
	return !slices.ContainsFunc(a.uses, func(u use) bool { return u.variable != v && !m.variables[u.variable].monotone })
}

// keepMeans drops the moves with side conditions that are more than a means. Loading a parcel is such a one: no other
// action needs the parcel to be anywhere, and where the lorry is at the time is for the plan to decide.
func (m *model) keepMeans(moves []move) []move {
	needed := m.neededByOthers(moves)
	moves = slices.DeleteFunc(moves, func(mv move) bool { return !mv.pure && !needed[mv.variable] })

	// A move from a value to which none leads back is an event of the plan, such as opening a door.
	entered := m.enteredBy(moves)
	moves = slices.DeleteFunc(moves, func(mv move) bool { return !mv.pure && !entered(assignment{mv.variable, mv.from}) })

	// A connector may not need other connectors.
	entered = m.enteredBy(moves)
	return slices.DeleteFunc(moves, func(mv move) bool {
		isOfAnotherMove := func(need assignment) bool { return need.variable != mv.variable && entered(need) }
		return slices.ContainsFunc(m.actions[mv.action].needs, isOfAnotherMove)
	})
}

// neededByOthers marks the variables that some action needs and does not change, or that some operator other than a move leaves free.
func (m *model) neededByOthers(moves []move) []bool {
	needed := make([]bool, len(m.variables))
	for i := range m.actions {
		a := &m.actions[i]
		for _, need := range a.needs {
			needed[need.variable] = needed[need.variable] || valueIn(a.sets, need.variable) == anyValue
		}
	}
	for _, mv := range moves {
		needed[mv.variable] = needed[mv.variable] || m.operators[m.operatorOf[mv.action]].free == mv.variable
	}
	return needed
}

func (m *model) enteredBy(moves []move) func(assignment) bool {
	entered := make([][]bool, len(m.variables))
	for _, mv := range moves {
		if entered[mv.variable] == nil {
			entered[mv.variable] = make([]bool, m.variables[mv.variable].size())
		}
		entered[mv.variable][mv.to] = true
	}
	return func(a assignment) bool { return entered[a.variable] != nil && entered[a.variable][a.value] }
}
