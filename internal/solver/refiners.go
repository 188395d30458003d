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
	whole, fewest, tight, work, yield := agenda, agenda, agenda, agenda, agenda
	whole.Agenda = false
	fewest.Flaw, fewest.Weight = "LCFR", 1.5
	tight.Flaw, tight.Agenda = ThreatsLast, false
	work.Model, work.Feature = nil, "usable_w"
	yield.Model, yield.Feature = nil, "ff"
	yield.Append, yield.Yield, yield.NextGoal = true, true, learn.LeastWork
	return []Refiner{
		{"pocl-agenda", 1, agenda},
		{"pocl-whole", 0.4, whole},
		{"pocl-fewest", 0.4, fewest},
		{"pocl-tight", 0.4, tight},
		{"pocl-work", 0.4, work},
		{"pocl-yield", 2, yield},
	}
}

// refiners lists those that are to run.
func (r *run) refiners() []Refiner {
	switch all := Refiners(); {
	case r.Mode == POCL || r.Member != "":
		return all
	case r.Whole().HasDerived():
		return nil
	default:
		return all[:5]
	}
}

// headStart is what the first agenda needs when all goes well, with room to spare: for each goal a table
// of costs, and a look at the other goals. Beyond a thousand goals it succeeds only if most stages need far less.
func (r *run) headStart() search.Work {
	goals := min(len(r.Task.Goal), 1000)
	return 20*millisecond + search.Work(goals*(20*len(r.Task.Operators)+200*goals))
}
