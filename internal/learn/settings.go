package learn

import (
	"fmt"
	"math"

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
}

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
	}{{s.Tune, "tuned"}, {s.Plain, "plain"}, {s.Lazy, "lazy"}, {s.Agenda, "agenda"}} {
		if option.on {
			text += ", " + option.name
		}
	}
	return text + ", flaws by " + s.Flaw
}
