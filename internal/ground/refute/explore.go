package refute

import (
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground/refute/interval"
	"regpocl/internal/ground/refute/zone"
)

// exploration visits the states of a view, those nearest to the goal first.
//
// The happenings of one time in a plan do not interfere, so they may be taken one by one, in any order.
// Two things can tell the difference: conditions over all, which need not hold in between (see state.instant),
// and conditional effects that do not fire (see builder.addEffect).
type exploration struct {
	*reachability
	precision
	moves []move
	// once marks the steps that no plan needs twice.
	once []bool
	// caps holds, by fluent, the size beyond which values are not told apart.
	caps []interval.Bound

	zones map[string][]zone.Zone // by the key of a state
	open  [][]*state             // by the number of goals that are false
	key   []byte

	outcome outcome
	// widened says that some value or count has passed its cap, so that an exact exploration might prove more.
	widened bool
	work    int64
}

// precision says how much an exploration tells apart. Any is sound, and a finer one has more states.
type precision struct {
	// heedsTime keeps to durations and to the times of literals.
	heedsTime bool
	// exact keeps the large values of fluents that rise and fall, and more copies of a step, apart. Without it the states are finite in number.
	exact bool
}

// manyCopies is the count of running copies that also stands for all greater ones. Each more multiplies the states.
func (p precision) manyCopies() uint8 {
	if p.exact {
		return 12
	}
	return 2
}

type outcome uint8

const (
	undecided outcome = iota
	reached           // some path ends in the goal
	exhausted         // none does
)

// moveID is a happening's place in an exploration.
type moveID int32

type move struct {
	*happening
	// index is that of the happening's step or, for a timed one, its place among those.
	index stepID
}

func newExploration(v *view, p precision) *exploration {
	x := &exploration{
		reachability: &reachability{view: v, applied: map[*happening]bool{}}, precision: p,
		zones: map[string][]zone.Zone{}, open: make([][]*state, len(v.goals)+1),
	}
	for id, s := range v.steps {
		for _, h := range s.happenings() {
			x.moves = append(x.moves, move{h, stepID(id)})
		}
	}
	for i, h := range v.timed {
		x.moves = append(x.moves, move{h, stepID(i)})
	}
	first := &state{valuation: v.initial(), copies: make([]uint8, len(v.steps))}
	x.findOnce()
	x.findCaps(first.values)
	if p.heedsTime && len(v.timed) > 0 {
		first.startClock(clock{of: wallClock})
	}
	v.derive(first.valuation)
	x.arrive(first)
	return x
}

// findOnce marks the steps that have constant duration bounds and only give what nothing takes away. If a plan
// has two copies of one, the first may end at the earlier of their ends, and the second can be dropped.
func (x *exploration) findOnce() {
	achievers := indexEffects(x.steps).achievers
	isUndone := func(l literal) bool { return len(achievers[l.negated()]) > 0 || anyMayGive(x.timed, l.negated()) }
	mayRepeat := func(e effect) bool {
		return e.when != always || len(e.updates) > 0 || slices.ContainsFunc(e.writes, isUndone)
	}
	for _, s := range x.steps {
		x.once = append(x.once, s.end != nil && !s.mayTakeNoTime() &&
			!slices.ContainsFunc(s.start.effects, mayRepeat) && !slices.ContainsFunc(s.end.effects, mayRepeat))
	}
}

// findCaps puts each fluent's cap well beyond all that it is compared with.
func (x *exploration) findCaps(initial []interval.Range) {
	x.caps = make([]interval.Bound, len(initial))
	raise := func(f fluentID, size interval.Bound) {
		x.caps[f] = max(x.caps[f], 2*min(size, interval.Infinity/4)+interval.One)
	}
	for f := range fluentID(len(initial)) {
		raise(f, initial[f].Size())
		if x.fluents[f].name == "" {
			x.caps[f] = interval.Infinity
		}
	}
	for _, c := range x.comparisons {
		size := c.difference.size(initial)
		c.difference.visit(func(f fluentID) { raise(f, size) })
	}
	// A count that only rises never comes back from beyond its cap, so little is lost by keeping that cap.
	for _, f := range x.trackedFluents {
		mayMove := func(way direction) bool {
			return slices.ContainsFunc(x.moves, func(m move) bool { return m.mayMove(f, way) })
		}
		if x.exact && mayMove(up) && mayMove(down) {
			x.caps[f] = interval.Infinity
		}
	}
}

