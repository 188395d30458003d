package lifted

import (
	"slices"

	"regpocl/internal/search"
)

// chainer makes relaxed plans backwards. It opens the literal that lies on the cheapest way
// to the goal, as far as the sketch can tell, until every need of some achiever has been met.
type chainer struct {
	*finder
	opened map[literal]search.NodeID
	needs  []need
	ways   []way
	queue  search.Queue
}

// need is a literal that is false in the state.
type need struct {
	literal
	detour   int32 // the estimate for the rest of the plan, if it goes this way
	parent   search.NodeID
	users    []wayID
	metBy    wayID
	depth    int // of the plan that meets it
	expanded bool
	deferred bool
	listed   bool
}

type way struct {
	achiever
	need    search.NodeID
	missing int
}

type wayID int32

const noWay wayID = -1

// waysPerNeed is how many achievers are kept for a need. More would mostly be like them.
const waysPerNeed = 32

func newChainer(f *finder) *chainer { return &chainer{finder: f, opened: map[literal]search.NodeID{}} }

// plan returns achievers in an order that reaches a false literal if nothing is deleted, or nil
// if it finds none within the work allowed. The sketch must have been drawn.
func (c *chainer) plan(goal literal, allowed search.Work) []achiever {
	clear(c.opened)
	c.needs, c.ways = c.needs[:0], c.ways[:0]
	c.queue.Clear()
	root := c.open(goal, search.NoNode, 0)
	for until := c.work + allowed; c.needs[root].metBy == noWay; {
		if c.queue.Len() == 0 || c.work > until || !c.tick() {
			return nil
		}
		switch id, _ := c.queue.Pop(); {
		case c.needs[id].expanded:
		case !c.needs[id].deferred && c.isMoot(id):
			c.needs[id].deferred = true
			c.queue.Push(id, search.NewRank(never, 0))
		default:
			c.expand(id)
		}
	}
	return c.merge(c.list(nil, root))
}

// merge lets a step that could be applied at once stand in for another whose literal it gives too.
// Each need chose its achiever alone, and two steps that do one job may compete for a resource.
func (c *chainer) merge(plan []achiever) []achiever {
	for i := 0; i < len(plan) && c.tick(); i++ {
		a := plan[i]
		if a.unmet > 0 {
			continue
		}
		flips := c.changes(nil, a.Call)
		givesToo := func(other achiever) bool { return other.gives != a.gives && slices.Contains(flips, other.gives.fact()) }
		if first := slices.IndexFunc(plan[:i], givesToo); first >= 0 {
			plan[first] = a
			plan = slices.Delete(plan, i, i+1)
			i--
		}
	}
	return plan
}

// open returns a literal's need, which it queues if this is the cheapest way through it so far.
func (c *chainer) open(l literal, parent search.NodeID, detour int32) search.NodeID {
	id, known := c.opened[l]
	if !known {
		id = search.NodeID(len(c.needs))
		c.opened[l], c.needs = id, append(c.needs, need{literal: l, metBy: noWay})
	}
	if n := &c.needs[id]; !known || !n.expanded && (detour < n.detour || n.deferred) {
		n.parent, n.detour, n.deferred = parent, detour, false
		estimate := c.estimate(l)
		c.queue.Push(id, search.NewRank(float32(detour+estimate), float32(estimate)))
	}
	c.work += 120
	return id
}

// isMoot reports whether something that a need was opened for, a few steps up, has been met in another way.
func (c *chainer) isMoot(id search.NodeID) bool {
	for range 16 {
		if id = c.needs[id].parent; id == search.NoNode || c.needs[id].metBy != noWay {
			break
		}
	}
	return id != search.NoNode && c.needs[id].metBy != noWay
}

func (c *chainer) expand(id search.NodeID) {
	c.needs[id].expanded = true
	for _, a := range c.achievers(c.needs[id].literal, waysPerNeed, true) {
		w, missing := wayID(len(c.ways)), 0
		for _, l := range a.needs[:a.unmet] {
			other := c.open(l, id, c.needs[id].detour+1+a.distance-c.estimate(l))
			if n := &c.needs[other]; n.metBy == noWay {
				n.users, missing = append(n.users, w), missing+1
			}
		}
		if c.ways = append(c.ways, way{a, id, missing}); missing == 0 {
			c.meet(w)
			return
		}
	}
}

func (c *chainer) meet(w wayID) {
	n := &c.needs[c.ways[w].need]
	if n.metBy != noWay {
		return
	}
	n.metBy = w
	for _, l := range c.ways[w].needs[:c.ways[w].unmet] {
		n.depth = max(n.depth, c.needs[c.opened[l]].depth+1)
	}
	for _, user := range n.users {
		if c.ways[user].missing--; c.ways[user].missing == 0 {
			c.meet(user)
		}
	}
}

// list appends the achievers for a need, each after those for its own. The
// longest errand comes first, since it is the most likely to undo the others.
func (c *chainer) list(plan []achiever, id search.NodeID) []achiever {
	if c.needs[id].listed {
		return plan
	}
	c.needs[id].listed = true
	w := &c.ways[c.needs[id].metBy]
	errands := make([]search.NodeID, w.unmet)
	for i, l := range w.needs[:w.unmet] {
		errands[i] = c.opened[l]
	}
	slices.SortStableFunc(errands, func(a, b search.NodeID) int { return c.needs[b].depth - c.needs[a].depth })
	for _, errand := range errands {
		plan = c.list(plan, errand)
	}
	return append(plan, w.achiever)
}
