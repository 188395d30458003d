package semantics

import "fmt"

// Turns follows who uses each fact as a plan runs. Steps that use it in one way,
// one after another, make a turn: they may overlap each other, but no step of
// the turn before. A step that follows that turn follows all earlier ones too,
// so only two are kept.
type Turns map[Fact]*lastTurns

type lastTurns struct {
	now, before turn
	room        [2][2]int // most turns are short
}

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
	case last.now.use.Shares(touch.Use):
		return last.before.steps, last.before.use
	}
	return last.now.steps, last.now.use
}

// Take records the touches of the next step.
func (ts Turns) Take(step int, touches []Touch) {
	for _, t := range touches {
		switch last := ts[t.Fact]; {
		case last == nil:
			last = &lastTurns{}
			ts[t.Fact], last.now, last.before.steps = last, turn{t.Use, append(last.room[0][:0], step)}, last.room[1][:0]
		case !last.now.use.Shares(t.Use):
			last.now, last.before = turn{t.Use, append(last.before.steps[:0], step)}, last.now
		case last.now.steps[len(last.now.steps)-1] != step:
			last.now.steps = append(last.now.steps, step)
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
				other := s.in.describeRival(rivals[len(rivals)-1], i)
				return s.in.Fault(i, fmt.Errorf("%s %s %s, which %s %s at the same time", subject, t.Use, s.in.LiteralString(t.Fact.Is(true)), other, theirs))
			}
		}
		turns.Take(i, footprint)
	}
	return nil
}

// describeRival names a happening that interferes with happening i, as the subject of a clause.
func (in *Instance) describeRival(rival, i int) string {
	switch {
	case in.Steps[i].Kind == End && in.Steps[i].Other == rival:
		return "its own start"
	case in.Steps[rival].Kind == Timed:
		return in.Describe(rival)
	}
	return in.Describe(rival) + ","
}
