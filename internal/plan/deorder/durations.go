package deorder

import (
	"math/big"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
	"regpocl/internal/plan/semantics"
)

// clock holds what the task says of each happening's time.
type clock struct {
	// least is the time of a timed literal, and for an end the shortest duration of its step.
	least  []decimal.Number
	bounds []pddl.Bounds // for an end

	// set works out those of happening i, in the state before it.
	set func(i int, state *semantics.State) error
}

func newClock(task *pddl.Task, in *semantics.Instance, happenings []Happening, separation decimal.Number) *clock {
	c := &clock{least: make([]decimal.Number, len(in.Steps)), bounds: make([]pddl.Bounds, len(in.Steps))}
	values := pddl.NewEvaluator(task)
	c.set = func(i int, state *semantics.State) error {
		step := &in.Steps[i]
		if step.Kind == semantics.Timed {
			c.least[i] = task.TimedLiterals[step.Literal].Time
		}
		if step.Kind != semantics.Start {
			return nil
		}
		now := values.In(func(f pddl.FunctionID, args []pddl.ObjectID) (*big.Rat, bool) {
			n, defined := state.Value(f, args)
			return n.Rat(), defined
		})
		b, err := now.Duration(step.Call)
		if err != nil {
			return in.Fault(i, err)
		}
		if happenings[i].ZeroLength {
			b = pddl.Bounds{Min: b.Min, Max: b.Min}
		}
		// Where there is a choice, a step's own ends are a separation apart too.
		least := within(b, separation)
		if in.ReadsDuration(i) {
			least = fixedDuration(happenings[i], b, least, now)
			step.Duration, b = least, pddl.Bounds{Min: least, Max: least}
		}
		if least.Sign() == 0 {
			step.WaiveOverAll()
		}
		c.bounds[step.Other], c.least[step.Other] = b, least
		return nil
	}
	return c
}

// within returns the duration that the bounds allow and that is nearest to wanted.
func within(b pddl.Bounds, wanted decimal.Number) decimal.Number {
	if !b.Unbounded {
		wanted = decimal.Min(wanted, b.Max)
	}
	return decimal.Max(wanted, b.Min)
}

// fixedDuration chooses for a step whose effects use ?duration. One that a plan has rounded
// is kept, since the rest of that plan may count on the values that it gives.
func fixedDuration(start Happening, b pddl.Bounds, least decimal.Number, now *pddl.Evaluator) decimal.Number {
	switch given, allowed := start.Duration, within(b, start.Duration); {
	case given.Sign() > 0 && decimal.Max(given.Sub(allowed), allowed.Sub(given)).Less(semantics.DurationTolerance):
		return given
	case given.Sign() > 0:
		return allowed
	case start.Longest && b.Min.Cmp(b.Max) == 0 && now.IsRoundedDown(start.Call):
		return b.Max.Add(decimal.New(1, pddl.TimePlaces))
	case start.Longest && !b.Unbounded:
		return b.Max
	}
	return least
}
