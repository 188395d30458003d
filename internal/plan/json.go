package plan

import (
	"encoding/json"
	"fmt"
	"strconv"

	"regpocl/internal/base/decimal"
)

// The JSON form names itself, so that a model or statistics file is not taken for a plan.
const (
	jsonFormat = "regpocl-plan"
	// A temporal plan has a version of its own, so that a reader of version 1 refuses it.
	classicalVersion = 1
	temporalVersion  = 2
)

type jsonStep struct {
	ID         StepID          `json:"id"`
	Action     string          `json:"action"`
	Args       []string        `json:"args"`
	Definition int             `json:"definition,omitzero"`
	Cost       decimal.Number  `json:"cost"`
	Start      *decimal.Number `json:"start,omitzero"`
	Duration   *decimal.Number `json:"duration,omitzero"`
	Earliest   decimal.Number  `json:"earliest"`
	Latest     decimal.Number  `json:"latest"`
	Slack      decimal.Number  `json:"slack"`
	After      []StepID        `json:"after,omitzero"`
}

type jsonLink struct {
	From   *StepID `json:"from"`
	FromAt *Moment `json:"from_at,omitzero"`
	To     *StepID `json:"to"`
	ToAt   *Moment `json:"to_at,omitzero"`
	Fact   string  `json:"fact"`
}

type jsonOrdering struct {
	Before   *StepID `json:"before"`
	BeforeAt *Moment `json:"before_at,omitzero"`
	After    *StepID `json:"after"`
	AfterAt  *Moment `json:"after_at,omitzero"`
}

type jsonProtection struct {
	Link     int     `json:"link"`
	Threat   StepID  `json:"threat"`
	ThreatAt *Moment `json:"threat_at,omitzero"`
	By       string  `json:"by"`
}

type jsonLiteral struct {
	ID       StepID         `json:"id"`
	Time     decimal.Number `json:"time"`
	Fact     string         `json:"fact"`
	Deadline bool           `json:"deadline"`
}

// literalPrefix starts the id of a timed literal.
const literalPrefix = "timed-"

const (
	demotion  = "demotion"
	promotion = "promotion"
)

// MarshalJSON writes a step's number, or "start", "goal" or the like of "timed-0".
func (id StepID) MarshalJSON() ([]byte, error) {
	switch id {
	case Start:
		return []byte(`"start"`), nil
	case Goal:
		return []byte(`"goal"`), nil
	}
	if k, isLiteral := id.Literal(); isLiteral {
		return fmt.Appendf(nil, `"%s%d"`, literalPrefix, k), nil
	}
	return strconv.AppendInt(nil, int64(id), 10), nil
}

// JSON writes the whole plan, with a line for each step, link, ordering and protection.
func (p *Plan) JSON() []byte {
	version := classicalVersion
	if p.Temporal {
		version = temporalVersion
	}
	text := fmt.Appendf(nil, `{
  "format": %q,
  "version": %d,
  "domain": %s,
  "problem": %s,
  "cost": %s,
  "makespan": %s,
  "flex": %s`, jsonFormat, version, marshal(p.Domain), marshal(p.Problem), marshal(p.Cost), p.Makespan, marshal(p.Flex))
	if p.Temporal {
		text = fmt.Appendf(text, ",\n  \"separation\": %s", p.Separation)
	}
	text = appendList(text, "steps", p.Steps, p.jsonStep)
	if p.Temporal {
		text = appendList(text, "timed_literals", p.TimedLiterals, func(k int, l TimedLiteral) jsonLiteral {
			return jsonLiteral{LiteralID(k), l.Time, l.Fact, l.Deadline}
		})
	}
	text = appendList(text, "links", p.Links, func(_ int, l Link) jsonLink {
		return jsonLink{&l.From, p.moment(l.From, l.FromAt), &l.To, p.moment(l.To, l.ToAt), l.Fact}
	})
	text = appendList(text, "orderings", p.Orderings, func(_ int, o Ordering) jsonOrdering {
		return jsonOrdering{&o.Before, p.moment(o.Before, o.BeforeAt), &o.After, p.moment(o.After, o.AfterAt)}
	})
	text = appendList(text, "protections", p.Protections, func(_ int, t Protection) jsonProtection {
		by := promotion
		if t.Demoted {
			by = demotion
		}
		return jsonProtection{t.Link, t.Threat, p.moment(t.Threat, t.ThreatAt), by}
	})
	return append(text, "\n}\n"...)
}

func (p *Plan) jsonStep(i int, s Step) jsonStep {
	step := jsonStep{ID: StepID(i), Action: s.Action, Args: append([]string{}, s.Args...), Definition: s.Definition, Cost: s.Cost, After: s.After}
	if p.Temporal {
		step.Start, step.Duration, step.Earliest, step.Slack = &s.Start, &s.Duration, s.Start, s.Slack
	} else {
		step.Earliest, step.Slack = decimal.Int(int64(s.Earliest)), decimal.Int(int64(s.Latest-s.Earliest))
	}
	step.Latest = step.Earliest.Add(step.Slack)
	return step
}

// moment is nil for all but the steps of a temporal plan.
func (p *Plan) moment(id StepID, at Moment) *Moment {
	if !p.Temporal || id < 0 {
		return nil
	}
	return &at
}

func appendList[Item, Form any](text []byte, name string, items []Item, form func(int, Item) Form) []byte {
	text = fmt.Appendf(text, ",\n  %q: [", name)
	for i, item := range items {
		if i > 0 {
			text = append(text, ',')
		}
		text = append(append(text, "\n    "...), marshal(form(i, item))...)
	}
	if len(items) > 0 {
		text = append(text, "\n  "...)
	}
	return append(text, ']')
}

// marshal can only fail on a number that is not finite, which JSON cannot hold.
func marshal[T any](value T) []byte {
	text, err := json.Marshal(value)
	if err != nil {
		return []byte("null")
	}
	return text
}
