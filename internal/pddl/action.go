package pddl

import (
	"slices"
	"strings"
)

// This file reads actions, with or without a duration.

const durationVariable = "?duration"

// partsOf lists the keywords of each kind of action.
var partsOf = map[string][]string{
	":action":          {":parameters", ":vars", ":precondition", ":effect"},
	":durative-action": {":parameters", ":duration", ":condition", ":effect"},
}

func (c *checker) actions(sections []expr) {
	c.task.Actions = make([]Action, 0, len(sections))
	declared := make(map[string][]ActionID, len(sections))
	for _, e := range sections {
		if len(e.items) < 2 || !e.items[1].isName() {
			c.errorf(e.pos, "expected the action's name after %s", e.head())
			continue
		}
		name := e.items[1]
		earlier := declared[name.name()]
		if earlier != nil {
			c.warnf(name.pos, "action %s is already declared at %s; both are kept, and a step with this name may be either", name, c.task.Actions[earlier[0]].Pos)
		}
		declared[name.name()] = append(earlier, ActionID(len(c.task.Actions)))
		c.task.Actions = append(c.task.Actions, c.action(e))
	}
	for i := range c.task.Actions {
		if a := &c.task.Actions[i]; len(declared[a.Name]) > 1 {
			a.Overloads = declared[a.Name]
		}
	}
	for _, bound := range c.boundsAtEnd {
		if c.task.Varies(&bound) {
			c.refuse(bound.Pos, lateDurations)
		}
	}
}

func (c *checker) action(e expr) Action {
	a := Action{Pos: e.pos, Name: e.items[1].name(), Precondition: Formula{Pos: e.pos}}
	parts, ok := c.actionParts(partsOf[e.head()], e.items[2:])
	if !ok {
		return a
	}
	params := c.variableList(parts[":parameters"])
	if local := c.variableList(parts[":vars"]); len(local) > 0 {
		c.warnf(local[0].Pos, ":vars are read as further parameters, so plans will list their values")
		params = append(params, local...)
	}
	a.Arity = len(c.bind(params))
	if e.head() == ":durative-action" {
		c.durativeParts(&a, parts)
	} else {
		c.instantParts(&a, parts)
	}
	a.Vars = c.scope.end()
	return a
}

func (c *checker) instantParts(a *Action, parts map[string]expr) {
	if precondition, ok := parts[":precondition"]; ok {
		a.Precondition = c.formula(precondition)
	}
	if effect, ok := parts[":effect"]; ok {
		effectReader{checker: c, action: a, place: inInstantEffect}.readAll(effect, Effect{Pos: effect.pos, Condition: Formula{Pos: effect.pos}})
	}
}

// actionParts pairs the keywords of an action with their values, in any order.
func (c *checker) actionParts(keywords []string, items []expr) (map[string]expr, bool) {
	parts := make(map[string]expr, len(keywords))
	for ; len(items) > 0; items = items[2:] {
		key := items[0]
		_, repeated := parts[key.name()]
		switch f, refused := featureOfKeyword(key.name()); {
		case refused:
			c.refuse(key.pos, f)
		case key.isList() && len(parts) > 0 && !strings.HasPrefix(key.head(), ":"):
			c.errorf(key.pos, "expected a keyword such as :effect, found %s; join several conditions or effects with (and ...)", key)
		case key.isList():
			c.expected(":parameters, "+keywords[2]+" or :effect", key)
		case key.name() == ":duration" && !slices.Contains(keywords, ":duration"):
			c.errorf(key.pos, "only a :durative-action has a :duration")
		case !slices.Contains(keywords, key.name()):
			c.unknown("keyword", key, func() []string { return keywords })
		case repeated:
			c.errorf(key.pos, "the action has a second %s", key)
		case len(items) == 1 || items[1].isKeyword():
			c.errorf(key.pos, "expected a list after %s", key)
		default:
			parts[key.name()] = items[1]
			continue
		}
		return nil, false
	}
	return parts, true
}

// variableList reads (?x ?y - t).
func (c *checker) variableList(e expr) []Var {
	before := c.total()
	if !e.isList() {
		c.expected("a list of variables such as (?x ?y)", e)
	}
	vars := c.parameters(e.items)
	c.scope.atFault = c.scope.atFault || c.total() > before
	return vars
}
