package semantics

import "fmt"

// Turns follows who uses each fact as a plan runs. Steps that use it in one way,
// one after another, make a turn: they may overlap each other, but no step of
// the turn before. A step that follows that turn follows all earlier ones too,
// so only two are kept.
type Turns map[Fact]*[2]turn

type turn struct {
	use   Use
	steps []int
}

// TurnID tells one turn from all others.
type TurnID struct {
	touch Touch
	first int
}

// NewTurnID names the turn that Rivals has returned for a fact. It must have a step.
func NewTurnID(f Fact, use Use, steps []int) TurnID { return TurnID{Touch{f, use}, steps[0]} }

// Rivals returns the steps that must end before one that makes touch starts, in
// the order in which they were taken, and how they use the fact.
func (ts Turns) Rivals(touch Touch) (steps []int, theirs Use) {
	last := ts[touch.Fact]
	switch {
	case last == nil:
		return nil, Reads
	case last[0].use.Shares(touch.Use):
		return last[1].steps, last[1].use
	}
	return last[0].steps, last[0].use
}

// Take records the touches of the next step.
func (ts Turns) Take(step int, touches []Touch) {
	for _, t := range touches {
		switch last := ts[t.Fact]; {
		case last == nil:
			ts[t.Fact] = &[2]turn{{t.Use, []int{step}}}
		case !last[0].use.Shares(t.Use):
			last[0], last[1] = turn{t.Use, append(last[1].steps[:0], step)}, last[0]
		case last[0].steps[len(last[0].steps)-1] != step:
			last[0].steps = append(last[0].steps, step)
		}
	}
}

// CheckTogether returns a *StepError if steps interfere when they run at once in s.
func (s *State) CheckTogether(steps []int) error {
	if len(steps) < 2 {
		return nil
	}
	turns := Turns{}
	for _, i := range steps {
		footprint := s.Footprint(i)
		for _, t := range footprint {
			if rivals, theirs := turns.Rivals(t); len(rivals) > 0 {
				subject := [...]string{Instant: "it", Start: "its start", End: "its end", Timed: "it"}[s.in.Steps[i].Kind]
				other := s.in.Describe(rivals[len(rivals)-1])
				if s.in.Steps[rivals[len(rivals)-1]].Kind != Timed {
					other += ","
				}
				return s.in.Fault(i, fmt.Errorf("%s %s %s, which %s %s at the same time", subject, t.Use, s.in.LiteralString(t.Fact.Is(true)), other, theirs))
			}
		}
		turns.Take(i, footprint)
	}
	return nil
}
