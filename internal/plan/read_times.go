package plan

import (
	"encoding/json"
	"fmt"
)

// jsonTimes is what a temporal plan has besides. In version 1 these fields may hold anything.
type jsonTimes struct {
	Steps         []struct{ Start, Duration json.RawMessage }
	TimedLiterals []struct {
		ID   *StepID
		Time json.RawMessage
		Fact string
	} `json:"timed_literals"`
	Links     []jsonLink
	Orderings []jsonOrdering
}

func (f *jsonTimes) addTo(p *Plan) error {
	p.Temporal = true
	for i, s := range f.Steps {
		if step := &p.Steps[i]; step.Start.UnmarshalJSON(s.Start) != nil || step.Duration.UnmarshalJSON(s.Duration) != nil {
			return fmt.Errorf(`steps[%d] needs numbers for "start" and "duration"`, i)
		}
	}
	for k, l := range f.TimedLiterals {
		literal := TimedLiteral{Fact: l.Fact}
		if _, _, isFact := SplitFact(l.Fact); !isFact || l.ID == nil || *l.ID != LiteralID(k) || literal.Time.UnmarshalJSON(l.Time) != nil {
			return fmt.Errorf(`timed_literals[%d] needs "id": "%s%[1]d", a number for "time" and a "fact" such as "(not (open door))"`, k, literalPrefix)
		}
		p.TimedLiterals = append(p.TimedLiterals, literal)
	}
	// The start, the goal and a timed literal have only one moment.
	read := func(id StepID, at *Moment, into *Moment) bool {
		if id >= 0 && at != nil {
			*into = *at
		}
		return id < 0 || at != nil
	}
	for i, given := range f.Links {
		if l := &p.Links[i]; !read(l.From, given.FromAt, &l.FromAt) || !read(l.To, given.ToAt, &l.ToAt) || l.FromAt == OverAll {
			return fmt.Errorf(`links[%d] needs "start" or "end" for "from_at", and one of those or "all" for "to_at"`, i)
		}
	}
	for i, given := range f.Orderings {
		o := &p.Orderings[i]
		if !read(o.Before, given.BeforeAt, &o.BeforeAt) || !read(o.After, given.AfterAt, &o.AfterAt) || o.BeforeAt == OverAll || o.AfterAt == OverAll {
			return fmt.Errorf(`orderings[%d] needs "start" or "end" for "before_at" and "after_at"`, i)
		}
	}
	return nil
}
