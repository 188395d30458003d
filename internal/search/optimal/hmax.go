package optimal

import (
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/optimal/units"
)

// hmax keeps h-max up to date while actions get cheaper. A fact's value is that of its
// cheapest operator: the action's cost, plus the value of its most expensive precondition.
//
// All effects of an action share one cost, since one step may fire them all. Rules are free,
// and a negated derived atom is taken to hold. So every real plan is a relaxed one too.
type hmax struct {
	task *ground.Task
	// The task's facts are followed by two more: one that always holds, and one for the whole goal.
	always, goal ground.Fact
	given        []ground.Fact

	operators        []operator
	lists            []ground.Fact
	users, achievers [][]ground.OperatorID // by fact
	first            []ground.OperatorID   // by action: its operators end where the next one's begin

	cost  []units.Cost // by action, and a last one of 0 for the rules
	value []units.Cost // by fact
	// By operator. Its support is its most expensive precondition, once none is missing.
	preconditionCount, missing []int32
	support                    []ground.Fact

	queue units.Queue[ground.Fact]
	work  search.Work
}

// operator has the preconditions lists[start:middle] and the effects lists[middle:end].
type operator struct {
	action             ground.ActionID
	start, middle, end int32
}

func newHmax(task *ground.Task) *hmax {
	facts, free := len(task.Facts), ground.ActionID(len(task.Actions))
	m := &hmax{task: task, always: ground.Fact(facts), goal: ground.Fact(facts + 1)}
	m.given = []ground.Fact{m.always}
	for _, n := range slices.Concat(task.Negations...) {
		m.given = append(m.given, n.Fact)
	}
	m.operators = make([]operator, 0, len(task.Operators)+1)
	for _, o := range task.Operators { // they are in the order of their actions, with the rules last
		if o.Action == ground.NoAction {
			o.Action = free
		}
		m.add(o.Action, o.Pre, o.Add)
	}
	m.add(free, task.Goal, []ground.Fact{m.goal})
	m.users = ground.ByFact(facts+2, len(m.operators), m.preconditions)
	m.achievers = ground.ByFact(facts+2, len(m.operators), m.effects)
	m.cost, m.value = make([]units.Cost, free+1), make([]units.Cost, facts+2)
	m.missing, m.support = make([]int32, len(m.operators)), make([]ground.Fact, len(m.operators))
	m.work = search.Work(work.HMaxSetUp * len(m.lists))
	return m
}

func (m *hmax) add(action ground.ActionID, pre, add []ground.Fact) {
	for len(m.first) <= int(action) {
		m.first = append(m.first, ground.OperatorID(len(m.operators)))
	}
	start := int32(len(m.lists))
	m.lists = append(m.lists, pre...)
	if len(pre) == 0 {
		m.lists = append(m.lists, m.always)
	}
	middle := int32(len(m.lists))
	m.lists = append(m.lists, add...)
	m.operators = append(m.operators, operator{action, start, middle, int32(len(m.lists))})
	m.preconditionCount = append(m.preconditionCount, middle-start)
}

func (m *hmax) preconditions(id ground.OperatorID) []ground.Fact {
	o := &m.operators[id]
	return m.lists[o.start:o.middle]
}

func (m *hmax) effects(id ground.OperatorID) []ground.Fact {
	o := &m.operators[id]
	return m.lists[o.middle:o.end]
}

// explore computes the values in a state, at the current costs. It stops early if the goal is free.
func (m *hmax) explore(state ground.FactSet) {
	for f := range m.value {
		m.value[f] = units.Infinite
	}
	copy(m.missing, m.preconditionCount)
	m.queue.Clear()
	for _, f := range m.given {
		m.lower(f, 0)
	}
	for f := range m.task.FactsOf(state).All() {
		m.lower(f, 0)
	}
	missing, spent := m.missing, 0 // locals, which stay in registers
	for f := m.queue.Pop(m.value); f != ground.NoFact && m.value[m.goal] > 0; f = m.queue.Pop(m.value) {
		users, value := m.users[f], m.value[f]
		spent += work.HMaxPop + work.HMaxCountDown*len(users)
		for _, id := range users {
			missing[id]--
			if missing[id] == 0 {
				m.support[id] = f
				m.fire(id, value)
				spent += work.HMaxFire
			}
		}
	}
	m.work += search.Work(len(m.value) + len(missing)/work.LMCutCopies + spent)
}

// fire lowers the values of an operator's effects, given the value of its support.
func (m *hmax) fire(id ground.OperatorID, value units.Cost) {
	o := &m.operators[id]
	value += m.cost[o.action]
	for _, f := range m.lists[o.middle:o.end] {
		m.lower(f, value)
	}
}

func (m *hmax) lower(f ground.Fact, value units.Cost) {
	if value < m.value[f] {
		m.value[f] = value
		m.queue.Push(f, value)
	}
}

// reduceCosts takes an amount off the costs of some actions, and updates only the values that this changes.
func (m *hmax) reduceCosts(actions []ground.ActionID, amount units.Cost) {
	m.queue.Clear()
	for _, a := range actions {
		m.cost[a] -= amount
		for id := m.first[a]; id < m.first[a+1]; id++ {
			if m.missing[id] == 0 {
				m.refire(id)
			}
		}
	}
	support := m.support
	for f := m.queue.Pop(m.value); f != ground.NoFact && m.value[m.goal] > 0; f = m.queue.Pop(m.value) {
		m.work += search.Work(work.HMaxUpdatePop + len(m.users[f]))
		for _, id := range m.users[f] {
			if support[id] == f && m.missing[id] == 0 {
				m.refire(id)
			}
		}
	}
}

// refire finds an operator's support anew. Of equals it keeps the old one.
func (m *hmax) refire(id ground.OperatorID) {
	support := m.support[id]
	value := m.value[support]
	needs := m.preconditions(id)
	for _, f := range needs {
		if m.value[f] > value {
			support, value = f, m.value[f]
		}
	}
	m.support[id] = support
	m.fire(id, value)
	m.work += search.Work(work.HMaxRefire + work.HMaxCountDown*len(needs))
}
