package validate

import (
	"fmt"
	"slices"

	"regpocl/internal/plan"
)

// linearisation is one sequence of a plan's steps, with the whole order on it.
type linearisation struct {
	plan   *plan.Plan
	ids    []plan.StepID // by place
	places []int         // by id
	order  *plan.Order   // on places
}

// linearise follows the orderings.
func linearise(p *plan.Plan, poll func()) (*linearisation, error) {
	l := &linearisation{plan: p}
	parents := make([][]plan.StepID, len(p.Steps))
	for _, o := range p.Orderings {
		switch {
		case o.Before == plan.Goal || o.After == plan.Start:
			return nil, fmt.Errorf("%s cannot be ordered before %s", l.describe(o.Before), l.describe(o.After))
		case o.Before != plan.Start && o.After != plan.Goal:
			parents[o.After] = append(parents[o.After], o.Before)
		}
	}
	return arrange(p, parents, "the orderings", poll)
}

// arrange keeps the steps as they are listed, as far as each can follow its parents, which come from source.
func arrange(p *plan.Plan, parents [][]plan.StepID, source string, poll func()) (*linearisation, error) {
	n := len(p.Steps)
	l := &linearisation{plan: p, places: make([]int, n), order: plan.NewOrder(n)}
	entered, placed := make([]bool, n), make([]bool, n)
	var visit func(plan.StepID) error
	visit = func(id plan.StepID) error {
		if placed[id] {
			return nil
		}
		if entered[id] {
			return fmt.Errorf("%s form a cycle through %s", source, l.describe(id))
		}
		entered[id] = true
		for _, parent := range parents[id] {
			if err := visit(parent); err != nil {
				return err
			}
		}
		poll()
		placed[id] = true
		l.places[id] = len(l.ids)
		l.ids = append(l.ids, id)
		for _, parent := range slices.Backward(parents[id]) {
			l.order.Add(l.places[parent], l.places[id])
		}
		return nil
	}
	for id := range plan.StepID(n) {
		if err := visit(id); err != nil {
			return nil, err
		}
	}
	return l, nil
}

// place is that of a step, or one past the last for the goal.
func (l *linearisation) place(id plan.StepID) int {
	if id == plan.Goal {
		return len(l.ids)
	}
	return l.places[id]
}

func (l *linearisation) precedes(a, b plan.StepID) bool {
	if a == plan.Goal || b == plan.Start {
		return false
	}
	return a == plan.Start || b == plan.Goal || l.order.Precedes(l.places[a], l.places[b])
}

func (l *linearisation) describe(id plan.StepID) string { return describe(l.plan, id) }

func describe(p *plan.Plan, id plan.StepID) string {
	if k, isLiteral := id.Literal(); isLiteral {
		return fmt.Sprintf("the timed literal %.200s", p.TimedLiterals[k].Fact)
	}
	switch id {
	case plan.Start:
		return "the start"
	case plan.Goal:
		return "the goal"
	}
	return fmt.Sprintf("%s [id %d]", p.Steps[id].Call(), id)
}
