package randomtask

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
)

// Tick is the distance between the times of the grid.
var Tick = decimal.New(5, 1)

// These bound the search on the grid to some milliseconds.
const (
	mostRunning = 3 // steps at one time, copies of one call included
	gridNodes   = 30_000
)

// SolveOnGrid tries every way to start up to two steps at each tick, and returns a plan that ends as early as
// any of those. The task's timed literals must lie on the grid, and it may have up to 64 atoms.
// That it finds no plan proves nothing: one may need finer times, more steps at once, or a longer search.
func SolveOnGrid(task *pddl.Task) (calls []pddl.TimedCall, found bool) {
	calls, found, _ = newGrid(task).solve(gridNodes)
	return calls, found
}

func (g *grid) solve(limit int) (calls []pddl.TimedCall, found, exhaustive bool) {
	exhaustive = g.search(limit, func(n *node, end State) bool {
		found = IsGoal(g.task, end)
		if found {
			calls = g.plan(n)
		}
		return !found
	})
	return calls, found, exhaustive
}

// WanderOnGrid starts steps at random for so many ticks. The result can be run, and ends in that state.
func WanderOnGrid(task *pddl.Task, random *rand.Rand, ticks int) (calls []pddl.TimedCall, end State) {
	g := newGrid(task)
	n := g.root()
	idle := n
	for n.tick < ticks {
		var children []*node
		g.expand(n, func(child node) { children = append(children, &child) })
		// Half of the ticks start as little as they can, or no step would ever be alone.
		switch {
		case len(children) == 0:
			ticks, n = ticks-1, idle
		case random.IntN(2) == 0:
			n = children[0]
		default:
			n = children[random.IntN(len(children))]
		}
		if n.isIdle() {
			idle = n
		}
	}
	return g.plan(idle), g.endState(idle)
}

// step is a call that is under way. The zero step is none.
type step struct {
	left  int // ticks until it ends
	call  int
	held  guards
	lasts int // ticks in all, if an effect may read them
}

// situation is all that matters just before a tick.
type situation struct {
	state   contents
	running [mostRunning]step
}

func (s situation) isIdle() bool { return s.running[0].left == 0 }

type node struct {
	situation
	tick    int
	parent  *node
	started []step // at the parent's tick
}

type grid struct {
	*world
	literals []snap // by tick
	choices  map[contents][]step
}

func newGrid(task *pddl.Task) *grid {
	g := &grid{world: &world{task: task, calls: Calls(task), states: map[contents]State{}, answers: map[question]answer{}}, choices: map[contents][]step{}}
	for _, l := range task.TimedLiterals {
		tick, bit := int(l.Time.Float()/Tick.Float()), g.bit(newScope(task, nil, nil, nil).text(l.Atom))
		g.literals = append(g.literals, make([]snap, tick+1-len(g.literals))...)
		if l.Negated {
			g.literals[tick].dels |= bit
		} else {
			g.literals[tick].adds |= bit
		}
	}
	return g
}

// options lists every call with every duration that it may have in a state.
func (g *grid) options(state contents) []step {
	state.atoms &= g.fluentBits()
	options, known := g.choices[state]
	if known {
		return options
	}
	for i, call := range g.calls {
		for ticks, most := g.ticks(call, state); ticks <= most; ticks++ {
			options = append(options, step{left: ticks, call: i})
			if g.task.IsNumeric() {
				options[len(options)-1].lasts = ticks
			}
		}
	}
	g.choices[state] = options
	return options
}

func (g *grid) fluentBits() (bits atoms) {
	for _, fluent := range g.fluents {
		bits |= g.bit(fluent)
	}
	return bits
}

func (g *grid) root() *node {
	n := &node{}
	for _, atom := range g.task.Init {
		n.state.atoms |= g.bit(newScope(g.task, nil, nil, nil).text(atom))
	}
	for _, v := range g.task.Values {
		if fluent := g.task.FunctionString(v.Function, v.Args); g.task.Functions[v.Function].Changes {
			n.state.atoms |= g.bit(fluent)
			n.state.values[g.slot(fluent)] = v.Number.Float()
		}
	}
	return n
}

