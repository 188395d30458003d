package learn

import (
	"fmt"
	"math"
	"slices"

	"regpocl/internal/pocl"
)

// Settings say how to search with a model. Flags override them.
type Settings struct {
	Weight float64 `json:"weight"` // rank by g + Weight*h
	Greedy bool    `json:"greedy"` // rank by h alone
	Flaw   string  `json:"flaw"`
	Tune   bool    `json:"tune"`
	Plain  bool    `json:"plain"`
	Lazy   bool    `json:"lazy"`
	Agenda bool    `json:"agenda"`

	// The rest are not in version 1.
	Append   bool     `json:"append,omitempty"`    // an agenda puts each goal's steps after all earlier ones
	NextGoal NextGoal `json:"next_goal,omitempty"` // empty is MostWork
	Ranked   bool     `json:"ranked,omitempty"`    // the heuristic is the model's PlanRanking
}

// NextGoal says which of the goals that are ready an agenda takes.
type NextGoal string

// The choices, as --next-goal spells them.
const (
	MostWork    NextGoal = "most-work"
	LeastWork   NextGoal = "least-work"
	LearnedGoal NextGoal = "learned"
)

// NextGoals lists the choices.
func NextGoals() []NextGoal { return []NextGoal{MostWork, LeastWork, LearnedGoal} }

// DefaultSettings also stand in for any that a model file leaves out.
func DefaultSettings() Settings {
	return Settings{Weight: 3, Flaw: "MW-Loc", Lazy: true, Agenda: true}
}

// maxWeight keeps ranks finite.
const maxWeight = 1e6

// Check reports a setting that no search can have.
func (s Settings) Check() error {
	if math.IsNaN(s.Weight) || s.Weight <= 0 || s.Weight > maxWeight {
		return fmt.Errorf("the weight must be above 0 and at most %.0f, not %g", maxWeight, s.Weight)
	}
	if s.NextGoal != "" && !slices.Contains(NextGoals(), s.NextGoal) {
		return fmt.Errorf("the next goal must be one of %v, not %.40q", NextGoals(), s.NextGoal)
	}
	_, err := pocl.ParseStrategy(s.Flaw)
	return err
}

func (s Settings) String() string {
	text := fmt.Sprintf("g + %g h", s.Weight)
	if s.Greedy {
		text = "greedy"
	}
	for _, option := range []struct {
		on   bool
		name string
	}{
		{s.Ranked, "ranked"}, {s.Tune, "tuned"}, {s.Plain, "plain"}, {s.Lazy, "lazy"}, {s.Agenda, "agenda"},
		{s.Agenda && s.Append, "appended"}, {s.Agenda && s.NextGoal != "", "next goal " + string(s.NextGoal)},
	} {
		if option.on {
			text += ", " + option.name
		}
	}
	return text + ", flaws by " + s.Flaw
}
