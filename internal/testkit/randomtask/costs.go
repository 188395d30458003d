package randomtask

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
)

var (
	oldCost   = regexp.MustCompile(` \(increase \(total-cost\) (\d|\(price [?\w]+\))\)|  \(:functions.*\n|\(= \(total-cost\) 0\).*\(price c\) 2\)|\n  \(:metric minimize \(total-cost\)\)`)
	effectAnd = regexp.MustCompile(`:effect \(and `)
)

// WithCosts returns a task from Generate in which each action costs one of some amounts, at random.
func (t Task) WithCosts(seed uint64, amounts ...string) Task {
	random := rand.New(rand.NewPCG(seed, 0))
	domain := effectAnd.ReplaceAllStringFunc(oldCost.ReplaceAllString(t.DomainText, ""), func(start string) string {
		return fmt.Sprintf("%s(increase (total-cost) %s) ", start, amounts[random.IntN(len(amounts))])
	})
	problem := strings.TrimSuffix(oldCost.ReplaceAllString(t.ProblemText, ""), ")\n")
	return parse(domain, problem+"\n  (:metric minimize (total-cost)))\n")
}

// LeastCost returns the cost of a cheapest plan for a task without time or numeric fluents, if there is a plan.
func LeastCost(task *pddl.Task) (least decimal.Number, solvable bool) {
	type node struct {
		basic State
		cost  decimal.Number
	}
	calls, closed := Calls(task), map[string]bool{}
	for open := []node{{basic: forget(task, Initial(task))}}; len(open) > 0; {
		n := open[0]
		key := strings.Join(n.basic.Atoms(), "")
		open = open[1:]
		if closed[key] {
			continue
		}
		closed[key] = true
		state := derive(task, maps.Clone(n.basic))
		if IsGoal(task, state) {
			return n.cost, true
		}
		for _, call := range calls {
			if next, applicable := successor(task, state, call); applicable && !closed[strings.Join(next.Atoms(), "")] {
				cost := n.cost.Add(costOf(task, call))
				i, _ := slices.BinarySearchFunc(open, cost, func(n node, cost decimal.Number) int { return n.cost.Cmp(cost) })
				open = slices.Insert(open, i, node{next, cost})
			}
		}
	}
	return least, false
}

func costOf(task *pddl.Task, call pddl.Call) (sum decimal.Number) {
	if !task.HasCosts {
		return decimal.Int(1)
	}
	action := task.Actions[call.Action]
	e := newScope(task, nil, action.Vars, call.Args)
	for _, cost := range action.Costs {
		for _, v := range task.Values {
			if cost.IsFunction && v.Function == cost.Function && slices.Equal(v.Args, e.objects(cost.Args)) {
				cost.Number = v.Number
			}
		}
		sum = sum.Add(cost.Number)
	}
	return sum
}