// search goes breadth first, and makes about limit nodes. It visits those in which no step is under way, until visit returns false.
// It reports whether the limit let it go as far as it would.
func (g *grid) search(limit int, visit func(n *node, end State) bool) (exhaustive bool) {
	type key struct {
		situation
		tick int
	}
	seen := map[key]bool{}
	exhaustive = true
	for queue := []*node{g.root()}; len(queue) > 0; queue = queue[1:] {
		n := queue[0]
		if n.isIdle() && !visit(n, g.endState(n)) {
			break
		}
		if len(seen) > limit || slices.ContainsFunc(n.state.values[:], isLong) {
			exhaustive = false
			continue
		}
		g.expand(n, func(child node) {
			// After the last timed literal, one time is like another.
			if k := (key{child.situation, min(child.tick, len(g.literals))}); !seen[k] {
				seen[k], queue = true, append(queue, new(child))
			}
		})
	}
	return exhaustive
}

// endStates lists the states in which a plan can end, earliest first.
func (g *grid) endStates(limit int) (states []State) {
	seen := map[contents]bool{}
	g.search(limit, func(n *node, end State) bool {
		if !seen[n.state] {
			seen[n.state], states = true, append(states, end)
		}
		return true
	})
	return states
}

// endState is the state after the timed literals that are still to come.
func (g *grid) endState(n *node) State {
	state := n.state
	for _, literals := range g.literals[min(n.tick, len(g.literals)):] {
		state = literals.apply(state)
	}
	return g.state(state)
}

// expand passes each way to spend a tick to emit, first that which starts nothing.
func (g *grid) expand(n *node, emit func(node)) {
	var due snap
	if n.tick < len(g.literals) {
		due = g.literals[n.tick]
	}
	var going []step
	for _, s := range n.running {
		if s.left == 1 {
			due = due.join(g.ask(question{s.call, atEnd, n.state, s.held, s.lasts}).snap)
		} else if s.left > 1 {
			going = append(going, step{s.left - 1, s.call, s.held, s.lasts})
		}
	}
	if due.impossible {
		return
	}
	var options []step
	var snaps []snap
	for _, s := range g.options(n.state) {
		if a := g.ask(question{call: s.call, state: n.state, lasts: s.lasts}); !a.impossible {
			options, snaps = append(options, step{s.left, s.call, a.held, s.lasts}), append(snaps, a.snap)
		}
	}
	var start func(now snap, started []step, first int)
	start = func(now snap, started []step, first int) {
		if next, ok := g.after(now.apply(n.state), going, started); ok {
			emit(node{next, n.tick + 1, n, started})
		}
		for i := first; i < len(options) && len(started) < 2 && len(going)+len(started) < mostRunning; i++ {
			if both := now.join(snaps[i]); !both.impossible {
				start(both, append(slices.Clip(started), options[i]), i+1)
			}
		}
	}
	start(due, nil, 0)
}

// after checks the conditions over all in the state that a tick leaves.
func (g *grid) after(state contents, going, started []step) (next situation, ok bool) {
	next.state = state
	running := next.running[:0]
	for _, steps := range [2][]step{going, started} {
		for _, s := range steps {
			if s.left == 0 {
				continue
			}
			a := g.ask(question{s.call, overAll, state, s.held, 0})
			if a.impossible {
				return next, false
			}
			running = append(running, step{s.left, s.call, a.held, s.lasts})
		}
	}
	slices.SortFunc(running, func(a, b step) int {
		return cmp.Or(a.left-b.left, a.call-b.call, cmp.Compare(a.held, b.held), a.lasts-b.lasts)
	})
	return next, true
}

func (g *grid) plan(n *node) (calls []pddl.TimedCall) {
	time := func(ticks int) decimal.Number { return Tick.Mul(decimal.Int(int64(ticks))) }
	for ; n.parent != nil; n = n.parent {
		for _, s := range n.started {
			calls = append(calls, pddl.TimedCall{Call: g.calls[s.call], Start: time(n.parent.tick), Duration: time(s.left)})
		}
	}
	slices.Reverse(calls)
	return calls
}