// run goes on until there is an outcome, or the work in all has reached a bound.
func (x *exploration) run(until int64) {
	for x.outcome == undecided && x.work < until {
		nearest := slices.IndexFunc(x.open, func(states []*state) bool { return len(states) > 0 })
		if nearest < 0 {
			x.outcome = exhausted
			return
		}
		s := x.open[nearest][0]
		x.open[nearest] = x.open[nearest][1:]
		x.work += int64(work.RefuteScan * len(x.moves))
		for id := range moveID(len(x.moves)) {
			if x.mayApply(s, id) {
				x.apply(s, id)
			}
		}
	}
}

func (x *exploration) mayApply(s *state, id moveID) bool {
	m := x.moves[id]
	switch step := m.step; {
	case step == nil:
		if int(m.index) != s.passed {
			return false
		}
	case m.happening == step.end:
		if s.copies[m.index] == 0 {
			return false
		}
	case step.defect != "", x.once[m.index] && (s.copies[m.index] > 0 || givesNothingNew(step, s)):
		return false
	}
	return allIn(m.needs, s.valuation) != no && (len(s.instant) == 0 || x.mayJoin(s, id))
}

func givesNothingNew(step *step, s *state) bool {
	for _, h := range step.happenings() {
		for _, e := range h.effects {
			if slices.ContainsFunc(e.writes, func(l literal) bool { return s.atoms[l.atom] != truthOf(l.positive) }) {
				return false
			}
		}
	}
	return true
}

// broken returns a condition over all that is false, and the running step that needs it.
func (x *exploration) broken(s *state) (*step, *condition) {
	for id, copies := range s.copies {
		if copies == 0 {
			continue
		}
		for _, c := range x.steps[id].invariant {
			if c.in(s.valuation) == no {
				return x.steps[id], c
			}
		}
	}
	return nil, nil
}

// mayJoin reports whether a happening may come next, at the same time, while a condition over all is false. Some happening of
// this time must end the step or change the condition, and that one may as well come first. An end must follow its start, though.
func (x *exploration) mayJoin(s *state, id moveID) bool {
	m := x.moves[id]
	own := m.step
	needy, c := x.broken(s)
	mends := func(h *happening) bool { return h == needy.end || c.isChangedBy(h) || x.readsDerived(c) }
	isStart, isEnd := own != nil && m.happening == own.start, own != nil && m.happening == own.end
	endMendsAtOnce := isStart && own.mayTakeNoTime() && mends(own.end)
	if !mends(m.happening) && !endMendsAtOnce {
		return false
	}
	mustLast := isEnd && s.copies[m.index] == 1 && own.duration.in(s.values).Lo > 0
	for _, earlier := range s.instant {
		other := x.moves[earlier].happening
		if mustLast && other == own.start || contradict(m.happening, other) {
			return false
		}
	}
	return true
}

func (x *exploration) readsDerived(c *condition) bool {
	reads := false
	c.visit(func(l literal) { reads = reads || x.atoms[l.atom].bodies != nil }, func(fluentID) {})
	return reads
}

// contradict reports whether two happenings cannot share a time: one adds what the other deletes,
// or both change a fluent and not just by increases and decreases.
func contradict(a, b *happening) bool {
	for _, e := range a.effects {
		if slices.ContainsFunc(e.writes, func(l literal) bool { return a.surelyGives(l) && b.surelyGives(l.negated()) }) {
			return true
		}
		for _, other := range b.effects {
			clashes := func(u update) bool { return slices.ContainsFunc(other.updates, u.clashesWith) }
			if e.when == always && other.when == always && slices.ContainsFunc(e.updates, clashes) {
				return true
			}
		}
	}
	return false
}

