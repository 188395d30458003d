package pddl

import "slices"

// This file reads the duration, conditions and effects of a durative action.

// moment is the part of a durative step that a condition or an effect is about.
type moment uint8

const (
	atStart moment = iota
	overAll
	atEnd
	untimed
)

// momentOf reads the time in (at start X), (over all X) or (at end X).
func momentOf(e expr) moment {
	if len(e.items) == 3 && e.items[2].isList() {
		switch [2]string{e.head(), e.items[1].name()} {
		case [2]string{"at", "start"}:
			return atStart
		case [2]string{"over", "all"}:
			return overAll
		case [2]string{"at", "end"}:
			return atEnd
		}
	}
	return untimed
}

// timedFormula is a conjunction of a condition for each moment.
type timedFormula [untimed]Formula

func (t timedFormula) and(other timedFormula) timedFormula {
	for m := range t {
		if !other[m].IsTrue() {
			t[m] = conjoin(t[m], other[m])
		}
	}
	return t
}

// durativeParts reads what a durative action has after its parameters.
func (c *checker) durativeParts(a *Action, parts map[string]expr) {
	d := &Durative{}
	a.Durative = d
	if duration, ok := parts[":duration"]; ok {
		d.Duration = c.appendBounds(nil, duration)
	} else {
		c.errorf(a.Pos, "durative action %s has no :duration; write :duration (= ?duration NUMBER)", abbreviate(a.Name))
	}
	if condition, ok := parts[":condition"]; ok {
		t := c.timedFormula(condition)
		a.Precondition, d.OverAll, d.AtEnd = t[atStart], t[overAll], t[atEnd]
	}
	if effect, ok := parts[":effect"]; ok {
		c.timedEffect(a, effect, nil, timedFormula{})
	}
}

// appendBounds reads a :duration.
func (c *checker) appendBounds(bounds []DurationBound, e expr) []DurationBound {
	relation := slices.Index(relationNames[:Less], e.head())
	switch m := momentOf(e); {
	case e.isEmpty():
	case e.head() == "and":
		for _, part := range e.args() {
			bounds = c.appendBounds(bounds, part)
		}
	case m == atStart:
		return c.appendBounds(bounds, e.items[2])
	case m == atEnd: // static functions are the same at both ends
		for _, bound := range c.appendBounds(nil, e.items[2]) {
			bounds = append(bounds, bound)
			c.boundsAtEnd = append(c.boundsAtEnd, bound.Value)
		}
	case relation < 0 || len(e.items) != 3 || e.items[1].name() != durationVariable:
		c.expected("(= ?duration QUANTITY), or bounds with <= and >=", e)
	default:
		value := c.expression(e.items[2], inDuration)
		if e.items[2].isNumber() && Relation(relation) != AtLeast && value.Number.Sign() < 0 {
			c.warnf(value.Pos, "a duration cannot be negative, so this action can never be applied")
		}
		return append(bounds, DurationBound{Relation(relation), value})
	}
	return bounds
}

// timedFormula reads the condition of a durative action, or of a when around timed effects.
func (c *checker) timedFormula(e expr) timedFormula {
	t := timedFormula{{Pos: e.pos}, {Pos: e.pos}, {Pos: e.pos}}
	switch m, operator := momentOf(e), c.operator(e); {
	case e.isEmpty():
	case m != untimed:
		t[m] = c.formula(e.items[2])
	case operator == "and":
		for _, item := range e.args() {
			for m, part := range c.timedFormula(item) {
				if !part.IsTrue() {
					t[m].Parts = append(t[m].Parts, part)
				}
			}
		}
	case operator == "forall":
		if c.hasForm(e, 2, "(forall (VARIABLES) CONDITION)") {
			vars := c.bind(c.variableList(e.items[1]))
			for m, part := range c.timedFormula(e.items[2]) {
				if !part.IsTrue() {
					t[m] = Formula{Pos: e.pos, Op: Forall, Vars: vars, Parts: []Formula{part}}
				}
			}
			c.scope.unbind(len(vars))
		}
	case operator == "preference":
		c.refuse(e.pos, preferences)
	default:
		c.errorf(e.pos, "expected (at start ...), (over all ...) or (at end ...), found %s; only and and forall may stand around those", e)
	}
	return t
}

// timedEffect reads the effect of a durative action, inside the variables and conditions of any forall and when.
func (c *checker) timedEffect(a *Action, e expr, vars []VarID, when timedFormula) {
	switch m, operator := momentOf(e), c.operator(e); {
	case e.isEmpty():
	case m == atStart && (!when[overAll].IsTrue() || !when[atEnd].IsTrue()):
		c.errorf(e.pos, "an effect at start cannot depend on a condition over all or at end, which comes later")
	case m == atStart || m == atEnd:
		c.effectAt(m, a, e.items[2], vars, when)
	case operator == "and":
		for _, part := range e.args() {
			c.timedEffect(a, part, vars, when)
		}
	case operator == "forall":
		if c.hasForm(e, 2, "(forall (VARIABLES) EFFECT)") {
			inner := c.bind(c.variableList(e.items[1]))
			c.timedEffect(a, e.items[2], slices.Concat(vars, inner), when)
			c.scope.unbind(len(inner))
		}
	case operator == "when":
		if c.hasForm(e, 2, "(when CONDITION EFFECT)") {
			c.timedEffect(a, e.items[2], vars, when.and(c.timedFormula(e.items[1])))
		}
	case mentions(e, "#t"):
		c.refuse(e.pos, continuousEffects)
	default:
		c.errorf(e.pos, "expected (at start ...) or (at end ...), found %s; an effect happens at one end of a durative action", e)
	}
}

// effectAt reads the effect inside (at start ...) or (at end ...).
func (c *checker) effectAt(m moment, a *Action, e expr, vars []VarID, when timedFormula) {
	plain := len(vars) == 0 && when[atStart].IsTrue() && when[overAll].IsTrue() && when[atEnd].IsTrue()
	part := Action{Costs: a.Costs}
	effectReader{c, &part, inTimedEffect, !plain}.readAll(e, Effect{Pos: e.pos, Vars: vars, Condition: when[m]})
	a.Costs = part.Costs
	for _, effect := range part.Effects {
		// Each atom usually has an (at ...) of its own, and they make one Effect.
		switch ends := a.Durative.EndEffects; {
		case m == atStart && len(a.Effects) > 0 && a.Effects[len(a.Effects)-1].absorb(effect):
		case m == atStart:
			a.Effects = append(a.Effects, effect)
		case plain && len(ends) > 0 && !ends[len(ends)-1].LooksBack() && ends[len(ends)-1].absorb(effect):
		default:
			a.Durative.EndEffects = append(ends, EndEffect{effect, when[atStart], when[overAll]})
		}
	}
}

// absorb adds the atoms and updates of other to e, if both are unconditional.
func (e *Effect) absorb(other Effect) bool {
	if len(e.Vars)+len(other.Vars) > 0 || !e.Condition.IsTrue() || !other.Condition.IsTrue() {
		return false
	}
	e.Add, e.Del = append(e.Add, other.Add...), append(e.Del, other.Del...)
	e.Updates = append(e.Updates, other.Updates...)
	return true
}

// mentions reports whether a word is anywhere in e.
func mentions(e expr, name string) bool {
	return e.name() == name || slices.ContainsFunc(e.items, func(item expr) bool { return mentions(item, name) })
}
