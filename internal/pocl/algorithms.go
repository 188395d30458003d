// This file has IDA* and hill climbing. They differ from best-first search only in which plan
// comes next, so each leaves just that one in the queue, and lets the Search expand it.

package pocl

import (
	"math"
	"slices"

	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
)

// Algorithm is a way to choose the next plan to refine.
type Algorithm string

// The algorithms, as --algorithm spells them.
const (
	BestFirst Algorithm = "best-first"
	IDA       Algorithm = "ida"
	Hill      Algorithm = "hill"
)

// Algorithms lists them.
func Algorithms() []Algorithm { return []Algorithm{BestFirst, IDA, Hill} }

// Deepening is iterative-deepening A* (Korf, 1985): a depth-first search of the plans
// that rank within a bound, which starts again with a higher bound until it finds a
// solution. It is complete, and keeps only the current plan's ancestors and their children.
type Deepening struct {
	*Search
	root    untried
	stack   []untried
	nearest float32 // the least rank beyond the bound in this round
}

type untried struct {
	node search.NodeID
	rank search.Rank
	// nodes is how many there were once it and its siblings were built. Those after are of finished branches.
	nodes int
}

var unranked = float32(math.Inf(1))

// NewDeepening starts from the null plan. The config must not be Greedy:
// unless steps count towards the rank, a round need not end.
func NewDeepening(graph *relaxed.Graph, config Config) *Deepening {
	d := &Deepening{Search: NewSearch(graph, config), nearest: unranked}
	d.repeats.off = true // its counts would grow with the nodes, and take each round for a repeat of the last
	if d.queue.Len() > 0 {
		id, rank := d.queue.Pop()
		d.root, d.nearest = untried{id, rank, 1}, rank.First()
	}
	return d
}

// Step implements search.Engine.
func (d *Deepening) Step() search.Status {
	if len(d.stack) == 0 {
		if d.nearest == unranked {
			return search.Unsolvable // the bound cut nothing off
		}
		// Fractional ranks are nearly all different, and would each take a round.
		d.bound, d.nearest = float32(math.Ceil(float64(d.nearest))), unranked
		d.stack = append(d.stack, d.root)
	}
	next := d.stack[len(d.stack)-1]
	d.stack = d.stack[:len(d.stack)-1]
	d.nodes.Truncate(next.nodes)
	d.queue.Push(next.node, next.rank)
	status := d.Search.Step()

	siblings := len(d.stack)
	for d.queue.Len() > 0 {
		id, rank := d.queue.Pop()
		if rank.First() > d.bound {
			d.nearest = min(d.nearest, rank.First())
			d.queue.Clear()
			break
		}
		d.stack = append(d.stack, untried{id, rank, d.nodes.Len()})
	}
	slices.Reverse(d.stack[siblings:])
	return status
}

// Climb is hill climbing: it goes on to the best child of each plan, and never back.
type Climb struct {
	*Search
	passedOver bool    // some child was not taken, so a dead end proves nothing
	lowest     float32 // the best estimate so far
	lowestAt   int64   // in expansions
}

// plateau is how many refinements a climb may go without a new lowest estimate, beyond
// as many as it took to get there. Plan space is infinite, so a lost climb need not meet
// a dead end. This is room for the threats and conditions of some dozens of steps.
const plateau = 500

// NewClimb starts from the null plan.
func NewClimb(graph *relaxed.Graph, config Config) *Climb {
	return &Climb{Search: NewSearch(graph, config), lowest: unranked}
}

// Step implements search.Engine.
func (c *Climb) Step() search.Status {
	if c.queue.Len() == 0 {
		if c.passedOver {
			return search.GaveUp
		}
		return search.Unsolvable
	}
	best, rank := c.queue.Pop()
	c.passedOver = c.passedOver || c.queue.Len() > 0
	c.queue.Clear()
	if n := c.nodes.At(best); n.tier == 0 && n.h < c.lowest {
		c.lowest, c.lowestAt = n.h, c.counters.Expanded
	} else if c.counters.Expanded > 2*c.lowestAt+plateau {
		c.passedOver = true
		return search.GaveUp
	}
	c.queue.Push(best, rank)
	return c.Search.Step()
}