func (x *exploration) apply(s *state, id moveID) {
	m := x.moves[id]
	x.work += int64(work.RefuteApply + len(s.atoms) + work.RefuteValue*(len(s.values)+s.zone.Size()) + work.RefuteCopyCount*len(s.copies))
	before := valuation{s.atoms, slices.Clone(s.values)}
	if !m.prepare(before.values) {
		return
	}
	next := s.clone()
	copy(next.values, before.values)
	if !m.update(before, next.values) || !x.count(next, m) {
		return
	}
	x.applied[m.happening] = true
	m.write(before, next.atoms)
	x.widen(next.values)
	x.work += work.RefuteTest * int64(x.derive(next.valuation))

	if step := m.step; step != nil && m.happening == step.end {
		if s.copies[m.index] == x.manyCopies() {
			stillMany := next.clone()
			stillMany.copies[m.index]++
			x.settle(stillMany, id)
		}
		if next.copies[m.index] == 0 && step.bounds != nil {
			next.values[step.duration.fluent] = interval.None
		}
	}
	x.settle(next, id)
}

// count notes in the counts and the clocks that a happening has come, and reports whether it can at this time.
func (x *exploration) count(s *state, m move) bool {
	switch step := m.step; {
	case step == nil:
		if !s.waitFor(wallClock, m.time.Lo) {
			return false
		}
		s.passed++
		if s.passed == len(x.timed) {
			s.dropClock(wallClock)
		}
	case m.happening == step.end:
		if !s.waitFor(m.index, step.duration.in(s.values).Lo) {
			return false
		}
		s.dropClock(m.index)
		s.copies[m.index]--
		if s.copies[m.index] > 0 && x.heedsTime {
			s.startClock(clock{of: m.index, sinceAnEnd: true})
		}
	case step.end != nil:
		if s.copies[m.index] == 0 && x.heedsTime {
			s.startClock(clock{of: m.index})
		}
		s.copies[m.index] = min(s.copies[m.index]+1, x.manyCopies())
		x.widened = x.widened || s.copies[m.index] == x.manyCopies()
	}
	return true
}

// widen puts a range without end in the place of each value that is beyond its cap.
func (x *exploration) widen(values []interval.Range) {
	for _, f := range x.trackedFluents {
		value, limit := &values[f], x.caps[f]
		if value.Hi > limit {
			value.Lo, value.Hi = min(value.Lo, limit), interval.Infinity
			x.widened = true
		}
		if value.Lo < -limit {
			value.Lo, value.Hi = -interval.Infinity, max(value.Hi, -limit)
			x.widened = true
		}
	}
}

// settle notes whether more must happen at the time of a happening.
func (x *exploration) settle(s *state, last moveID) {
	if needy, _ := x.broken(s); needy == nil {
		s.instant = nil
	} else if place, found := slices.BinarySearch(s.instant, last); !found {
		s.instant = slices.Insert(slices.Clone(s.instant), place, last)
	}
	x.arrive(s)
}

// wait lets time pass, up to the next timed happening and the longest that each running step may last.
func (x *exploration) wait(s *state) (possible bool) {
	s.zone = s.zone.Wait()
	for place, c := range s.clocks {
		var latest interval.Bound
		if c.of == wallClock {
			latest = x.timed[s.passed].time.Hi
		} else {
			latest = x.steps[c.of].duration.in(s.values).Hi
		}
		s.zone, possible = s.zone.AtMost(zone.Clock(place), latest)
		if !possible {
			return false
		}
	}
	return true
}

// arrive queues a state, unless an earlier one covers it.
func (x *exploration) arrive(s *state) {
	if len(s.instant) == 0 && !x.wait(s) {
		return
	}
	x.key = s.appendKey(x.key[:0], x.view)
	zones := x.zones[string(x.key)]
	x.work += int64(work.RefuteKeyByte*len(x.key) + work.RefuteCompare*len(zones))
	if slices.ContainsFunc(zones, func(z zone.Zone) bool { return z.Contains(s.zone) }) {
		return
	}
	isNew := len(zones) == 0
	x.zones[string(x.key)] = append(slices.DeleteFunc(zones, s.zone.Contains), s.zone)

	unmet := 0
	for _, goal := range x.goals {
		if goal.in(s.valuation) == no {
			unmet++
		}
	}
	x.work += int64(work.RefuteQueue + work.RefuteCompare*len(x.goals))
	x.open[unmet] = append(x.open[unmet], s)
	if !isNew || len(s.instant) > 0 {
		return
	}
	x.states = append(x.states, s.valuation)
	if s.passed == len(x.timed) && !slices.ContainsFunc(s.copies, func(copies uint8) bool { return copies > 0 }) {
		x.last = append(x.last, s.valuation)
		if unmet == 0 {
			x.outcome = reached
		}
	}
}
