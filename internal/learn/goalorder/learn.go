package goalorder

import (
	"cmp"
	"slices"
	"strings"

	"regpocl/internal/ground"
)

// Solved is a task with a valid plan.
type Solved struct {
	Task *ground.Task
	Plan []ground.ActionID
}

// Moment says when a plan achieves a goal.
type Moment struct {
	// For good counts the steps after which the goal holds to the end; First, those after which it first holds.
	ForGood, First int
}

// Compare orders goals by when they hold for good. Of two that one step gives, one
// that has held before comes later: it had to be given up for the other.
func (m Moment) Compare(other Moment) int {
	return cmp.Or(m.ForGood-other.ForGood, other.First-m.First)
}

// Moments has one for each goal.
func (s Solved) Moments() []Moment {
	moments := slices.Repeat([]Moment{{First: len(s.Plan)}}, len(s.Task.Goal))
	for steps, state := range ground.NewSimulator(s.Task).States(s.Plan) {
		for g, f := range s.Task.Goal {
			if state.Has(f) {
				moments[g].First = min(moments[g].First, steps)
			} else {
				moments[g].ForGood = steps + 1
			}
		}
	}
	return moments
}

// A rule needs so many pairs of goals for it, and so many times as many as against it.
// By chance alone, ten pairs agree once in a thousand relations.
const (
	leastSupport = 10
	leastOdds    = 30
)

// Learn returns the rules that the plans follow, the best supported first.
func Learn(plans []Solved) []Rule {
	type votes struct{ pro, contra int }
	tally := map[Rule]votes{}
	for _, s := range plans {
		moments := s.Moments()
		eachRelated(s.Task, func(first, then int, rule Rule) {
			v := tally[rule]
			if order := moments[first].Compare(moments[then]); order < 0 {
				v.pro++
			} else if order > 0 {
				v.contra++
			}
			tally[rule] = v
		})
	}
	var rules []Rule
	for rule, v := range tally {
		if v.pro >= max(leastSupport, leastOdds*v.contra) {
			rules = append(rules, rule)
		}
	}
	slices.SortFunc(rules, func(a, b Rule) int {
		return cmp.Or(tally[a].contra-tally[b].contra, tally[b].pro-tally[a].pro, strings.Compare(a.String(), b.String()))
	})
	return rules
}
