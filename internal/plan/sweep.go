package plan

import "slices"

// Sweeper finds the members of a list of steps that do not precede a given step, such as the users of a
// fact that do not precede one that undoes it. To look at every member each time would be quadratic
// in the plan. So it remembers stretches of each list that precede some step, and skips
// them for any step after that one. The order and the lists may grow meanwhile.
type Sweeper[List comparable] struct {
	order     *Order
	stretches map[List][]stretch // by the place of their last member
}

// stretch says that so many members, up to its own, are bound or precede it.
type stretch struct{ members, bound int }

// shortList is the length up to which it is quicker just to look.
const shortList = 16

// NewSweeper returns one for an order that loses no orderings.
func NewSweeper[List comparable](order *Order) *Sweeper[List] { return &Sweeper[List]{order: order} }

// Sweep visits, from the last, each place below n whose member neither is target nor precedes it, until visit
// returns false. Visit may order the member. A negative one precedes every step, and any member may become that.
func (s *Sweeper[List]) Sweep(list List, n int, member func(place int) int, target int, visit func(place int) bool) {
	stretches := s.stretchesOf(list, n)
	top := n - 1 // of the stretch that is being found
	note := func(bottom int) {
		if stretches != nil && top-bottom+1 > stretches[max(top, 0)].members {
			stretches[top] = stretch{top - bottom + 1, target}
		}
	}
	for k := n - 1; k >= 0; k-- {
		if stretches != nil && s.skips(&stretches[k], k, member, target) {
			k -= stretches[k].members - 1
			continue
		}
		if s.order.reaches(member(k), target) {
			continue
		}
		if !visit(k) {
			return
		}
		if !s.order.reaches(member(k), target) {
			note(k + 1)
			top = k - 1
		}
	}
	note(0)
}

// SweepSteps is Sweep for members that are in a slice.
func (s *Sweeper[List]) SweepSteps(list List, members []int, target int, visit func(member int)) {
	s.Sweep(list, len(members), func(k int) int { return members[k] }, target, func(k int) bool {
		visit(members[k])
		return true
	})
}

func (s *Sweeper[List]) stretchesOf(list List, n int) []stretch {
	if n <= shortList {
		return nil
	}
	if s.stretches == nil {
		s.stretches = map[List][]stretch{}
	}
	stretches := s.stretches[list]
	if len(stretches) < n {
		stretches = append(stretches, make([]stretch, n-len(stretches))...)
		s.stretches[list] = stretches
	}
	return stretches
}

// skips reports whether the stretch that ends at a place precedes target, and forgets it if that is not known.
// Many unordered steps may each follow it by way of one step, which then makes a better bound than any of them.
func (s *Sweeper[List]) skips(known *stretch, place int, member func(int) int, target int) bool {
	if known.members == 0 {
		return false
	}
	if s.order.reaches(known.bound, target) {
		return true
	}
	if common, found := s.order.commonAncestor(target, known.bound); found {
		k := 0
		for k < known.members && s.order.reaches(member(place-k), common) {
			k++
		}
		if k == known.members {
			known.bound = common
			return true
		}
	}
	*known = stretch{}
	return false
}

func (o *Order) reaches(a, b int) bool { return a < 0 || a == b || o.Precedes(a, b) }

// commonAncestor looks a short way back from step for one that other follows too.
func (o *Order) commonAncestor(step, other int) (common int, found bool) {
	for tries := 0; tries < shortList && step >= 0; tries++ {
		parents := o.steps[step].parents
		if len(parents) == 0 || len(parents) > shortList {
			break
		}
		common = -1
		for _, parent := range parents {
			if parent > common && o.Precedes(parent, other) {
				common = parent
			}
		}
		if common >= 0 {
			return common, true
		}
		step = slices.Max(parents)
	}
	return 0, false
}
