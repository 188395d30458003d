// This file turns a visit into the JSON that the page's scripts read.

package trace

import (
	"encoding/json"
	"math"
	"slices"
	"strconv"

	"regpocl/internal/ground"
	"regpocl/internal/pocl"
	"regpocl/internal/search"
)

// frame is a pocl.Visit as the page's scripts read it.
type frame struct {
	Origin  *origin `json:"origin,omitempty"` // nil for a root, and for a solution beyond the cap
	Resumed bool    `json:"resumed,omitempty"`
	Bound   float32 `json:"bound,omitempty"`
	ranking

	Steps     []step           `json:"steps"`
	Links     [][3]int         `json:"links,omitempty"` // producer, consumer, fact
	Orderings [][2]pocl.StepID `json:"orderings,omitempty"`
	Open      [][2]int         `json:"open,omitempty"` // step, fact
	Threats   []threat         `json:"threats,omitempty"`

	Flaw      *flaw      `json:"flaw,omitempty"`
	Resolvers []resolver `json:"resolvers,omitempty"`
	HeldBack  bool       `json:"heldBack,omitempty"`
}

// ranking has no rank for a dead end, and no estimate either if the plan could not be built.
type ranking struct {
	G    figure `json:"g"`
	H    figure `json:"h"`
	Rank figure `json:"rank"`
}

type step struct {
	Name     text   `json:"name"`
	Needs    []text `json:"needs,omitempty"`
	Effects  text   `json:"effects,omitempty"` // one a line
	Earliest string `json:"earliest,omitempty"`
}

type threat struct {
	Step pocl.StepID `json:"step"`
	Link int         `json:"link"`
	By   string      `json:"by"` // delete, conditional or mutex
}

type flaw struct {
	Kind string `json:"kind"` // threat, or of an open condition: fact, choice, negation or number
	At   int    `json:"at"`
}

type resolver struct {
	Way          pocl.Way    `json:"way"`
	Step         pocl.StepID `json:"step"`
	Then         pocl.StepID `json:"then,omitempty"`
	Name         text        `json:"name,omitempty"` // of the new step, or the disjunct
	Inconsistent bool        `json:"inconsistent,omitempty"`
	ranking
}

// figure is null in JSON if it is infinite.
type figure float32

var infinite = figure(math.Inf(1))

func (f figure) MarshalJSON() ([]byte, error) {
	if x := float64(f); math.IsInf(x, 0) || math.IsNaN(x) {
		return []byte("null"), nil
	}
	return strconv.AppendFloat(nil, float64(f), 'g', 6, 32), nil
}

func (f *frame) encode() json.RawMessage {
	encoded, _ := json.Marshal(f) // nothing in a frame can fail
	return encoded
}

func rankingOf(r pocl.Ranking) ranking {
	if r.Node == search.NoNode || figure(r.H) == infinite {
		return ranking{figure(r.G), infinite, infinite}
	}
	return ranking{figure(r.G), figure(r.H), figure(r.Rank)}
}

func (n *names) frame(v *pocl.Visit) *frame {
	f := &frame{Resumed: v.Resumed, Bound: v.Bound, ranking: rankingOf(v.Ranking), Orderings: v.Orderings, HeldBack: v.HeldBack}
	for id, s := range v.Steps {
		f.Steps = append(f.Steps, n.step(pocl.StepID(id), s))
	}
	for _, l := range v.Links {
		f.Links = append(f.Links, [3]int{int(l.From), int(l.To), int(n.fact(l.Fact))})
	}
	for _, c := range v.Open {
		f.Open = append(f.Open, [2]int{int(c.Step), int(n.fact(c.Fact))})
	}
	for _, t := range v.Threats {
		f.Threats = append(f.Threats, threat{t.Step, int(t.Link), n.cause(v, t)})
	}
	if v.Flaw != nil {
		f.Flaw = &flaw{n.flawKind(v), int(v.Flaw.At)}
	}
	for _, r := range v.Resolvers {
		shown := resolver{Way: r.Way, Step: r.Step, Then: r.Then, Inconsistent: !r.Consistent, ranking: rankingOf(r.Ranking)}
		switch r.Way {
		case pocl.Add:
			shown.Name = n.action(n.task.Operators[r.Operator].Action).name
		case pocl.Choose:
			shown.Name = n.intern(n.spellAll(r.Needs, nesting))
		}
		f.Resolvers = append(f.Resolvers, shown)
	}
	return f
}

func (n *names) step(id pocl.StepID, s pocl.OutlineStep) (shown step) {
	for _, f := range s.Needs {
		shown.Needs = append(shown.Needs, n.fact(f))
	}
	switch id {
	case pocl.Start:
		shown.Name = n.intern("Start")
	case pocl.Goal:
		shown.Name = n.intern("Goal")
	default:
		a := n.action(s.Action)
		shown.Name, shown.Effects = a.name, a.effects
		if n.task.Snaps != nil && n.task.Actions[s.Action].Snap() != ground.TimedLiteral {
			shown.Earliest = strconv.FormatFloat(max(0, math.Round(s.Earliest.Number().Float()*1000)/1000), 'f', -1, 64)
		}
	}
	return shown
}

func (n *names) cause(v *pocl.Visit, t pocl.Threat) string {
	switch {
	case t.IsConditional():
		return "conditional"
	case slices.Contains(n.task.Actions[v.Steps[t.Step].Action].Del, v.Links[t.Link].Fact):
		return "delete"
	default:
		return "mutex"
	}
}

func (n *names) flawKind(v *pocl.Visit) string {
	switch {
	case v.Flaw.IsThreat:
		return "threat"
	case n.task.IsNumericCondition(v.Open[v.Flaw.At].Fact):
		return "number"
	case n.task.Facts[v.Open[v.Flaw.At].Fact].Kind == ground.NegatedDerived:
		return "negation"
	case !n.task.IsBasic(v.Open[v.Flaw.At].Fact):
		return "choice"
	default:
		return "fact"
	}
}
