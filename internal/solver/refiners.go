package solver

import (
	"slices"

	"regpocl/internal/learn"
	"regpocl/internal/search"
)

// PlanSpaceMember is a plan-space member of the portfolio.
type PlanSpaceMember struct {
	Name string
	PlanSpaceConfig
	shares shares
}

// shares has a search's share in each portfolio. It has none where it solves nothing that the others do not.
type shares struct {
	// For a classical task: beside the forward searches, where its wins take little work, and under --search pocl.
	beside, alone float64
	checked       float64 // for a task with time or numbers
}

// PlanSpaceMembers lists the plan-space searches.
func PlanSpaceMembers() []PlanSpaceMember {
	agenda := ModelConfig(learn.Builtin())
	whole, fewest, tight, work, yield := agenda, agenda, agenda, agenda, agenda
	whole.Agenda = false
	fewest.Flaw, fewest.Weight = "LCFR", 1.5
	tight.Flaw, tight.Agenda = ThreatsLast, false
	work.Model, work.Feature = nil, "usable_w"
	yield.Model, yield.Feature = nil, "ff" // the model's count of conditions shuns steps that have many
	yield.Append, yield.Yield, yield.NextGoal = true, true, learn.LeastWork
	return []PlanSpaceMember{
		{"pocl-agenda", agenda, shares{beside: 1, alone: 1, checked: 1}},
		{"pocl-whole", whole, shares{beside: 0.6, checked: 0.4}},
		{"pocl-fewest", fewest, shares{checked: 0.4}},
		{"pocl-tight", tight, shares{beside: 0.8, alone: 0.4, checked: 0.4}},
		{"pocl-work", work, shares{beside: 0.7, checked: 0.4}},
		{"pocl-yield", yield, shares{beside: 0.8, alone: 3}},
	}
}

// refiners lists those that are to run.
func (r *run) refiners() []PlanSpaceMember {
	if r.Mode == Auto && r.Member == "" && r.Uncompressed().HasDerived() {
		return nil // forward search would only be kept waiting
	}
	return slices.DeleteFunc(PlanSpaceMembers(), func(e PlanSpaceMember) bool { return r.shareOf(e) == 0 })
}

func (r *run) shareOf(e PlanSpaceMember) float64 {
	switch {
	case r.Member != "": // any may be asked for by name
		return 1
	case r.isChecked():
		return e.shares.checked
	case r.Mode == POCL:
		return e.shares.alone
	}
	return e.shares.beside
}

// waitOf is how long after the head start a search begins. One that yields gives dearer
// plans, so if forward searches run too, the others first get about a second's work.
func (r *run) waitOf(e PlanSpaceMember) search.Work {
	if e.Yield && r.Mode != POCL {
		return 100 * millisecond
	}
	return 0
}

// headStart is what the first agenda needs when all goes well, with room to spare: for each goal a table
// of costs, and a look at the other goals. Beyond a thousand goals it succeeds only if most stages need far less.
func (r *run) headStart() search.Work {
	goals := min(len(r.Task.Goal), 1000)
	return 20*millisecond + search.Work(goals*(20*len(r.Task.Operators)+200*goals))
}
