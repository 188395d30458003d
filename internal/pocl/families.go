package pocl

import (
	"slices"

	"regpocl/internal/ground"
)

// A fact such as "the hand is empty" can have a million achievers, one for each thing and place.
// They are sorted into families that share a need, so that a dear need rules out a family at once.

const (
	manyAchievers = 256 // fewer are as quickly tried one by one
	leastFamily   = 8
)

// need is a fact that an operator needs, and whether it destroys it.
type need struct {
	fact      ground.Fact
	destroyed bool
}

func needOf(task *ground.Task, op *ground.RelaxedOperator, f ground.Fact) need {
	return need{f, op.Action != ground.NoAction && slices.Contains(task.Actions[op.Action].Del, f)}
}

type family struct {
	shared  need  // its fact is NoFact if they share none
	effort  int32 // the least
	members []ground.OperatorID
}

// newFamilies puts each operator with those that share its rarest need, of the needs that are not too rare.
func newFamilies(task *ground.Task, operators []ground.OperatorID) []family {
	users := map[ground.Fact]int{}
	for _, o := range operators {
		for _, f := range task.Operators[o].Pre {
			users[f]++
		}
	}
	var families []family
	places := map[need]int{}
	for _, o := range operators {
		op, rarest, fewest := &task.Operators[o], ground.NoFact, len(operators)
		for _, f := range op.Pre {
			if n := users[f]; n >= leastFamily && n < fewest {
				rarest, fewest = f, n
			}
		}
		shared := needOf(task, op, rarest)
		at, known := places[shared]
		if !known {
			at, places[shared] = len(families), len(families)
			families = append(families, family{shared: shared, effort: op.Effort})
		}
		f := &families[at]
		f.effort, f.members = min(f.effort, op.Effort), append(f.members, o)
	}
	return families
}
