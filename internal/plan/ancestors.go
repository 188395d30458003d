package plan

import (
	"math/bits"
	"slices"
)

// A leaf has a bit for each of 512 consecutive steps, and a branch holds 16 leaves. Nil is empty.
type (
	leaf   [8]uint64
	branch [16]*leaf
)

const (
	leafSteps   = len(leaf{}) * 64
	branchSteps = len(branch{}) * leafSteps
)

// ancestors is the set of the steps before one step. A row of bits for each would take quadratic
// memory. But a step has much the same ancestors as its parents, so it shares their leaves and branches.
type ancestors struct {
	near leaf      // the leaf that the step itself falls in, which is all that a short plan needs
	far  []*branch // the earlier leaves. Others may share them, so they are copied and never changed.
}

func sameLeaf(a, b int) bool { return uint(a)/uint(leafSteps) == uint(b)/uint(leafSteps) }

func (l *leaf) add(step int) { l[step%leafSteps/64] |= 1 << (step % 64) }

func (l *leaf) has(step int) bool {
	return l != nil && l[uint(step)/64%uint(len(l))]>>(uint(step)%64)&1 != 0
}

// has reports whether an earlier step is among the ancestors of owner.
func (s *ancestors) has(owner, step int) bool {
	if sameLeaf(owner, step) {
		return s.near.has(step)
	}
	i := step / branchSteps
	return i < len(s.far) && s.far[i] != nil && s.far[i][step%branchSteps/leafSteps].has(step)
}

// inherit gives owner a parent with its ancestors, and reports whether any of them may be new.
func (s *ancestors) inherit(owner, parent int, theirs *ancestors) (grew bool) {
	near, far := s.near, s.far
	line := theirs.near
	line.add(parent)
	s.far = joinRows(s.far, theirs.far)
	if sameLeaf(owner, parent) {
		s.near = s.near.union(&line)
	} else {
		s.far = joinRows(s.far, rowOf(parent, line))
	}
	return s.near != near || !slices.Equal(s.far, far)
}

// rowOf returns a row with only the leaf that step falls in.
func rowOf(step int, l leaf) []*branch {
	var b branch
	b[step%branchSteps/leafSteps] = &l
	return append(make([]*branch, step/branchSteps, step/branchSteps+1), &b)
}

func (l *leaf) union(other *leaf) (both leaf) {
	for i := range both {
		both[i] = l[i] | other[i]
	}
	return both
}

// joinRows is the union of two rows of branches.
func joinRows(a, b []*branch) []*branch {
	if len(a) == 0 {
		return b
	}
	both, own := a, false
	for i, theirs := range b {
		var ours *branch
		if i < len(a) {
			ours = a[i]
		}
		if joined := joinBranches(ours, theirs); joined != ours {
			if !own {
				both, own = make([]*branch, max(len(a), len(b))), true
				copy(both, a)
			}
			both[i] = joined
		}
	}
	return both
}

func joinBranches(a, b *branch) *branch {
	return join(a, b, func() (both branch) {
		for i := range both {
			both[i] = join(a[i], b[i], func() leaf { return a[i].union(b[i]) })
		}
		return both
	})
}

// join returns a or b if that is their union, and only otherwise a new one.
func join[T leaf | branch](a, b *T, union func() T) *T {
	if a == b || b == nil {
		return a
	}
	if a == nil {
		return b
	}
	switch both := union(); both {
	case *a:
		return a
	case *b:
		return b
	default:
		return new(both)
	}
}

// census counts the chosen steps in sets of ancestors.
type census struct {
	chosen []leaf
	counts map[*branch]int
}

func (c *census) count(owner int, s *ancestors) int {
	n := s.near.shared(&c.chosen[owner/leafSteps])
	for i, b := range s.far {
		if b == nil {
			continue
		}
		if _, known := c.counts[b]; !known {
			sum := 0
			for k, l := range b {
				if l != nil {
					sum += l.shared(&c.chosen[i*len(b)+k])
				}
			}
			c.counts[b] = sum
		}
		n += c.counts[b]
	}
	return n
}

func (l *leaf) shared(other *leaf) (n int) {
	for i, word := range l {
		n += bits.OnesCount64(word & other[i])
	}
	return n
}
