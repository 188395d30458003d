package lifted

import (
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/search"
)

// relaxedPlanner finds relaxed plans by a best-first search backwards from a goal. It expands the subgoal that lies on
// the cheapest way to the goal, by the unary relaxation, until all preconditions of one of the goal's achievers are met.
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

// option is an achiever of a subgoal. Missing counts its preconditions that are not yet met.
type option struct {
	achiever
	subgoal search.NodeID
	missing int
}

type optionID int32

const noOption optionID = -1

// optionsPerSubgoal is how many achievers are kept for a subgoal. More would mostly be like them.
const optionsPerSubgoal = 32

func newRelaxedPlanner(f *achieverFinder) *relaxedPlanner {
	return &relaxedPlanner{achieverFinder: f, opened: map[literal]search.NodeID{}}
}

// plan returns achievers in an order that reaches a false literal if nothing is deleted, or nil
// if it finds none within the work allowed. The relaxation must have been explored.
func (p *relaxedPlanner) plan(goal literal, allowed search.Work) []achiever {
	clear(p.opened)
	p.subgoals, p.options = p.subgoals[:0], p.options[:0]
	p.queue.Clear()
	root := p.open(goal, search.NoNode, 0)
	for until := p.work + allowed; p.subgoals[root].metBy == noOption; {
		if p.queue.Len() == 0 || p.work > until || !p.tick() {
			return nil
		}
		id, _ := p.queue.Pop()
		switch {
		case p.subgoals[id].expanded:
		case !p.subgoals[id].deferred && p.isObsolete(id):
			p.subgoals[id].deferred = true
			p.queue.Push(id, search.NewRank(never, 0))
		default:
			p.expand(id)
		}
	}
	return p.merge(p.list(nil, root))
}

// merge lets an applicable step replace an earlier one whose literal it achieves too.
// Each subgoal chose its achiever alone, and two steps that do one job may compete for a resource.
func (p *relaxedPlanner) merge(plan []achiever) []achiever {
	for i := 0; i < len(plan) && p.tick(); i++ {
		a := plan[i]
		if a.unmet > 0 {
			continue
		}
		flips := p.changes(nil, a.Call)
		isCovered := func(other achiever) bool {
			return other.effect != a.effect && slices.Contains(flips, other.effect.fact())
		}
		if first := slices.IndexFunc(plan[:i], isCovered); first >= 0 {
			plan[first] = a
			plan = slices.Delete(plan, i, i+1)
			i--
		}
	}
	return plan
}

// open returns a literal's subgoal, which it queues if this is the cheapest way through it so far.
func (p *relaxedPlanner) open(l literal, parent search.NodeID, detour int32) search.NodeID {
	id, known := p.opened[l]
	if !known {
		id = search.NodeID(len(p.subgoals))
		p.opened[l] = id
		p.subgoals = append(p.subgoals, subgoal{literal: l, metBy: noOption})
	}
	if n := &p.subgoals[id]; !known || !n.expanded && (detour < n.detour || n.deferred) {
		n.parent, n.detour = parent, detour
		n.deferred = false
		estimate := p.estimate(l)
		p.queue.Push(id, search.NewRank(float32(detour+estimate), float32(estimate)))
	}
	p.work += work.LiftedSubgoal
	return id
}

// isObsolete reports whether a near ancestor of a subgoal has been met in another way.
func (p *relaxedPlanner) isObsolete(id search.NodeID) bool {
	const mostAncestors = 16 // the parents may form a cycle
	for range mostAncestors {
		id = p.subgoals[id].parent
		if id == search.NoNode || p.subgoals[id].metBy != noOption {
			return id != search.NoNode
		}
	}
	return false
}

func (p *relaxedPlanner) expand(id search.NodeID) {
	p.subgoals[id].expanded = true
	for _, a := range p.achievers(p.subgoals[id].literal, optionsPerSubgoal, true) {
		w, missing := optionID(len(p.options)), 0
		for _, l := range a.preconditions[:a.unmet] {
			other := p.open(l, id, p.subgoals[id].detour+1+a.distance-p.estimate(l))
			if n := &p.subgoals[other]; n.metBy == noOption {
				n.users = append(n.users, w)
				missing++
			}
		}
		p.options = append(p.options, option{a, id, missing})
		if missing == 0 {
			p.meet(w)
			return
		}
	}
}

// meet notes that an option has all its preconditions, and passes that on to the options that need its subgoal.
func (p *relaxedPlanner) meet(w optionID) {
	n := &p.subgoals[p.options[w].subgoal]
	if n.metBy != noOption {
		return
	}
	n.metBy = w
	for _, l := range p.options[w].preconditions[:p.options[w].unmet] {
		n.depth = max(n.depth, p.subgoals[p.opened[l]].depth+1)
	}
	for _, user := range n.users {
		p.options[user].missing--
		if p.options[user].missing == 0 {
			p.meet(user)
		}
	}
}

// list appends the achievers for a subgoal, each after those of its preconditions. The
// longest subplan comes first, since it is the most likely to undo the others.
func (p *relaxedPlanner) list(plan []achiever, id search.NodeID) []achiever {
	if p.subgoals[id].listed {
		return plan
	}
	p.subgoals[id].listed = true
	w := &p.options[p.subgoals[id].metBy]
	subgoals := make([]search.NodeID, w.unmet)
	for i, l := range w.preconditions[:w.unmet] {
		subgoals[i] = p.opened[l]
	}
	slices.SortStableFunc(subgoals, func(a, b search.NodeID) int { return p.subgoals[b].depth - p.subgoals[a].depth })
	for _, sub := range subgoals {
		plan = p.list(plan, sub)
	}
	return append(plan, w.achiever)
}
