// This file groups achievers. A fact such as "the hand is empty" can have a million, one for each thing and place.
// They are sorted into families that share a precondition, so that an expensive one rules out a family at once.

package pocl

import (
	"slices"

	"regpocl/internal/ground"
)

const (
	manyAchievers = 256 // fewer are as quickly tried one by one
	leastFamily   = 8   // a smaller one saves too little
)

// precondition is a fact that an operator needs, and whether it destroys it.
type precondition struct {
	fact      ground.Fact
	destroyed bool
}

func destroys(task *ground.Task, op *ground.RelaxedOperator, f ground.Fact) bool {
	return op.Action != ground.NoAction && slices.Contains(task.Actions[op.Action].Del, f)
}

type family struct {
	shared  precondition // its fact is NoFact if they share none
	effort  int32        // the least
	members []ground.OperatorID
}

// newFamilies puts each operator with those that share its rarest precondition, of those that are not too rare.
func newFamilies(task *ground.Task, operators []ground.OperatorID) []family {
	users := map[ground.Fact]int{}
	for _, o := range operators {
		for _, f := range task.Operators[o].Pre {
			users[f]++
		}
	}
	var families []family
	places := map[precondition]int{}
	for _, o := range operators {
		op := &task.Operators[o]
		rarest, fewest := ground.NoFact, len(operators)
		for _, f := range op.Pre {
			if n := users[f]; n >= leastFamily && n < fewest {
				rarest, fewest = f, n
			}
		}
		shared := precondition{rarest, destroys(task, op, rarest)}
		at, known := places[shared]
		if !known {
			at = len(families)
			places[shared] = at
			families = append(families, family{shared: shared, effort: op.Effort})
		}
		f := &families[at]
		f.effort = min(f.effort, op.Effort)
		f.members = append(f.members, o)
	}
	return families
}
