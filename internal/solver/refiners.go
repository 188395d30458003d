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
	wait search.Work // after the head start
	// Whether it solves some tasks that the others do not: classical ones, and ones with time or numbers.
	classical, checked bool
}

// Refiners lists the plan-space searches, with their shares among themselves.
func Refiners() []Refiner {
	agenda := ModelRecipe(learn.Builtin())
	whole, fewest, tight, work, yield := agenda, agenda, agenda, agenda, agenda
	whole.Agenda = false
	fewest.Flaw, fewest.Weight = "LCFR", 1.5
	tight.Flaw, tight.Agenda = ThreatsLast, false
	work.Model, work.Feature = nil, "usable_w"
	yield.Model, yield.Feature = nil, "ff" // the model's count of conditions shuns steps that have many
	yield.Append, yield.Yield, yield.NextGoal = true, true, learn.LeastWork
	return []Refiner{
		{Name: "pocl-agenda", Share: 1, Recipe: agenda, classical: true, checked: true},
		{Name: "pocl-whole", Share: 0.4, Recipe: whole, checked: true},
		{Name: "pocl-fewest", Share: 0.4, Recipe: fewest, checked: true},
		{Name: "pocl-tight", Share: 0.4, Recipe: tight, classical: true, checked: true},
		{Name: "pocl-work", Share: 0.4, Recipe: work, checked: true},
		// Its plans are dearer, so the others first get about a second's work.
		{Name: "pocl-yield", Share: 1.2, Recipe: yield, wait: 100 * millisecond, classical: true},
	}
}

// refiners lists those that are to run. Any may be asked for by name.
func (r *run) refiners() []Refiner {
	if r.Mode == Auto && r.Member == "" && r.Whole().HasDerived() {
		return nil // forward search would only be kept waiting
	}
	var chosen []Refiner
	for _, e := range Refiners() {
		if r.Mode == POCL && e.Yield { // it solves the most, and no forward search is there to do better
			e.wait, e.Share = 0, 3
		}
		if r.Mode == Auto && r.Member == "" && !r.isChecked() {
			e.Share, e.classical = sharesBesideForward[e.Name]
		}
		if r.Member != "" || e.classical && !r.isChecked() || e.checked && r.isChecked() {
			chosen = append(chosen, e)
		}
	}
	return chosen
}

// headStart is what the first agenda needs when all goes well, with room to spare: for each goal a table
// of costs, and a look at the other goals. Beyond a thousand goals it succeeds only if most stages need far less.
func (r *run) headStart() search.Work {
	goals := min(len(r.Task.Goal), 1000)
	return 20*millisecond + search.Work(goals*(20*len(r.Task.Operators)+200*goals))
}
