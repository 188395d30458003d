package plan

import (
	"fmt"
	"time"

	"regpocl/internal/base/decimal"
)

// This file writes a plan as POPF does.

// POPFUnsolvable is how POPF says that there is no plan.
const POPFUnsolvable = ";; Problem unsolvable!\n"

// POPF writes the plan as the planner of that name does, after it has run for so long.
//
// Its readers are strict. ROSPlan takes the steps from after the line with the time. PlanSys2 takes
// every line that is not a comment for a step, even a blank one. Both need a duration on each.
func (p *Plan) POPF(elapsed time.Duration) []byte {
	moment := decimal.New(1, 3) // what POPF gives an instant step
	text := fmt.Appendf(nil, ";;;; Solution Found\n; Cost: %s\n; Time %.2f\n", formatTime(p.Cost), elapsed.Seconds())
	for _, step := range p.Steps {
		if !p.Temporal {
			step.Start = moment.Mul(decimal.Int(int64(step.Earliest)))
		}
		if !step.IsDurative() {
			step.Duration = moment
		}
		text = fmt.Appendf(text, "%s: %s  [%s]\n", formatTime(step.Start), step.Call(), formatTime(step.Duration))
	}
	return text
}
