package repair

import (
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
)

// candidates are the operators that a label might insert at the cursor: those that help one of its flaws,
// and those that help a condition which such an operator lacks.
type candidates struct {
	queue []candidate
	// offered says, by operator, in which round it was last queued.
	offered []uint32
	round   uint32
	// watched has the variables on which the queue, and what its operators would do, depend.
	watched signature
	// cutOff says that some condition was not followed back, for lack of depth.
	cutOff bool
}

type candidate struct {
	operator operatorID
	depth    int
}

// mostSubgoalCandidates bounds the queue as conditions are followed back. A condition such as "the hand is free" has a great many ways to it.
const mostSubgoalCandidates = 128

// startCandidates queues the operators for a label whose overlay is in place.
func (in *inserter) startCandidates(l *label) {
	in.round++
	in.queue = in.queue[:0]
	in.watched = 0
	in.offer(in.replaced, 0)
	for _, v := range in.flaws {
		in.offerTowards(v)
	}
	if in.goal != nil {
		in.offerForGoal()
	}
	changes := in.changesOf(l)
	for i := range changes {
		c := &changes[i]
		if c.bits == c.own {
			continue
		}
		in.offerTowards(c.variable)
		if in.ahead(c.variable).live {
			in.offer(in.variables[c.variable].refills, 0)
		}
	}
}

func (in *inserter) offerForGoal() {
	mark := in.beginStep()
	in.offerForTests(in.goal.tests, 0)
	in.undoTo(mark)
	if in.goal.bound != nil {
		in.offer(in.variables[in.goal.bound.variable].refills, 0)
	}
}

// offerTowards queues the operators that take a variable towards what the plan next needs of it, if connectors cannot.
func (in *inserter) offerTowards(v variable) {
	in.watched |= v.signature()
	o := in.ahead(v)
	if o.target == noTarget {
		return
	}
	t := in.targets[o.target]
	switch {
	case t.variants != nil || t.value == in.value(v):
	case !in.connects(v, in.value(v), t.value):
		// A step that closes a flaw with very many ways to it most likely closes one with few as well.
		helpful := in.helpful(t, in.value(v), in.detours)
		if v == in.flaw || len(helpful) <= mostSubgoalCandidates/4<<in.depth {
			in.offer(helpful, 0)
		} else {
			in.cutOff = true
		}
	case in.variables[v].conditional:
		in.offerCuresOnRoute(o.target)
	}
}

// offerCuresOnRoute queues what the connectors to a target lack, if anything.
func (in *inserter) offerCuresOnRoute(t targetID) {
	in.watched |= in.variables[in.targets[t].variable].sideSignature
	mark := in.beginStep()
	in.pieces = in.pieces[:0]
	in.ask(in.targets[t].variable, t)
	if in.connect(t) == nil {
		in.offerCures(in.blocked, 0)
	}
	in.undoTo(mark)
}

func (in *inserter) offer(operators []operatorID, depth int) {
	if len(in.offered) < len(in.operators) {
		in.offered = make([]uint32, len(in.operators))
	}
	for _, id := range operators {
		if depth > 0 && len(in.queue) >= mostSubgoalCandidates {
			return
		}
		if in.offered[id] != in.round {
			in.offered[id] = in.round
			in.queue = append(in.queue, candidate{id, depth})
		}
	}
}

// isReady reports whether connectors might meet all of an operator's needs. If not, it queues what helps those.
func (in *inserter) isReady(o *operator, depth int) bool {
	ready := true
	for _, need := range o.needs {
		if !in.connects(need.variable, in.value(need.variable), need.value) {
			ready = false
			in.offerForNeed(need, depth+1)
		}
	}
	if o.free != noVariable && !in.route(in.targets[o.variants], in.value(o.free)).found {
		ready = false
		in.watched |= o.free.signature()
		in.offer(in.variables[o.free].refills, depth)
	}
	if ready && len(o.tests) > 0 {
		mark := in.beginStep()
		in.offerForTests(o.tests, depth+1)
		in.undoTo(mark)
	}
	return ready
}

func (in *inserter) watch(o *operator) signature {
	own := in.signatureOf(o)
	in.watched |= own
	return own
}

func (in *inserter) offerForNeed(need assignment, depth int) {
	in.watched |= need.variable.signature()
	if depth > in.depth {
		in.cutOff = true
		return
	}
	in.offer(in.helpful(in.targets[in.targetOf(need)], in.value(need.variable), false), depth)
}

// offerCures queues what helps some actions that could not be taken, in the state in which they failed.
func (in *inserter) offerCures(blocked []ground.ActionID, depth int) {
	for _, id := range blocked {
		a := &in.actions[id]
		for _, need := range a.needs {
			switch info := &in.variables[need.variable]; {
			case in.value(need.variable) == need.value:
			case info.counter:
				in.offer(info.refills, 0)
			default:
				in.offerForNeed(need, depth)
			}
		}
		in.offerForTests(a.tests, depth)
		in.work += work.RepairCandidate
	}
}

// offerForTests queues what helps the tests that fail. Refills count as part of the step that needs them.
func (in *inserter) offerForTests(tests []ground.Fact, depth int) {
	for _, f := range tests {
		if in.holds(f) {
			continue
		}
		in.eachVariableOf(f, func(v variable) {
			in.watched |= v.signature()
			in.offer(in.variables[v].refills, 0)
		})
		if depth > in.depth {
			in.cutOff = true
			continue
		}
		in.offerAchievers(f, depth)
	}
}

func (in *inserter) offerAchievers(f ground.Fact, depth int) {
	for _, o := range in.task.Achievers[f] {
		if len(in.queue) >= mostSubgoalCandidates {
			return
		}
		in.work += work.RepairPass
		achiever := &in.task.Operators[o]
		if achiever.Action == ground.NoAction {
			in.offerForDisjunct(achiever.Pre, depth)
			continue
		}
		id := in.operatorOf[achiever.Action]
		if !in.timed || !in.actions[achiever.Action].isLiteral {
			in.offer([]operatorID{id}, depth)
		}
	}
}

func (in *inserter) offerForDisjunct(facts []ground.Fact, depth int) {
	for i, f := range facts {
		if !in.task.IsBasic(f) || in.literals[f].negated {
			in.offerForTests(facts[i:i+1], depth)
		} else if !in.holds(f) {
			in.offerForNeed(in.literals[f].assignment, depth)
		}
	}
}
