package pddl

import (
	"maps"
	"slices"

	"regpocl/internal/base/decimal"
)

const (
	totalCost = "total-cost"
	totalTime = "total-time"
)

// costFunction names the function that adds up a plan's cost. Any declared function
// without parameters can: the one that the metric names, if an action increases it,
// or else the only one that actions increase. Reading it is refused where that happens.
func costFunction(domain, problem definition) string {
	increased := map[string]bool{}
	var scan func(expr)
	scan = func(e expr) {
		if args := e.args(); e.head() == "increase" && len(args) == 2 && len(args[0].args()) == 0 {
			increased[functionName(args[0]).name()] = true
		}
		for _, item := range e.items {
			scan(item)
		}
	}
	others := slices.DeleteFunc(slices.Clone(domain.items(":functions")), func(e expr) bool { return len(e.items) != 1 || e.head() == totalCost })
	if len(others) == 0 {
		return totalCost
	}
	scan(expr{items: domain.sections[":action"]})
	name := totalCost
	if len(increased) == 1 {
		name = slices.Collect(maps.Keys(increased))[0]
	}
	if metric := problem.items(":metric"); len(metric) == 2 {
		if named := functionName(metric[1]).name(); named == totalCost || increased[named] {
			name = named
		}
	}
	if !slices.ContainsFunc(others, func(e expr) bool { return e.head() == name }) {
		return totalCost
	}
	return name
}

// isPlain reports whether e is the function of that name, without arguments.
func isPlain(e expr, name string) bool { return functionName(e).name() == name && len(e.args()) == 0 }

func (c *checker) isTotalCost(e expr) bool { return isPlain(e, c.costName) }

// metric reads :metric, and checks the values that actions take as costs.
func (c *checker) metric(problem definition) {
	temporal := c.task.IsTemporal()
	if temporal {
		c.task.Metric.Time = decimal.Int(1)
	}
	for _, e := range problem.sections[":metric"] {
		switch directions := []string{"minimize", "minimise", "maximize", "maximise"}; {
		case !c.hasForm(e, 2, "(:metric minimize (total-cost))"):
		case !slices.Contains(directions, e.items[1].name()):
			c.errorf(e.items[1].pos, "expected minimize, found %s", e.items[1])
		case slices.Contains(directions[:2], e.items[1].name()) && temporal:
			c.weightedSum(e.items[2])
		case slices.Contains(directions[:2], e.items[1].name()) && c.isTotalCost(e.items[2]):
			c.task.HasCosts = true
		case slices.Contains(directions[:2], e.items[1].name()) && isPlain(e.items[2], totalTime):
			// Steps without a duration take one unit of time each, as they cost 1 without a metric.
		default:
			c.refuse(e.pos, otherMetrics)
		}
	}
	isCost, charged := make([]bool, len(c.task.Functions)), false
	for _, a := range c.task.Actions {
		for _, cost := range a.Costs {
			if charged = true; cost.IsFunction {
				isCost[cost.Function] = true
			}
		}
	}
	for _, v := range c.task.Values {
		if isCost[v.Function] {
			c.checkCost(v.Pos, v.Number)
		}
	}
	if charged && c.hasProblem && !temporal && len(problem.sections[":metric"]) == 0 {
		c.warnf(problem.pos, "the problem has no (:metric minimize (%s)), so every step costs 1", c.costName)
	}
}
