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

// Achievement says when a plan achieves a goal.
type Achievement struct {
	// The goal first holds after First steps, and holds to the end after Final steps.
	Final, First int
}

// Compare orders goals by their final achievement. If one step achieves both, the goal
// that has held before comes later, since it had to be given up for the other.
func (a Achievement) Compare(other Achievement) int {
	return cmp.Or(a.Final-other.Final, other.First-a.First)
}

// Achievements has one for each goal.
func (s Solved) Achievements() []Achievement {
	times := slices.Repeat([]Achievement{{First: len(s.Plan)}}, len(s.Task.Goal))
	for steps, state := range ground.NewSimulator(s.Task).States(s.Plan) {
		for g, f := range s.Task.Goal {
			if state.Has(f) {
				times[g].First = min(times[g].First, steps)
			} else {
				times[g].Final = steps + 1
			}
		}
	}
	return times
}

// A rule needs leastSupport pairs of goals that follow it, and leastOdds times as many as break it.
// By chance alone, ten pairs agree once in a thousand relations.
const (
	leastSupport = 10
	leastOdds    = 30
)

// Learn returns the rules that the plans follow, the best supported first.
func Learn(plans []Solved) []Rule {
	type votes struct{ pro, contra int }
	counts := map[Rule]votes{}
	for _, s := range plans {
		times := s.Achievements()
		eachRelated(s.Task, func(first, then int, rule Rule) {
			v := counts[rule]
			if order := times[first].Compare(times[then]); order < 0 {
				v.pro++
			} else if order > 0 {
				v.contra++
			}
			counts[rule] = v
		})
	}
	var rules []Rule
	for rule, v := range counts {
		if v.pro >= max(leastSupport, leastOdds*v.contra) {
			rules = append(rules, rule)
		}
	}
	slices.SortFunc(rules, func(a, b Rule) int {
		return cmp.Or(counts[a].contra-counts[b].contra, counts[b].pro-counts[a].pro, strings.Compare(a.String(), b.String()))
	})
	return rules
}
