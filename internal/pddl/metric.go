package pddl

import (
	"maps"
	"slices"

	"regpocl/internal/base/decimal"
)

// This file reads the metric, and finds the function that adds up costs.

const (
	totalCost = "total-cost"
	totalTime = "total-time"
)

// costFunction names the function that adds up a plan's cost. Any declared function
// without parameters can: the one that the metric names, if an action increases it,
// or else the only one that actions increase.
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

func (c *checker) isTotalCost(e expr) bool { return c.costName != "" && isPlain(e, c.costName) }

// costsSuffice reports whether the actions' Costs say all that the task says about the cost function.
func (c *checker) costsSuffice() bool {
	if c.costIsFluent {
		return false
	}
	if !c.task.numeric {
		return true
	}
	// A numeric task gets no allowances: its metric counts from the value in :init, and only total-cost may lack one.
	if c.costHasOffset || c.costName != totalCost && (!c.costStarts || !c.task.HasCosts) {
		return false
	}
	if x := c.task.Metric.Expression; x != nil && x.Has(func(part *Expression) bool { return part.Op == costSoFar }) {
		return false
	}
	return !slices.ContainsFunc(c.task.Actions, func(a Action) bool {
		return slices.ContainsFunc(a.Costs, func(cost Cost) bool {
			return c.task.Metric.Expression != nil || cost.IsFunction && c.task.Functions[cost.Function].Changes
		})
	})
}

// declareTotalCost makes total-cost an ordinary function, in a task that uses it without declaring it.
func (c *checker) declareTotalCost(domain, problem definition) {
	name := expr{pos: domain.pos, word: c.words.intern(totalCost)}
	uses := slices.Concat(domain.sections[":action"], domain.sections[":derived"], problem.sections[":init"], problem.sections[":goal"], problem.sections[":metric"])
	if name.word.function == none && mentions(expr{items: uses}, totalCost) {
		c.declareFunction(expr{pos: domain.pos, items: []expr{name}})
	}
}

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
			c.errorf(e.items[1].pos, "expected minimize or maximize, found %s", e.items[1])
		default:
			c.objective(e.items[2], slices.Contains(directions[2:], e.items[1].name()), temporal)
		}
	}
	isCost, charged := make([]bool, len(c.task.Functions)), false
	for _, a := range c.task.Actions {
		for _, cost := range a.Costs {
			charged = true
			if cost.IsFunction {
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

// objective reads the quantity in a :metric.
func (c *checker) objective(e expr, maximise, temporal bool) {
	switch x := c.expression(e, inMetric); {
	case c.failed():
	case !maximise && temporal && c.weightedSum(x):
	case !maximise && x.Op == costSoFar:
		c.task.HasCosts = true
	case !maximise && x.Op == TotalTime:
		// Steps without a duration take one unit of time each, as they cost 1 without a metric.
	default:
		c.task.Metric, c.task.HasCosts, c.task.numeric = Metric{Expression: &x, Maximise: maximise}, false, true
	}
}
