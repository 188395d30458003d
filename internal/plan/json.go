package plan

import (
	"encoding/json"
	"fmt"
	"strconv"

	"regpocl/internal/base/decimal"
)

// The JSON form names itself, so that a model or statistics file is not taken for a plan.
const (
	jsonFormat  = "regpocl-plan"
	jsonVersion = 1
)

type jsonStep struct {
	ID         StepID         `json:"id"`
	Action     string         `json:"action"`
	Args       []string       `json:"args"`
	Definition int            `json:"definition,omitzero"`
	Cost       decimal.Number `json:"cost"`
	Earliest   int            `json:"earliest"`
	Latest     int            `json:"latest"`
	Slack      int            `json:"slack"`
	After      []StepID       `json:"after,omitzero"`
}

type jsonLink struct {
	From *StepID `json:"from"`
	To   *StepID `json:"to"`
	Fact string  `json:"fact"`
}

type jsonOrdering struct {
	Before *StepID `json:"before"`
	After  *StepID `json:"after"`
}

type jsonProtection struct {
	Link   int    `json:"link"`
	Threat StepID `json:"threat"`
	By     string `json:"by"`
}

const (
	demotion  = "demotion"
	promotion = "promotion"
)

// MarshalJSON writes a step's number, or "start" or "goal".
func (id StepID) MarshalJSON() ([]byte, error) {
	switch id {
	case Start:
		return []byte(`"start"`), nil
	case Goal:
		return []byte(`"goal"`), nil
	}
	return strconv.AppendInt(nil, int64(id), 10), nil
}

// JSON writes the whole plan, with a line for each step, link, ordering and protection.
func (p *Plan) JSON() []byte {
	text := fmt.Appendf(nil, `{
  "format": %q,
  "version": %d,
  "domain": %s,
  "problem": %s,
  "cost": %s,
  "makespan": %d,
  "flex": %s`, jsonFormat, jsonVersion, marshal(p.Domain), marshal(p.Problem), marshal(p.Cost), p.Makespan, marshal(p.Flex))
	text = appendList(text, "steps", p.Steps, func(i int, s Step) jsonStep {
		return jsonStep{StepID(i), s.Action, append([]string{}, s.Args...), s.Definition, s.Cost, s.Earliest, s.Latest, s.Latest - s.Earliest, s.After}
	})
	text = appendList(text, "links", p.Links, func(_ int, l Link) jsonLink { return jsonLink{&l.From, &l.To, l.Fact} })
	text = appendList(text, "orderings", p.Orderings, func(_ int, o Ordering) jsonOrdering { return jsonOrdering{&o.Before, &o.After} })
	text = appendList(text, "protections", p.Protections, func(_ int, t Protection) jsonProtection {
		if t.Demoted {
			return jsonProtection{t.Link, t.Threat, demotion}
		}
		return jsonProtection{t.Link, t.Threat, promotion}
	})
	return append(text, "\n}\n"...)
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
