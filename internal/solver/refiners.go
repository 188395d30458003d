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

// headStart is what the first agenda needs when all goes well, with room to spare: for each goal a table
// of costs, and a look at the other goals. Beyond a thousand goals it succeeds only if most stages need far less.
func (r *run) headStart() search.Work {
	goals := min(len(r.Task.Goal), 1000)
	return 20*millisecond + search.Work(goals*(20*len(r.Task.Operators)+200*goals))
}
