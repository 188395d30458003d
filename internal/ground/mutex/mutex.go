// Package mutex finds what never holds together, and what follows from that.
package mutex

import "regpocl/internal/ground"

// These stand for what is moving here from package ground.
var (
	WithoutDeadEnds = (*ground.Task).WithoutDeadEnds
	GoalOrder       = (*ground.Task).GoalOrder
	StrictGoalOrder = (*ground.Task).StrictGoalOrder
)
