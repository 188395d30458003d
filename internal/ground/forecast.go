package ground

import "regpocl/internal/pddl"

// forecast foresees the number of ground actions while reachability runs. It
// takes each atom that waits for its joins to give as many as those of its predicate did.
type forecast struct {
	byPredicate []yield
	current     pddl.PredicateID // of the atom that was joined last

	// The join that is running, the probe that it began with, and the actions before it.
	running       *trigger
	depth, before int
	sampled       int // its estimated solutions, once it has proved long
}

type yield struct {
	reached, joined int // atoms
	total, last     int // actions from all the joined atoms, and from the latest
}

// joined notes how many actions the joins of an atom have made.
func (f *forecast) joined(p pddl.PredicateID, made int) {
	f.current = p
	y := &f.byPredicate[p]
	y.joined++
	y.total, y.last = y.total+made, made
}

// toCome takes the lower of the mean and the latest yield, so that one busy atom does not speak for all.
func (f *forecast) toCome() int {
	y := &f.byPredicate[f.current]
	if y.joined < 2 {
		return 0
	}
	return (y.reached - y.joined) * min(y.total/y.joined, y.last)
}

const (
	// firstPause is the size from which grounding takes a noticeable part of a second.
	firstPause = 200_000
	// stepsPerAction is how many steps of matching take as long as all that is done for one ground action.
	stepsPerAction = 32
	// hopeless is a forecast so far beyond the limit that no error of it could matter.
	hopeless = 20 * MaxInstances
)

func (r *reached) begin(t *trigger, depth int) {
	f := &r.forecast
	r.work.at, f.running, f.depth, f.before, f.sampled = t.origin, t, depth, r.calls.len(), -1
}

// size is the forecast. One join that has run for long may be the explosion by itself, so it is sampled.
func (r *reached) size() int {
	const long = 10_000
	f := &r.forecast
	if f.sampled < 0 && f.running.makesCalls && r.calls.len()-f.before > long {
		f.sampled = int(min(f.running.join.estimate(f.depth, f.running.binding), 2*hopeless))
	}
	return max(r.calls.len(), f.before+f.sampled) + f.toCome()
}

// review is called now and then during reachability. It refuses a hopeless task at once, and pauses a large one.
func (r *reached) review() {
	size := r.size()
	if r.forecast.sampled > 2*MaxInstances || r.calls.len() >= firstPause && size > hopeless {
		r.work.hold(size, MaxInstances, "ground actions")
	}
	if size = max(size, r.work.ticks/stepsPerAction); r.work.pause != nil && size >= r.nextPause {
		r.nextPause = size + size/4
		if err := r.work.pause(size); err != nil {
			panic(bailout{err})
		}
	}
}
