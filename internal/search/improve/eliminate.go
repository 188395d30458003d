// Package improve makes a valid plan cheaper.
package improve

import (
	"regpocl/internal/ground"
)

// maxDropWork bounds DropUseless, which is quadratic, to about a second. That suffices for some thousands of steps.
const maxDropWork = 1_000_000_000

// DropUseless removes the steps that serve nothing. It tries leaving out each
// step, and with it those that then cannot apply, and keeps the change if the
// goal still holds (Nakhost and Müller's action elimination). That also finds
// detours, whose steps all have causal links.
func DropUseless(task *ground.Task, sequence []ground.ActionID) []ground.ActionID {
	return DropUselessIf(task, sequence, nil)
}

// DropUselessIf is DropUseless where a shorter plan must also be one that allowed, unless nil, says yes to.
func DropUselessIf(task *ground.Task, sequence []ground.ActionID, allowed func([]ground.ActionID) bool) []ground.ActionID {
	sim := ground.NewSimulator(task)
	state, next := task.NewFactSet(), task.NewFactSet()
	var rest []ground.ActionID
	work, applying := 0, 20+len(state)/2+8*len(task.Rules)
	for shorter := true; shorter; {
		shorter = false
		before := sim.Initial()
		for i := 0; i < len(sequence) && work < maxDropWork; {
			copy(state, before)
			rest = rest[:0]
			for _, a := range sequence[i+1:] {
				if state.HasAll(task.Actions[a].Pre) && sim.Apply(a, state, next) {
					state, next = next, state
					rest = append(rest, a)
				}
			}
			work, sim.Compared = work+4*(len(sequence)-i)+applying*len(rest)+8*sim.Compared, 0
			if state.HasAll(task.Goal) {
				if without := append(sequence[:i:i], rest...); allowed == nil || allowed(without) {
					sequence, shorter = without, true
					continue
				}
				work += 100 * len(sequence)
			}
			sim.Apply(sequence[i], before, next)
			before, next = next, before
			i++
		}
	}
	return sequence
}
