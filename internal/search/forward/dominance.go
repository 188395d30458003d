package forward

import (
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// dominance finds states that differ from an earlier one only by having less of what
// is good, such as fuel. Any plan from such a state is one from the earlier too.
type dominance struct {
	task *ground.Task
	// fronts lists, by the hash of all else, states of which none dominates another.
	fronts map[uint64][]search.NodeID
}

// longestFront bounds the time that a lookup takes. To miss a dominated state does no harm.
const longestFront = 32

// dropDominated makes an empty space refuse dominated states, if some variable is simply better when higher, or when lower.
func (s *Space) dropDominated() {
	task := s.task
	if task.Numbers == nil || !slices.ContainsFunc(task.Numbers.Variables, func(v ground.VariableInfo) bool { return v.Better != 0 }) {
		return
	}
	s.dominance = &dominance{task, map[uint64][]search.NodeID{}}
	s.states.whole = true // each new state is compared with many
}

// dominator returns a reached state that is at least as good as a new one. If there is none, it files that one as the next node.
func (s *Space) dominator(state ground.FactSet) search.NodeID {
	d, hash := s.dominance, uint64(0)
	for w := range d.task.Basic / 64 {
		hash = hashed.Mix(hash, state[w])
	}
	hash = hashed.Mix(hash, d.lastBasic(state))
	for v, bits := range d.task.ValuesOf(state) {
		if d.task.Numbers.Variables[v].Better == 0 {
			hash = hashed.Mix(hash, bits)
		}
	}
	front := d.fronts[hash]
	s.Work += search.Work(100 + len(state)*(2+2*len(front)))
	for _, id := range front {
		if d.covers(s.State(id), state) {
			return id
		}
	}
	front = slices.DeleteFunc(front, func(id search.NodeID) bool { return d.covers(state, s.State(id)) })
	if len(front) == longestFront {
		front = slices.Delete(front, 0, 1)
	}
	d.fronts[hash] = append(front, search.NodeID(s.Len()))
	return search.NoNode
}

// lastBasic is the basic facts of the word that they share with defined ones.
func (d *dominance) lastBasic(state ground.FactSet) uint64 {
	if d.task.Basic%64 == 0 {
		return 0
	}
	return state[d.task.Basic/64] & (1<<(d.task.Basic%64) - 1)
}

func (d *dominance) covers(better, worse ground.FactSet) bool {
	high, low := d.task.ValuesOf(better), d.task.ValuesOf(worse)
	for v := range ground.Variable(len(high)) {
		if high[v] != low[v] && !(d.task.Numbers.Variables[v].Better*(high.Of(v)-low.Of(v)) > 0) {
			return false
		}
	}
	return slices.Equal(better[:d.task.Basic/64], worse[:d.task.Basic/64]) && d.lastBasic(better) == d.lastBasic(worse)
}
