package learn

import (
	"errors"
	"fmt"
	"math"
)

// Settings say how to search with a model. Flags override them.
type Settings struct {
	Weight float64 `json:"weight"` // rank by g + Weight*h
	Greedy bool    `json:"greedy"` // rank by h alone
	Flaw   string  `json:"flaw"`
	Tune   bool    `json:"tune"`
}

// DefaultSettings also stand in for any that a model file leaves out.
func DefaultSettings() Settings {
	return Settings{Weight: 3, Flaw: "MW-Loc"}
}

func (s Settings) check() error {
	if !(s.Weight > 0) || math.IsInf(s.Weight, 0) {
		return fmt.Errorf("the weight must be above 0, not %g", s.Weight)
	}
	if s.Flaw == "" {
		return errors.New("the flaw strategy is empty")
	}
	return nil
}

func (s Settings) String() string {
	text := fmt.Sprintf("g + %g h", s.Weight)
	if s.Greedy {
		text = "greedy"
	}
	if s.Tune {
		text += ", tuned"
	}
	return text + ", flaws by " + s.Flaw
}
