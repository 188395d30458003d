package regpocl

import (
	"errors"
	"slices"
	"strings"

	"regpocl/internal/base/decimal"
	"regpocl/internal/base/fault"
	"regpocl/internal/plan"
	"regpocl/internal/plan/formats"
)

// Plan is a partial-order plan that has been proved to solve its task.
//
// To run one without time, take the Steps in turn, or start each when those in its After have
// ended. To run a Temporal one, start each step at its Start.
type Plan struct {
	Steps []Step // sorted by Start
	Links []Link
	// Orderings are those that the links need, less any that follow from others.
	Orderings []Ordering

	Temporal bool
	// Optimal says that no plan is cheaper. Only the options Optimal and Anytime look for that proof.
	Optimal bool
	// Cost is the value of the metric. Without one it is the number of steps or, with time, the makespan.
	Cost     Number
	Makespan Number
	Flex     float64 // the share of pairs of steps that are unordered

	document formats.Document
}

// Step is an action with its arguments. All names are in lower case.
type Step struct {
	Action string
	Args   []string
	// After indexes the earlier steps that must have ended before this one starts.
	After []int
	// In a plan without time, Start counts time steps from 0 and Duration is 1.
	Start, Duration Number
	Cost            Number
}

// Link is a causal link: From makes Fact true, and it stays so until To needs it.
type Link struct {
	From, To Point
	Fact     string // such as "(at van yard)" or "(not (open door))"
}

// Ordering says that one point comes before another or, in a temporal plan, no later.
type Ordering struct{ Before, After Point }

// Point is an end of a link or an ordering.
type Point struct {
	Kind PointKind
	Step int    // an index in Plan.Steps, or -1 if the point is not of a step
	Time Number // of a TimedLiteral
}

// PointKind says what a Point is.
type PointKind string

// The kinds of point. A step that takes no time has only a start.
const (
	InitialState PointKind = "init"
	Goal         PointKind = "goal"
	TimedLiteral PointKind = "timed"
	StepStart    PointKind = "start"
	StepOverAll  PointKind = "all"
	StepEnd      PointKind = "end"
)

// Number is an exact decimal. Its zero value is 0.
type Number struct{ exact decimal.Number }

// Float64 returns the number, rounded.
func (n Number) Float64() float64 { return n.exact.Float() }

// String writes every digit, with no exponent.
func (n Number) String() string { return n.exact.String() }

// MarshalJSON writes a JSON number with every digit.
func (n Number) MarshalJSON() ([]byte, error) { return n.exact.MarshalJSON() }

// UnmarshalJSON reads a JSON number.
func (n *Number) UnmarshalJSON(text []byte) error { return n.exact.UnmarshalJSON(text) }

// String writes the step as a plan file does: (action arg ...).
func (s Step) String() string {
	return "(" + strings.Join(append([]string{s.Action}, s.Args...), " ") + ")"
}

// Format writes the plan as "ipc", "timed", "popf", "json", "dot", "svg" or "html". It writes
// the plan that Solve or Deorder returned, whatever has been done to the fields since.
func (p *Plan) Format(name string) (text []byte, err error) {
	if p.document.Plan == nil {
		return nil, newError(ErrBadOption, errors.New("only a plan from Solve or Deorder can be formatted"))
	}
	defer func() { err = classify(err) }()
	defer fault.Catch(&err, "regpocl")
	text, err = p.document.Format(name)
	if !slices.Contains(formats.Names, name) {
		err = newError(ErrBadOption, err)
	}
	return text, err
}

// export copies a plan, so that the caller shares nothing with the search or with Format.
func export(document formats.Document) *Plan {
	from := document.Plan
	p := &Plan{
		Steps: make([]Step, len(from.Steps)), Links: make([]Link, len(from.Links)), Orderings: make([]Ordering, len(from.Orderings)),
		Temporal: from.Temporal, Cost: Number{from.Cost}, Makespan: Number{from.Makespan}, Flex: from.Flex, document: document,
	}
	p.document.Task = document.Task.WithoutContext() // the plan outlives the call
	for i, s := range from.Steps {
		step := Step{Action: s.Action, Args: slices.Clone(s.Args), Start: Number{s.Start}, Duration: Number{s.Duration}, Cost: Number{s.Cost}}
		if !from.Temporal {
			step.Start, step.Duration = Number{decimal.Int(int64(s.Earliest))}, Number{decimal.Int(1)}
		}
		for _, id := range s.After {
			step.After = append(step.After, int(id))
		}
		p.Steps[i] = step
	}
	for i, l := range from.Links {
		p.Links[i] = Link{point(from, l.From, l.FromAt), point(from, l.To, l.ToAt), l.Fact}
	}
	for i, o := range from.Orderings {
		p.Orderings[i] = Ordering{point(from, o.Before, o.BeforeAt), point(from, o.After, o.AfterAt)}
	}
	return p
}

func point(p *plan.Plan, id plan.StepID, at plan.Moment) Point {
	switch k, isLiteral := id.Literal(); {
	case isLiteral:
		return Point{Kind: TimedLiteral, Step: -1, Time: Number{p.TimedLiterals[k].Time}}
	case id == plan.Start:
		return Point{Kind: InitialState, Step: -1}
	case id == plan.Goal:
		return Point{Kind: Goal, Step: -1}
	}
	return Point{Kind: [...]PointKind{plan.AtStart: StepStart, plan.OverAll: StepOverAll, plan.AtEnd: StepEnd}[at], Step: int(id)}
}
