package lifted

import (
	"slices"

	"regpocl/internal/search"
)

// relaxedPlanner makes relaxed plans backwards. It opens the literal that lies on the cheapest way
// to the goal, as far as the sketch can tell, until every need of some achiever has been met.
type relaxedPlanner struct {
	*achieverFinder
	opened   map[literal]search.NodeID
	subgoals []subgoal
	options  []option
	queue    search.Queue
}

// subgoal is a literal that is false in the state.
type subgoal struct {
	literal
	detour   int32 // the estimate for the rest of the plan, if it goes this way
	parent   search.NodeID
	users    []optionID
	metBy    optionID
	depth    int // of the plan that meets it
	expanded bool
	deferred bool
	listed   bool
}

type option struct {
	achiever
	subgoal search.NodeID
	missing int
}

type optionID int32

const noOption optionID = -1

// optionsPerSubgoal is how many achievers are kept for a need. More would mostly be like them.
const optionsPerSubgoal = 32

func newRelaxedPlanner(f *achieverFinder) *relaxedPlanner {
	return &relaxedPlanner{achieverFinder: f, opened: map[literal]search.NodeID{}}
}

// plan returns achievers in an order that reaches a false literal if nothing is deleted, or nil
// if it finds none within the work allowed. The sketch must have been drawn.
func (c *relaxedPlanner) plan(goal literal, allowed search.Work) []achiever {
	clear(c.opened)
	c.subgoals, c.options = c.subgoals[:0], c.options[:0]
	c.queue.Clear()
	root := c.open(goal, search.NoNode, 0)
	for until := c.work + allowed; c.subgoals[root].metBy == noOption; {
		if c.queue.Len() == 0 || c.work > until || !c.tick() {
			return nil
		}
		switch id, _ := c.queue.Pop(); {
		case c.subgoals[id].expanded:
		case !c.subgoals[id].deferred && c.isObsolete(id):
			c.subgoals[id].deferred = true
			c.queue.Push(id, search.NewRank(never, 0))
		default:
			c.expand(id)
		}
	}
	return c.merge(c.list(nil, root))
}

// merge lets a step that could be applied at once stand in for another whose literal it gives too.
// Each need chose its achiever alone, and two steps that do one job may compete for a resource.
func (c *relaxedPlanner) merge(plan []achiever) []achiever {
	for i := 0; i < len(plan) && c.tick(); i++ {
		a := plan[i]
		if a.unmet > 0 {
			continue
		}
		flips := c.changes(nil, a.Call)
		givesToo := func(other achiever) bool {
			return other.effect != a.effect && slices.Contains(flips, other.effect.fact())
		}
		if first := slices.IndexFunc(plan[:i], givesToo); first >= 0 {
			plan[first] = a
			plan = slices.Delete(plan, i, i+1)
			i--
		}
	}
	return plan
}

// open returns a literal's need, which it queues if this is the cheapest way through it so far.
func (c *relaxedPlanner) open(l literal, parent search.NodeID, detour int32) search.NodeID {
	id, known := c.opened[l]
	if !known {
		id = search.NodeID(len(c.subgoals))
		c.opened[l], c.subgoals = id, append(c.subgoals, subgoal{literal: l, metBy: noOption})
	}
	if n := &c.subgoals[id]; !known || !n.expanded && (detour < n.detour || n.deferred) {
		n.parent, n.detour, n.deferred = parent, detour, false
		estimate := c.estimate(l)
		c.queue.Push(id, search.NewRank(float32(detour+estimate), float32(estimate)))
	}
	c.work += 120
	return id
}

// isObsolete reports whether something that a need was opened for, a few steps up, has been met in another way.
func (c *relaxedPlanner) isObsolete(id search.NodeID) bool {
	for range 16 {
		if id = c.subgoals[id].parent; id == search.NoNode || c.subgoals[id].metBy != noOption {
			break
		}
	}
	return id != search.NoNode && c.subgoals[id].metBy != noOption
}

func (c *relaxedPlanner) expand(id search.NodeID) {
	c.subgoals[id].expanded = true
	for _, a := range c.achievers(c.subgoals[id].literal, optionsPerSubgoal, true) {
		w, missing := optionID(len(c.options)), 0
		for _, l := range a.preconditions[:a.unmet] {
			other := c.open(l, id, c.subgoals[id].detour+1+a.distance-c.estimate(l))
			if n := &c.subgoals[other]; n.metBy == noOption {
				n.users, missing = append(n.users, w), missing+1
			}
		}
		if c.options = append(c.options, option{a, id, missing}); missing == 0 {
			c.meet(w)
			return
		}
	}
}

func (c *relaxedPlanner) meet(w optionID) {
	n := &c.subgoals[c.options[w].subgoal]
	if n.metBy != noOption {
		return
	}
	n.metBy = w
	for _, l := range c.options[w].preconditions[:c.options[w].unmet] {
		n.depth = max(n.depth, c.subgoals[c.opened[l]].depth+1)
	}
	for _, user := range n.users {
		if c.options[user].missing--; c.options[user].missing == 0 {
			c.meet(user)
		}
	}
}

// list appends the achievers for a need, each after those for its own. The
// longest errand comes first, since it is the most likely to undo the others.
func (c *relaxedPlanner) list(plan []achiever, id search.NodeID) []achiever {
	if c.subgoals[id].listed {
		return plan
	}
	c.subgoals[id].listed = true
	w := &c.options[c.subgoals[id].metBy]
	errands := make([]search.NodeID, w.unmet)
	for i, l := range w.preconditions[:w.unmet] {
		errands[i] = c.opened[l]
	}
	slices.SortStableFunc(errands, func(a, b search.NodeID) int { return c.subgoals[b].depth - c.subgoals[a].depth })
	for _, errand := range errands {
		plan = c.list(plan, errand)
	}
	return append(plan, w.achiever)
}
