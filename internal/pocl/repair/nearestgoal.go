package repair

import (
	"math"
	"slices"

	"regpocl/internal/base/work"
)

// Where a plan must break off to refill, goals that are closed one after another come to share a round.
// So there each goal should be near the one before.

func (m *model) hasRefills() bool {
	return slices.ContainsFunc(m.variables, func(info variableInfo) bool { return len(info.refills) > 0 })
}

// placeOfGoal is where connectors must go for the first step towards a goal. It has noVariable if they need not.
func (m *model) placeOfGoal(goal operatorID) assignment {
	for _, wanted := range m.operators[goal].needs {
		helpful := m.helpful(m.targets[m.targetOf(wanted)], value(m.initial[wanted.variable]), false)
		if len(helpful) == 0 {
			break
		}
		for _, need := range m.operators[helpful[0]].needs {
			if m.variables[need.variable].hasConnectors() {
				return need
			}
		}
	}
	return assignment{noVariable, anyValue}
}

// sortByNearest keeps the first goal, and puts after each the nearest of the rest.
func (m *model) sortByNearest(goals []operatorID) {
	places := make([]assignment, len(goals))
	for i, goal := range goals {
		places[i] = m.placeOfGoal(goal)
	}
	for i := 1; i < len(goals); i++ {
		m.task.Source.Poll()
		last := places[i-1]
		nearest, least := i, math.Inf(1)
		for k := i; k < len(goals) && last.variable != noVariable; k++ {
			m.work += work.RepairPass
			if places[k].variable != last.variable {
				continue
			}
			r := m.route(m.targets[m.targetOf(last)], places[k].value)
			if r.found && r.price < least {
				nearest, least = k, r.price
			}
		}
		goals[i], goals[nearest] = goals[nearest], goals[i]
		places[i], places[nearest] = places[nearest], places[i]
	}
}
