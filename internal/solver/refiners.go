package solver

import (
	"regpocl/internal/learn"
	"regpocl/internal/search"
)

// Refiner is a plan-space member of the portfolio.
type Refiner struct {
	Name  string
	Share float64
	Recipe
}

// Refiners lists the plan-space searches. Each wins in domains where the others fail.
func Refiners() []Refiner {
	agenda := ModelRecipe(learn.Builtin())
	whole, fewest, tight, work := agenda, agenda, agenda, agenda
	whole.Agenda = false
	fewest.Flaw, fewest.Weight = "LCFR", 1.5
	tight.Flaw, tight.Agenda = ThreatsLast, false
	work.Model, work.Feature = nil, "usable_w"
	return []Refiner{
		{"pocl-agenda", 1, agenda},
		{"pocl-whole", 0.4, whole},
		{"pocl-fewest", 0.4, fewest},
		{"pocl-tight", 0.4, tight},
		{"pocl-work", 0.4, work},
	}
}

// headStart is what the first agenda needs when all goes well: a table of costs for each goal, with room to spare.
func (r *run) headStart() search.Work {
	task := r.Task
	return 20*millisecond + search.Work(20*len(task.Goal)*len(task.Operators))
}
