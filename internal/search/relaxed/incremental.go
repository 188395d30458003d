package relaxed

// This file updates additive costs incrementally, from one state to the next.

import (
	"regpocl/internal/base/bitset"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// updater explores a series of states that differ little. It repairs the last costs, as
// Ramalingam and Reps (1996) do shortest paths, and gets just those of a new exploration.
type updater struct {
	*Explorer
	recursive bool // the task has derived atoms

	state      ground.FactSet // that the costs are from; nil if they cannot be repaired
	barred     int            // how many of Barred they allow for
	propagated []int32        // by fact: the cost that its users' sums hold
	lost       []ground.Fact

	work, fullWork search.Work // of this repair, and of the last exploration
	// Where every step changes most costs, repairs are tried ever more seldom.
	pause, nextPause int
}

func (u *updater) explore(state ground.FactSet) search.Work {
	u.work = 0
	u.pause--
	if u.pause < 0 && u.state != nil {
		if u.repair(state) {
			u.nextPause /= 2
			u.remember(state)
			return u.work
		}
		u.nextPause = 2*u.nextPause + 1
		u.pause = u.nextPause
	}
	u.fullWork = u.Explore(state, nil)
	u.propagated = u.propagated[:0]
	// Recursive rules cost nothing, so their facts could hold each other up.
	if u.numbers == nil && !u.recursive {
		u.remember(state)
	}
	return u.work + u.fullWork
}

func (u *updater) remember(state ground.FactSet) {
	u.state = append(u.state[:0], state...)
	u.barred = len(u.Barred)
}

// repair gives up once it has cost half an exploration. Costs fall first: a fact
// that the new state supports as well as the old one did is then never lost.
func (u *updater) repair(state ground.FactSet) bool {
	if len(u.propagated) == 0 {
		u.propagated = append(u.propagated, u.Cost...)
	}
	u.buckets, u.entries, u.lost = u.buckets[:0], u.entries[:1], u.lost[:0]
	u.work += search.Work(len(state))
	eachOnlyIn(state, u.state, func(f ground.Fact) { u.offer(f, 0, ground.NoOperator) })
	if !u.lower() {
		return false
	}
	eachOnlyIn(u.state, state, u.lose)
	for _, o := range u.Barred[u.barred:] {
		u.block(o)
	}
	return u.retract() && u.regain() && u.lower()
}

func eachOnlyIn(set, other ground.FactSet, visit func(ground.Fact)) {
	for w, word := range set {
		for word &^= other[w]; word != 0; word &= word - 1 {
			visit(bitset.Lowest[ground.Fact](w, word))
		}
	}
}

// afford counts the work of some visits, and reports whether the repair may go on.
func (u *updater) afford(visits int) bool {
	u.work += search.Work(work.RelaxedRepairFact + work.RelaxedRepairVisit*visits)
	return 2*u.work <= u.fullWork
}

// lower passes on the costs that have been offered. It fails at a sum that has stopped growing, which cannot be taken apart.
func (u *updater) lower() bool {
	for cost := int32(0); int(cost) < len(u.buckets); cost++ {
		for u.buckets[cost] != 0 {
			next := u.entries[u.buckets[cost]]
			u.buckets[cost] = next.next
			if u.Cost[next.fact] == cost && (!u.afford(len(u.users[next.fact])) || !u.repropagate(next.fact, cost)) {
				return false
			}
		}
	}
	return true
}

// repropagate puts the new cost of f in the place of the old one, in the operators that need it.
func (u *updater) repropagate(f ground.Fact, cost int32) bool {
	found, change := int32(0), cost-u.propagated[f]
	if u.propagated[f] == Unreachable {
		found, change = 1, cost
	}
	u.propagated[f] = cost
	for _, o := range u.users[f] {
		op := &u.operators[o]
		if max(op.cost, op.cost+change) >= maxCost {
			return false
		}
		op.cost += change
		op.missing -= found
		if op.missing != 0 {
			continue
		}
		for _, added := range u.effectsOf(o) {
			if op.cost < u.Cost[added] {
				u.offer(added, op.cost, o)
			} else if op.cost == u.Cost[added] && u.Supporter[added] != ground.NoOperator {
				u.Supporter[added] = o
			}
		}
	}
	return true
}

func (u *updater) lose(f ground.Fact) {
	u.Cost[f], u.Supporter[f] = Unreachable, ground.NoOperator
	u.lost = append(u.lost, f)
}

// block takes a precondition from an operator, and loses the facts that it supported.
func (u *updater) block(o ground.OperatorID) {
	u.operators[o].missing++
	if u.operators[o].missing > 1 {
		return
	}
	for _, added := range u.effectsOf(o) {
		if u.Supporter[added] == o {
			u.lose(added)
		}
	}
}

// retract takes the lost facts out of their users' sums, and loses all that rested on them.
func (u *updater) retract() bool {
	for i := 0; i < len(u.lost); i++ {
		f := u.lost[i]
		if !u.afford(len(u.users[f])) {
			return false
		}
		for _, o := range u.users[f] {
			if u.operators[o].cost >= maxCost {
				return false
			}
			u.operators[o].cost -= u.propagated[f]
			u.block(o)
		}
		u.propagated[f] = Unreachable
	}
	return true
}

// regain offers each lost fact by its cheapest achiever that is left.
func (u *updater) regain() bool {
	for _, f := range u.lost {
		cheapest, by := u.cheapest(f)
		if by != ground.NoOperator {
			u.offer(f, cheapest, by)
		}
		if !u.afford(len(u.Task.Achievers[f])) {
			return false
		}
	}
	return true
}

// cheapest returns f's first achiever of the least cost, or Unreachable and NoOperator.
func (u *updater) cheapest(f ground.Fact) (cost int32, by ground.OperatorID) {
	cost, by = Unreachable, ground.NoOperator
	for _, o := range u.Task.Achievers[f] {
		if op := u.operators[o]; op.missing == 0 && op.cost < cost {
			cost, by = op.cost, o
		}
	}
	return cost, by
}
