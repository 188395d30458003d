package bestfirst

import (
	"slices"
	"testing"

	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// clock has the hours as states, and an action moves the hand on by its id. It searches
// breadth-first, and defers all of an expansion but for the first move.
type clock struct {
	Search
	open       *EdgeList
	moves      []ground.ActionID
	goal, hour int
	hours      []int // by node
}

func newClock(goal int, moves ...ground.ActionID) *clock {
	c := &clock{open: NewEdgeList(1), moves: moves, goal: goal}
	c.Config = Config{Space: c, Evaluator: c, Open: c.open, Work: func() search.Work { return c.open.Work }}
	c.open.Push(Root, 0)
	return c
}

func (c *clock) Generate(edge Edge) bool {
	if edge != Root {
		c.hour = (c.hours[edge.Parent] + int(edge.Action)) % 12
	}
	return true
}

func (c *clock) Register(Edge) (search.NodeID, bool) {
	if i := slices.Index(c.hours, c.hour); i >= 0 {
		return search.NodeID(i), false
	}
	c.hours = append(c.hours, c.hour)
	return search.NodeID(len(c.hours) - 1), true
}

func (c *clock) IsGoal() bool             { return c.hour == c.goal }
func (c *clock) Exhausted() search.Status { return search.Unsolvable }

func (c *clock) Expand(node search.NodeID, _ Edge) {
	c.Statistics.Expanded++
	c.Resume(node, 0)
}

func (c *clock) Resume(node search.NodeID, stage int) {
	depth := int32(len(c.Path(c.EdgeTo(node))))
	c.open.Push(Edge{node, c.moves[stage]}, depth)
	if stage+1 < len(c.moves) {
		c.open.Push(Deferred(node, stage+1), depth)
	}
}

func (c *clock) run() search.Status {
	for {
		if status := c.Step(); status != search.Running {
			return status
		}
	}
}

func TestDeferredEdgesLeadToTheShortestPlan(t *testing.T) {
	c := newClock(10, 1, 2, 5)
	if c.run() != search.Solved || !slices.Equal(c.Solution(), []ground.ActionID{5, 5}) {
		t.Errorf("the plan is %v", c.Solution())
	}
}

func TestEachStateIsExpandedOnce(t *testing.T) {
	c := newClock(7, 2, 4)
	if c.run() != search.Unsolvable || c.Counters().Expanded != 6 {
		t.Errorf("%d states were expanded, and there are 6 even hours", c.Counters().Expanded)
	}
}

func TestReopeningGivesAnotherPlan(t *testing.T) {
	c := newClock(2, 1, 2)
	c.Reopen = func(search.NodeID) bool { return c.IsGoal() }
	for _, want := range [][]ground.ActionID{{2}, {1, 1}} {
		if c.run() != search.Solved || !slices.Equal(c.Solution(), want) {
			t.Errorf("the plan is %v, want %v", c.Solution(), want)
		}
	}
}

func TestQueuesTakeTurns(t *testing.T) {
	for skipTaken, want := range map[bool][]ground.ActionID{false: {0, 2, 1, 0, 2}, true: {0, 2, 1}} {
		l := NewEdgeList(2)
		l.SkipTaken = skipTaken
		l.Push(Edge{0, 0}, 1, 9)
		l.Push(Edge{0, 1}, 1, Absent)
		l.Push(Edge{0, 2}, 5, 0)
		var got []ground.ActionID
		for edge, found := l.Pop(); found; edge, found = l.Pop() {
			got = append(got, edge.Action)
		}
		if !slices.Equal(got, want) {
			t.Errorf("with SkipTaken %v, the order is %v, want %v", skipTaken, got, want)
		}
	}
}
