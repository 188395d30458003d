package repair

import (
	"cmp"
	"slices"

	"regpocl/internal/ground"
)

// condition is a conjunction. Its tests are the facts that no one assignment stands for:
// numeric conditions, disjunctions, and negated atoms of a variable with several facts.
type condition struct {
	needs []assignment // by ascending variable
	tests []ground.Fact
}

// action is a ground action over variables.
type action struct {
	condition
	sets []assignment // by ascending variable
	// plain says that it has no other effect than its sets.
	plain bool
	// price is its cost, and in a temporal task what its duration would add to the metric if nothing overlapped it.
	price   float64
	*timing // nil without time
}

func (m *model) compileActions() {
	m.actions = make([]action, len(m.task.Actions))
	var arena assignments
	for id := range m.actions {
		m.task.Source.Poll()
		source := &m.task.Actions[id]
		a := &m.actions[id]
		a.condition = m.compileCondition(source.Pre, &arena)
		a.plain = len(source.Effects)+len(source.Updates()) == 0
		a.price = source.Cost.Float()
		m.compileEffects(a, source, &arena)
	}
	m.markMonotone()
}

// assignments is an arena, which spares each action two allocations.
type assignments struct {
	list, room []assignment
}

func (s *assignments) take() []assignment {
	const chunk = 4096
	if len(s.room) < len(s.list) {
		s.room = make([]assignment, max(chunk, len(s.list)))
	}
	n := copy(s.room, s.list)
	taken := s.room[:n:n]
	s.room = s.room[n:]
	s.list = s.list[:0]
	slices.SortFunc(taken, func(a, b assignment) int { return cmp.Compare(a.variable, b.variable) })
	return taken
}

func (m *model) compileCondition(facts []ground.Fact, arena *assignments) (c condition) {
	for _, f := range facts {
		if m.task.IsBasic(f) && !m.literals[f].negated && valueIn(arena.list, m.literals[f].variable) == anyValue {
			arena.list = append(arena.list, m.literals[f].assignment)
		} else {
			c.tests = append(c.tests, f)
		}
	}
	c.needs = arena.take()
	// That a vehicle is not yet where it goes follows from where it is.
	c.tests = slices.DeleteFunc(c.tests, func(f ground.Fact) bool {
		if !m.task.IsBasic(f) || !m.literals[f].negated {
			return false
		}
		needed := valueIn(c.needs, m.literals[f].variable)
		return needed != anyValue && needed != m.literals[f].value
	})
	return c
}

func (m *model) compileEffects(a *action, source *ground.Action, arena *assignments) {
	for _, f := range source.Add {
		if !m.literals[f].implied {
			arena.list = append(arena.list, m.literals[f].assignment)
		}
	}
	for _, f := range source.Del {
		deleted := m.literals[f]
		info := &m.variables[deleted.variable]
		needed := valueIn(a.needs, deleted.variable)
		switch {
		case deleted.implied || valueIn(arena.list, deleted.variable) != anyValue:
		case needed == deleted.value || len(info.facts) == 1:
			arena.list = append(arena.list, assignment{deleted.variable, info.none()})
		case needed == anyValue:
			a.plain = false // what it does depends on whether the fact holds
		}
	}
	a.sets = arena.take()
}

// valueIn returns anyValue if the list does not have the variable.
func valueIn(list []assignment, v variable) value {
	for _, a := range list {
		if a.variable == v {
			return a.value
		}
	}
	return anyValue
}

func (m *model) markMonotone() {
	task := m.task
	unwelcome := task.NewFactSet()
	for i := range task.Actions {
		a := &task.Actions[i]
		unwelcome.AddAll(a.Del)
		for _, e := range a.Effects {
			unwelcome.AddAll(e.Del)
			unwelcome.AddAll(e.Cond)
		}
		for _, u := range a.Updates() {
			unwelcome.AddAll(u.Cond)
		}
	}
	for _, rule := range task.Rules {
		unwelcome.AddAll(rule.Body)
	}
	for f, l := range m.literals {
		if l.implied {
			unwelcome.Add(m.variables[l.variable].facts[0])
			unwelcome.Add(ground.Fact(f))
		}
	}
	for v := range m.variables {
		info := &m.variables[v]
		info.monotone = len(info.facts) == 1 && !unwelcome.Has(info.facts[0])
	}
}

// eachVariableOf visits the variables on which a fact depends.
func (m *model) eachVariableOf(f ground.Fact, visit func(variable)) {
	switch {
	case m.task.IsBasic(f):
		visit(m.literals[f].variable)
	case m.task.IsNumericCondition(f):
		for _, v := range m.compared[int(f)-m.task.Basic] {
			visit(v)
		}
	default:
		for _, o := range m.task.Achievers[f] {
			for _, part := range m.task.Operators[o].Pre {
				m.eachVariableOf(part, visit)
			}
		}
	}
}
