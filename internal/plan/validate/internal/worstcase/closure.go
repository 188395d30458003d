package worstcase

import (
	"cmp"
	"slices"

	"regpocl/internal/base/rational"
)

// This file finds the worst subset of the steps that are unordered with a step, as a flow problem.

// optional holds what the steps that may or may not have come add to a sum.
type optional []contribution

type contribution struct {
	step   int
	amount rational.Number
}

func (o optional) totalLoss() (loss rational.Number) {
	for _, c := range o {
		if c.amount.Sign() < 0 {
			loss = loss.Sub(c.amount)
		}
	}
	return loss
}

// byStep returns one contribution for each step, in the order of the run.
func (o optional) byStep() (net optional) {
	slices.SortFunc(o, func(a, b contribution) int { return cmp.Compare(a.step, b.step) })
	for i, c := range o {
		if i == 0 || o[i-1].step != c.step {
			net = append(net, contribution{step: c.step})
		}
		net[len(net)-1].amount = net[len(net)-1].amount.Add(c.amount)
	}
	return net
}

// mostOptional bounds the flow problems, whose cost is cubic. With more steps, every loss is taken to come, and no gain.
const mostOptional = 64

// worstLoss is the most that the optional steps can take from the sum, given that a step comes only with all that
// precede it. That is a maximum closure: the total loss, less the maximum flow from losses to the gains before them (Picard, 1976).
func (p *Proof) worstLoss(o optional) rational.Number {
	o = o.byStep()
	loss := o.totalLoss()
	if len(o) > mostOptional || loss.Sign() == 0 {
		return loss
	}
	source, sink := len(o), len(o)+1
	capacity := make([][]rational.Number, sink+1)
	for i := range capacity {
		capacity[i] = make([]rational.Number, sink+1)
	}
	for i, c := range o {
		if c.amount.Sign() >= 0 {
			capacity[i][sink] = c.amount
			continue
		}
		capacity[source][i] = c.amount.Neg()
		for j, earlier := range o[:i] {
			if earlier.amount.Sign() > 0 && p.order.Precedes(earlier.step, c.step) {
				capacity[i][j] = loss // which is as good as unbounded
			}
		}
	}
	return loss.Sub(maximumFlow(capacity, source, sink))
}

// maximumFlow is the algorithm of Edmonds and Karp. It uses up the capacities.
func maximumFlow(capacity [][]rational.Number, source, sink int) (flow rational.Number) {
	const unreached = -1
	for {
		parent := slices.Repeat([]int{unreached}, len(capacity))
		parent[source] = source
		for queue := []int{source}; len(queue) > 0 && parent[sink] == unreached; queue = queue[1:] {
			for next, left := range capacity[queue[0]] {
				if parent[next] == unreached && left.Sign() > 0 {
					parent[next] = queue[0]
					queue = append(queue, next)
				}
			}
		}
		if parent[sink] == unreached {
			return flow
		}
		more := capacity[parent[sink]][sink]
		for at := sink; at != source; at = parent[at] {
			more = rational.Min(more, capacity[parent[at]][at])
		}
		for at := sink; at != source; at = parent[at] {
			capacity[parent[at]][at] = capacity[parent[at]][at].Sub(more)
			capacity[at][parent[at]] = capacity[at][parent[at]].Add(more)
		}
		flow = flow.Add(more)
	}
}
