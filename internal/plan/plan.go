// Package plan holds a finished partial-order plan, its measures and its file
// formats. A plan is steps, causal links that say why each condition holds, and
// the orderings that keep those links safe. Every linearisation, that is, every
// sequence of the steps that respects the orderings, solves the task.
package plan

import (
	"slices"

	"regpocl/internal/base/decimal"
)

// StepID indexes Plan.Steps, or is Start or Goal.
type StepID int

// The two steps that stand for the initial state and the goal.
const (
	Start StepID = -1
	Goal  StepID = -2
)

// Plan is a partial-order plan without flaws. It holds names, not ids, so it
// means something without its task.
type Plan struct {
	Domain, Problem string
	// Steps is in an order that respects Orderings, sorted by Earliest.
	Steps []Step
	Links []Link
	// Orderings is the transitive reduction of the order, without Start and Goal.
	Orderings []Ordering
	// Protections lists the threats that each of the Orderings prevents. Those
	// that only a chain of orderings prevents are left out: they are quadratic in number.
	Protections []Protection
	// Turns lists the waits in the steps' After that no ordering asks for.
	Turns []Turn

	Cost     decimal.Number
	Makespan int     // time steps in the schedule
	Flex     float64 // share of step pairs left unordered
}

// Step is an action with its arguments and its place in the schedule.
type Step struct {
	Action string
	Args   []string
	// Definition counts from 1 among the domain's actions with this name. It is 0 if there is only one, or a plan file does not say.
	Definition int
	Cost       decimal.Number
	// Earliest and Latest bound the step's time, from 0, in a schedule of Makespan time steps.
	Earliest, Latest int
	// After lists the steps that must have ended before this one starts, if steps run in
	// parallel: by an ordering, or to take turns. It is nil in a plan file that does not say.
	After []StepID
}

// HasAfter reports whether the plan says how to run its steps in parallel.
func (p *Plan) HasAfter() bool {
	return slices.ContainsFunc(p.Steps, func(s Step) bool { return s.After != nil })
}

// Link is a causal link: From makes Fact true and it stays so until To.
type Link struct {
	From, To StepID
	Fact     string // "(at van yard)" or "(not (open door))"
}

// Ordering puts one step before another.
type Ordering struct {
	Before, After StepID
}

// Turn keeps apart two steps that could run either way round, but not at once.
type Turn struct {
	Ordering
	Fact string // that they would interfere over, or "" if there is no one such fact
}

// Protection says that Threat could undo Links[Link], and is kept before the
// link's producer (Demoted) or else after its consumer.
type Protection struct {
	Link    int
	Threat  StepID
	Demoted bool
}
