package margin

import (
	"cmp"
	"slices"

	"regpocl/internal/base/rational"
)

// stake is what a step adds to the sum of a margin, should it come first.
type stake struct {
	step   int
	amount rational.Number
}

// netStakes adds up those of each step.
func netStakes(stakes []stake) []stake {
	slices.SortStableFunc(stakes, func(a, b stake) int { return cmp.Compare(a.step, b.step) })
	net := stakes[:0]
	for _, s := range stakes {
		if last := len(net) - 1; last >= 0 && net[last].step == s.step {
			net[last].amount = net[last].amount.Add(s.amount)
		} else {
			net = append(net, s)
		}
	}
	return net
}

func totalHarm(stakes []stake) (harm rational.Number) {
	for _, s := range stakes {
		if s.amount.Sign() < 0 {
			harm = harm.Sub(s.amount)
		}
	}
	return harm
}

// mostStakes bounds the flow problems, whose cost is cubic. With more, all harm is taken to come first.
// It may not be more than the validator allows for.
const mostStakes = 64

// worstFall is how far the sum falls if the worst of the steps come first. A step that harms it brings along
// those before it that help, so this is a closure problem: the harm that no flow from such helpers makes up for.
func (b *Bounds) worstFall(stakes []stake) rational.Number {
	if len(stakes) > mostStakes {
		return totalHarm(stakes)
	}
	left, flow := slices.Clone(stakes), map[[2]int]rational.Number{} // from a helper to a step that harms
	for harmer := range left {
		for left[harmer].amount.Sign() < 0 {
			path := b.pathToHelp(stakes, left, flow, harmer)
			if path == nil {
				break
			}
			amount := rational.Min(left[path[0]].amount, left[harmer].amount.Neg())
			for i := 1; i+1 < len(path); i += 2 {
				amount = rational.Min(amount, flow[[2]int{path[i+1], path[i]}])
			}
			for i := 0; i < len(path); i += 2 {
				more := [2]int{path[i], path[i+1]}
				flow[more] = flow[more].Add(amount)
				if i > 0 {
					less := [2]int{path[i], path[i-1]}
					flow[less] = flow[less].Sub(amount)
				}
			}
			left[path[0]].amount, left[harmer].amount = left[path[0]].amount.Sub(amount), left[harmer].amount.Add(amount)
		}
	}
	return totalHarm(left)
}

// pathToHelp finds a shortest augmenting path. It goes from a helper with something left to harmer, by
// turns along the order and against the flow.
func (b *Bounds) pathToHelp(stakes, left []stake, flow map[[2]int]rational.Number, harmer int) []int {
	next := slices.Repeat([]int{-1}, len(stakes))
	next[harmer] = harmer
	for queue := []int{harmer}; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		if left[at].amount.Sign() > 0 {
			path := []int{at}
			for ; at != harmer; at = next[at] {
				path = append(path, next[at])
			}
			return path
		}
		b.Work += len(stakes)
		helps := stakes[at].amount.Sign() > 0
		for i, s := range stakes {
			if next[i] < 0 && (helps && flow[[2]int{at, i}].Sign() > 0 || !helps && s.amount.Sign() > 0 && b.precedes(s.step, stakes[at].step)) {
				next[i] = at
				queue = append(queue, i)
			}
		}
	}
	return nil
}
