package refute

import (
	"fmt"
	"slices"

	"regpocl/internal/ground/refute/interval"
	"regpocl/internal/pddl"
)

// This file explains why a numeric condition never holds.

// direction is the way that an expression moves, or must move.
type direction int

const (
	down      direction = -1
	eitherWay direction = 0
	up        direction = 1
)

func (d direction) verb() string {
	return map[direction]string{down: "lowers", eitherWay: "changes", up: "raises"}[d]
}

// slope is the way that the expression moves as a fluent rises. Of a product it is not known.
func (q *expression) slope(f fluentID) direction {
	if q.op == pddl.Fluent {
		return up
	}
	inLeft, inRight := slices.Contains(q.left.fluents(), f), slices.Contains(q.right.fluents(), f)
	switch {
	case inLeft == inRight, q.op != pddl.Add && q.op != pddl.Subtract:
		return eitherWay
	case inLeft:
		return q.left.slope(f)
	case q.op == pddl.Add:
		return q.right.slope(f)
	}
	return -q.right.slope(f)
}

func signOf(r interval.Range) direction {
	switch {
	case r.IsEmpty():
		return eitherWay
	case r.Lo >= 0:
		return up
	case r.Hi <= 0:
		return down
	}
	return eitherWay
}

// way is the direction in which the update moves its fluent, if that is the same in all states.
func (u update) way() direction {
	if u.value.op != pddl.Constant || !u.op.IsAdditive() {
		return eitherWay
	}
	return signOf(u.result(interval.Range{}, u.value.constant))
}

// rangeOf covers an expression's values in all states.
func (r *reachability) rangeOf(q *expression) interval.Range {
	all := interval.None
	for _, v := range r.states {
		all = all.Union(q.in(v.values))
	}
	return all
}

func (r *reachability) rangeOfFluent(f fluentID) interval.Range {
	return r.rangeOf(&expression{op: pddl.Fluent, fluent: f})
}

// examineComparison says what is known of each function in a comparison that never holds.
func (t *tracer) examineComparison(at *link) cause {
	c := at.condition.comparison
	needed := -signOf(t.rangeOf(c.difference))
	fluents := c.difference.fluents()
	t.looks += len(t.states) * (1 + len(fluents))

	var facts, missing []string
	var isHelped, isBlocked bool
	for _, use := range t.functionsIn(boundExpression{&c.source.Left, c.binding}, boundExpression{&c.source.Right, c.binding}) {
		i := slices.IndexFunc(fluents, func(f fluentID) bool { return t.fluents[f].name == use.name })
		if i < 0 {
			if use.defined {
				facts = append(facts, fmt.Sprint(use.name, " is ", use.value))
			} else {
				missing = append(missing, use.name+" has no value in :init")
			}
			continue
		}
		f := fluents[i]
		way := needed * c.difference.slope(f)
		helped, blocked := t.followHelpers(f, way, at)
		isHelped, isBlocked = isHelped || helped, isBlocked || blocked
		switch values := t.rangeOfFluent(f); {
		case values.IsEmpty():
			missing = append(missing, use.name+" has no value in :init, and "+nothing(blocked)+" assigns it one")
		case !helped && use.defined:
			facts = append(facts, fmt.Sprint(use.name, " starts at ", use.value, " and ", nothing(blocked), " ", way.verb(), " it"))
		case spellRange(values, way) == "":
		case !use.defined:
			facts = append(facts, use.name+" has no value at first, and then "+spellRange(values, way))
		default:
			facts = append(facts, use.name+" "+spellRange(values, way))
		}
	}

	found := cause{text: joinClauses(facts), rank: unmetCondition, isPartial: isHelped}
	switch {
	case len(missing) > 0:
		found.text, found.isPartial = joinClauses(missing), false
	case t.rangeOf(c.difference).IsEmpty():
		found.text = "it divides by zero"
	case needed == eitherWay:
		found.text = "no sequence of steps makes the two sides exactly equal"
	case len(facts) == 0:
		found.text = "no values that can be reached meet it"
	case len(fluents) == 0 && len(facts) == 1:
		found.text += ", and no action changes it"
	case len(fluents) == 0:
		found.text += "; no action changes them"
	}
	if isBlocked && !isHelped {
		found.rank = symptom
	}
	return found
}

// followHelpers queues the steps that would move a fluent the right way, and never complete. It reports whether others do.
func (t *tracer) followHelpers(f fluentID, way direction, at *link) (helped, blocked bool) {
	for _, h := range t.changers[f] {
		if !h.mayMove(f, way) {
			continue
		}
		helped = helped || t.applied[h.happening]
		if !t.completes(h.step) {
			blocked = true
			t.pushStep(h.step, at)
		}
	}
	return helped, blocked
}

// nothing is the subject for what no action does, or none but those that are blocked.
func nothing(someAreBlocked bool) string {
	if someAreBlocked {
		return "no action that can apply"
	}
	return "nothing"
}
