package repair

import (
	"regpocl/internal/base/hashed"
	"regpocl/internal/base/work"
	"regpocl/internal/search"
)

// label is a way to have inserted some steps before the cursor.
type label struct {
	first, count int32 // its changes
	last         insertionID
	inserted     int32

	// price and busy are what it adds to the plan's. Its last new step is over at end, and path is the longest through any.
	price, busy, end, path float64
	penalty                float64

	// The rest follows from those, by assess.
	score float64
	// cost is what the plan would come to at the least.
	cost      float64
	key       uint64 // a hash of the values that it has changed
	signature signature
	// flaws counts the variables that cannot get to where the plan next needs them without more steps.
	flaws int32
	// settled says that the rest of the plan works as it is, at the price that the score has.
	settled bool

	// watched has the variables that its candidates depend on.
	watched            signature
	fresh, moved, dead bool
}

// change is a variable as a label has it, and the value that the plan gives it instead.
type change struct {
	variable variable
	cell
	own uint64
}

func (in *inserter) changesOf(l *label) []change { return in.changes[l.first : l.first+l.count] }

// noteChange compares a variable in the current state with the plan's own. A delay alone counts only if asked for.
func (in *inserter) noteChange(v variable, own cell, delays bool) {
	now := in.cell(v)
	if now.bits != own.bits || delays && (now.written > own.written || now.released > own.released) {
		in.changes = append(in.changes, change{v, now, own.bits})
	}
}

// estimate is what a label has yet to pay, as far as each variable by itself tells.
type estimate struct {
	price, time float64 // of connectors
	// These are about its flaws: the most expensive, and the sums over all.
	farthest   struct{ price, time float64 }
	flawsPrice float64
	steps      int32
	// end is when its flaws can be closed.
	end  float64
	late bool
}

// assess fills in a label's score, and reports whether it may still lead anywhere.
func (in *inserter) assess(l *label) bool {
	var e estimate
	l.key, l.signature, l.flaws = 0, 0, 0
	l.settled = in.flaw != noVariable || in.goal == nil && in.cursor > in.lastPlaceholder
	changes := in.changesOf(l)
	for i := range changes {
		c := &changes[i]
		l.signature |= c.variable.signature()
		if c.bits != c.own {
			l.key += hashed.Mix(hashed.Mix(uint64(c.variable), c.bits), 0)
		}
		if !in.assessChange(l, c, &e) {
			return false
		}
	}
	for _, v := range in.flaws {
		if l.signature&v.signature() != 0 && isChanged(changes, v) {
			continue
		}
		own := in.planCell(v)
		if !in.assessChange(l, &change{v, own, own.bits}, &e) {
			return false
		}
	}
	in.work += work.RepairLabel + work.RepairChange*search.Work(len(changes)+len(in.flaws))

	// One step often closes several flaws, so only the farthest is sure to be paid for. The others count for part in the score.
	busy := l.busy + e.time + e.farthest.time
	added := l.price + e.price + e.farthest.price - in.timePrice*busy
	others := weightOfOtherFlaws * (e.flawsPrice - e.farthest.price)
	l.path = max(l.path, l.end)
	path := max(l.path, e.end)
	l.cost = in.cost() + added + in.timePrice*max(path-in.makespan, 0)
	l.score = l.cost + others + l.penalty + weightOfSteps*in.noise*float64(e.steps) +
		in.timePrice*(in.weightOfBusy*busy+in.weightOfPath*path+in.weightOfEnd*max(l.end, e.end))
	return !e.late
}

const (
	weightOfOtherFlaws = 0.3
	// weightOfSteps tells apart labels whose steps to come are free. It must be far below the noise, which breaks all other ties.
	weightOfSteps = 0.001
)

func isChanged(changes []change, v variable) bool {
	for i := range changes {
		if changes[i].variable == v {
			return true
		}
	}
	return false
}

// planCell is a variable as the plan has it, whatever overlay is in place.
func (in *inserter) planCell(v variable) cell {
	if in.overlaid[v] {
		for i := range in.trail {
			if in.trail[i].variable == v {
				return in.trail[i].before
			}
		}
	}
	return in.cell(v)
}

