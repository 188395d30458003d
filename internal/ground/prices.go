package ground

import (
	"fmt"
	"math"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
)

func priceKey(function pddl.FunctionID, args []pddl.ObjectID) string {
	return fmt.Sprint(function, args)
}

// The metric's price of time is filed under no function.
const timeKey = "time"

// price fills in prices with the metric's slopes in the initial state, which only guide the search.
func (b *builder) price(x *pddl.Expression, factor float64) {
	for i := range x.Parts {
		slope := factor
		switch {
		case x.Op == pddl.Negate, x.Op == pddl.Subtract && i == 1:
			slope = -factor
		case x.Op == pddl.Divide && i == 0:
			slope /= b.atFirst(&x.Parts[1], scope{})
		case x.Op == pddl.Divide:
			slope = -factor
		case x.Op == pddl.Multiply:
			for k := range x.Parts {
				if k != i {
					slope *= b.atFirst(&x.Parts[k], scope{})
				}
			}
		}
		b.price(&x.Parts[i], slope)
	}
	switch {
	case math.IsNaN(factor) || math.IsInf(factor, 0):
	case x.Op == pddl.Fluent:
		b.prices[priceKey(x.Function, b.objects(x.Args, nil))] += factor
	case x.Op == pddl.TotalTime:
		b.prices[timeKey] += factor
	}
}

func (b *builder) addPrice(a *Action, price float64) {
	b.task.Numbers.Rewards = b.task.Numbers.Rewards || price < 0
	if math.Abs(price) < 1e12 { // and so not NaN
		a.Cost = a.Cost.Add(decimal.New(int64(math.Round(price*1e6)), 6))
	}
}
