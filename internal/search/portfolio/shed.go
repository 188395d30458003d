// This file drops members when memory is short.

package portfolio

import (
	"runtime/debug"

	"regpocl/internal/search"
)

// shed drops the least promising member and returns its memory to the system, unless it is the last hope of a plan. All wait meanwhile.
func (r *race) shed() bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.shedding = true
	defer r.changed.Broadcast()
	defer func() { r.shedding = false }()
	for r.earliest(func(m *runner) bool { return m.busy }) != nil {
		r.changed.Wait()
	}
	var worst *runner
	holding := 0
	for i := range r.runners {
		m := &r.runners[i]
		if m.status == search.Running && m.engine != nil {
			holding++
			if worst == nil || m.promisesLess(worst) {
				worst = m
			}
		}
	}
	hasPlan := r.earliest(func(m *runner) bool { return m.status == search.Solved }) != nil
	if holding == 0 || holding == 1 && !hasPlan || r.decided() {
		return false
	}
	worst.giveUp()
	debug.FreeOSMemory()
	return true
}

// promisesLess puts first the reseeded members, then those that would give up anyway, and then those that have earned the least work.
func (r *runner) promisesLess(other *runner) bool {
	if r.Reseeded != other.Reseeded {
		return r.Reseeded
	}
	if (r.Budget > 0) != (other.Budget > 0) {
		return r.Budget > 0
	}
	return r.counters.Work < other.counters.Work
}
