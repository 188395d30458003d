// Package plan holds a finished partial-order plan, its measures and its file
// formats. A plan is steps, causal links that say why each condition holds, and
// the orderings that keep those links safe. Every linearisation, that is, every
// sequence of the steps that respects the orderings, solves the task.
//
// In a temporal plan the links and orderings join the ends of steps, and it is the
// steps at their times that solve the task.
package plan

import (
	"slices"

	"regpocl/internal/base/decimal"
)

// StepID indexes Plan.Steps, or is Start, Goal or a [LiteralID].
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
	Temporal        bool
	// Steps is in an order that respects Orderings, sorted by Earliest. Those of a temporal plan are sorted by Start.
	Steps []Step
	Links []Link
	// Orderings is the transitive reduction of the order, without Start and Goal.
	Orderings []Ordering
	// Protections lists the threats that each of the Orderings prevents. Those
	// that only a chain of orderings prevents are left out: they are quadratic in number.
	Protections []Protection
	// Turns lists the waits in the steps' After that no ordering asks for.
	Turns []Turn

	// A temporal plan also has these. Separation is the least time between happenings that interfere.
	TimedLiterals []TimedLiteral
	Separation    decimal.Number

	// Traces is sorted by fluent.
	Traces []Trace

	Cost     decimal.Number // the value of the metric
	Maximise bool           // says that a greater Cost is better
	Makespan decimal.Number // time steps in the schedule, or when the last step of a temporal plan ends
	Flex     float64        // share of step pairs left unordered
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
	// A step of a temporal plan has these instead. Slack is how much later it could start. An instant step has no Duration.
	Start, Duration, Slack decimal.Number
	// ZeroLength tells a step of a durative action that lasts no time from an instant step.
	ZeroLength bool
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
	From, To     StepID
	Fact         string // "(at van yard)" or "(not (open door))"
	FromAt, ToAt Moment
}

// Ordering puts one step before another.
type Ordering struct {
	Before, After     StepID
	BeforeAt, AfterAt Moment
}

// Turn keeps apart two steps that could run either way round, but not at once.
type Turn struct {
	Ordering
	Fact string // that they would interfere over, or "" if there is no one such fact
}

// Protection says that Threat could undo Links[Link], and is kept before the
// link's producer (Demoted) or else after its consumer.
type Protection struct {
	Link     int
	Threat   StepID
	ThreatAt Moment
	Demoted  bool
}

// Trace is the course of a numeric fluent that a plan changes.
type Trace struct {
	Fluent string // "(charge rover)"
	// Samples is in the order of time. It starts with the value in :init, if there is one.
	Samples []Sample
}

// Sample is the value that Step leaves a fluent at Time. A step of a plan without time takes one unit from its Earliest.
type Sample struct {
	Time, Value decimal.Number
	Step        StepID
}
