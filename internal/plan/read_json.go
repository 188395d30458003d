package plan

import (
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// This file reads the JSON form of a plan.

// IsJSON tells the JSON form from a listing of steps.
func IsJSON(text string) bool { return strings.HasPrefix(strings.TrimSpace(text), "{") }

// UnmarshalJSON reads what MarshalJSON writes.
func (id *StepID) UnmarshalJSON(text []byte) error {
	number, isLiteral := strings.CutPrefix(strings.Trim(string(text), `"`), literalPrefix)
	k, literalErr := strconv.ParseUint(number, 10, 30)
	switch n, err := strconv.ParseFloat(string(text), 64); { // some tools write 1 as 1.0
	case string(text) == `"start"`:
		*id = Start
	case string(text) == `"goal"`:
		*id = Goal
	case literalErr == nil && isLiteral:
		*id = LiteralID(int(k))
	case err == nil && n >= 0 && n == float64(int32(n)):
		*id = StepID(n)
	default:
		return fmt.Errorf(`%.40s is not a step: write its id, "start" or "goal"`, text)
	}
	return nil
}

// ReadJSON reads the steps, links, orderings and any times of the JSON form, or fails with a
// *ReadError. The other fields follow from those, and may hold anything. Every step
// that the result refers to exists; nothing else about it has been checked.
func ReadJSON(name, text string) (*Plan, error) {
	// The version comes first, since another may give the other fields other types.
	var header struct {
		Format  string
		Version float64
	}
	if err := decode(name, text, &header); err != nil {
		return nil, err
	}
	switch {
	case header.Format != jsonFormat:
		return nil, &ReadError{Name: name, Message: fmt.Sprintf(`this JSON file is not a plan: it lacks "format": %q`, jsonFormat)}
	case header.Version > temporalVersion:
		return nil, &ReadError{Name: name, Message: fmt.Sprintf("the plan has version %v and this regpocl reads up to %d: use a newer one", header.Version, temporalVersion)}
	case header.Version < 1:
		return nil, &ReadError{Name: name, Message: `the plan lacks a "version" of 1 or more`}
	}
	var file jsonPlan
	if err := decode(name, text, &file); err != nil {
		return nil, err
	}
	var times jsonTimes
	if header.Version >= temporalVersion {
		if err := decode(name, text, &times); err != nil {
			return nil, err
		}
	}
	p, err := file.plan(len(times.TimedLiterals))
	if err == nil && header.Version >= temporalVersion {
		err = times.addTo(p)
	}
	if err != nil {
		return nil, &ReadError{Name: name, Message: err.Error()}
	}
	return p, nil
}

func decode[T any](name, text string, into *T) error {
	err := json.Unmarshal([]byte(text), into)
	if err == nil {
		return nil
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return errorAt(name, text, int(syntax.Offset)-1, "damaged JSON: "+syntax.Error())
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return errorAt(name, text, int(wrong.Offset)-1, fmt.Sprintf("%q cannot be this %.40s", strings.ToLower(wrong.Field), wrong.Value))
	}
	return &ReadError{Name: name, Message: err.Error()}
}

type jsonPlan struct {
	Steps []struct {
		ID         *StepID
		Action     string
		Args       []string
		After      []*StepID
		Definition float64
	}
	Links []struct {
		From, To *StepID
		Fact     string
	}
	Orderings []struct{ Before, After *StepID }
}

func (f *jsonPlan) plan(literals int) (*Plan, error) {
	if f.Steps == nil {
		return nil, errors.New(`the plan lacks "steps"`)
	}
	p := &Plan{}
	exists := func(id *StepID) bool { return id != nil && int(*id) < len(f.Steps) && *id > LiteralID(literals) }
	for i, s := range f.Steps {
		if s.ID == nil || *s.ID != StepID(i) || s.Action == "" {
			return nil, fmt.Errorf(`steps[%d] needs "id": %[1]d and an "action"`, i)
		}
		step := Step{Action: s.Action, Args: s.Args, Definition: int(int32(s.Definition))}
		if step.Definition < 0 || float64(step.Definition) != s.Definition {
			return nil, fmt.Errorf(`steps[%d] needs a whole number from 1 as its "definition"`, i)
		}
		if s.After != nil {
			step.After = make([]StepID, len(s.After))
		}
		for k, id := range s.After {
			if !exists(id) || *id < 0 {
				return nil, fmt.Errorf(`steps[%d] needs ids of steps in "after"`, i)
			}
			step.After[k] = *id
		}
		p.Steps = append(p.Steps, step)
	}
	for i, l := range f.Links {
		if !exists(l.From) || !exists(l.To) {
			return nil, fmt.Errorf(`links[%d] needs steps of the plan for "from" and "to"`, i)
		}
		if _, _, ok := SplitFact(l.Fact); !ok {
			return nil, fmt.Errorf(`links[%d] needs a "fact" such as "(at van yard)" or "(not (open door))", not %.40q`, i, l.Fact)
		}
		p.Links = append(p.Links, Link{From: *l.From, To: *l.To, Fact: l.Fact})
	}
	for i, o := range f.Orderings {
		if !exists(o.Before) || !exists(o.After) {
			return nil, fmt.Errorf(`orderings[%d] needs steps of the plan for "before" and "after"`, i)
		}
		p.Orderings = append(p.Orderings, Ordering{Before: *o.Before, After: *o.After})
	}
	return p, nil
}

// SplitFact takes a link's fact apart into its predicate and arguments.
func SplitFact(fact string) (words []string, positive, ok bool) {
	inside := func(text string) (string, bool) {
		text, opened := strings.CutPrefix(strings.TrimSpace(text), "(")
		text, closed := strings.CutSuffix(text, ")")
		return text, opened && closed
	}
	atom, ok := inside(fact)
	positive = true
	if open := strings.IndexByte(atom, '('); ok && open >= 0 && strings.EqualFold(strings.TrimSpace(atom[:open]), "not") {
		atom, ok = inside(atom[open:])
		positive = false
	}
	words = strings.Fields(atom)
	return words, positive, ok && len(words) > 0 && !strings.ContainsAny(atom, "()")
}