// assessChange adds to an estimate what it takes to bring one variable back to what the plan next needs.
func (in *inserter) assessChange(l *label, c *change, e *estimate) (possible bool) {
	o := in.ahead(c.variable)
	delay := 0.0
	switch {
	case !o.live:
		l.settled = l.settled && c.variable != in.flaw
	case o.target == noTarget:
		l.settled = l.settled && c.bits == c.own && c.variable != in.flaw
	default:
		delay, possible = in.assessGap(l, c, in.targets[o.target], e)
		if !possible {
			return false
		}
	}
	if in.timed {
		through := o.written.plus(c.written + delay).or(o.released.plus(c.released + delay))
		l.path = max(l.path, through.toEnd)
		e.late = e.late || through.pastDeadline > timeTolerance
	}
	return true
}

// assessGap returns by how much the step that has the target would be put off.
func (in *inserter) assessGap(l *label, c *change, t *target, e *estimate) (delay float64, possible bool) {
	info := &in.variables[c.variable]
	now, own := value(c.bits), value(c.own)
	var connected, ownWay *route
	switch {
	case info.hasConnectors() || t.variants != nil:
		connected, ownWay = in.route(t, now), in.route(t, own)
	case now == t.value:
		connected, ownWay = &arrived, &arrived
	default:
		connected, ownWay = &noRoute, &arrived
	}
	e.price -= ownWay.price
	e.time -= ownWay.time

	isGoal := in.isAtGoal(c.variable, t, own)
	l.settled = l.settled && (c.variable != in.flaw || isGoal)
	if connected.found {
		e.price += connected.price
		e.time += connected.time
		converges := !t.shifts && (!info.conditional || connected.first == nil && ownWay.first == nil)
		l.settled = l.settled && (converges || now == own && !isGoal)
		return connected.time - ownWay.time, true
	}

	l.settled = false
	if t.variants != nil { // what makes a variant apply again is not known
		e.price += ownWay.price
		e.time += ownWay.time
		return 0, true
	}
	d := in.distance(t, now)
	l.flaws++
	e.flawsPrice += d.price
	if d.price > e.farthest.price {
		e.farthest.price, e.farthest.time = d.price, d.time
	}
	e.steps += d.steps
	e.end = max(e.end, c.written+d.time)
	inReach := d.steps <= in.mostSteps-l.inserted
	in.cutOff = in.cutOff || !inReach && d.steps != unreachable
	return d.time - ownWay.time, inReach
}

// isAtGoal reports whether the next thing that is asked of a variable is the open goal. The plan meets all else that is asked.
func (in *inserter) isAtGoal(v variable, t *target, own value) bool {
	return v == in.flaw && t.value == in.goal.needs[0].value && in.cursor > in.lastUseOfFlaw && own != t.value
}

var arrived = route{found: true}

func (in *inserter) isPromising(l *label) bool {
	in.tooCostly = in.tooCostly || l.cost > in.ceiling
	return l.score < in.best.score && l.cost <= in.ceiling || l.inserted == 0 && in.goal != nil
}

// admit assesses a label and keeps it, unless a better one has the same values or the beam is full of better ones.
func (in *inserter) admit(l *label) bool {
	if !in.assess(l) || !in.isPromising(l) {
		return false
	}
	if l.settled && (l.inserted > 0 || in.goal == nil) {
		in.best, in.found = *l, true
		return true
	}
	worst, rivals := -1, 0
	in.work += work.RepairPass / 3 * search.Work(len(in.labels))
	for i := range in.labels {
		other := &in.labels[i]
		if other.key == l.key {
			worst, rivals = i, in.width
			break
		}
		if other.inserted == l.inserted {
			rivals++
			if worst < 0 || other.score > in.labels[worst].score {
				worst = i
			}
		}
	}
	switch {
	case rivals < in.width:
		in.labels = append(in.labels, *l)
	case l.inserted == 0 || l.score < in.labels[worst].score && in.labels[worst].inserted > 0:
		in.labels[worst] = *l
	default:
		return false
	}
	return true
}
