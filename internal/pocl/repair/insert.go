package repair

import (
	"math"
	"math/rand/v2"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/search"
)

// inserter closes an open goal by fitting new steps in between those of a plan.
//
// It sweeps through the plan once, as a label-setting algorithm for shortest paths does. A label is a way to
// have inserted some steps so far, and holds how its state differs from the plan's at the cursor. At each place
// it may insert a helpful operator, and it must then take the plan's next step. The causal links that a new
// step breaks show as differences that later steps cannot live with, and are flaws to be closed in the same way.
type inserter struct {
	*plan
	tactics
	random *rand.Rand

	// goal is the one to close. It is nil if the flaws are those of placeholders.
	goal *operator
	// flaw is the variable of the goal, if it is an assignment.
	flaw variable
	// lastUseOfFlaw is the last step of the plan to use that variable, or -1.
	lastUseOfFlaw int
	// flaws has that variable, or those that the placeholders set. Every label must see to them, whether or not it has changed them.
	flaws         []variable
	flawSignature signature
	// replaced has the operators of the placeholders, the last of which is at lastPlaceholder.
	replaced        []operatorID
	lastPlaceholder int
	// depth is how far conditions are followed back: at 0, an operator is inserted only where connectors can meet all of them.
	depth int
	// mostSteps bounds the steps that are inserted.
	mostSteps int32
	// ceiling is the most that the plan may come to cost.
	ceiling float64
	// tooCostly says that some label was dropped for that.
	tooCostly bool
	// deadline is the model's effort at which it gives up.
	deadline search.Work

	labels     []label
	changes    []change // of all labels
	insertions []insertion
	best       label
	found      bool

	candidates
	// overlaid marks the variables that a label has changed, while its state is laid over the plan's.
	overlaid []bool
}

// tactics are the settings that vary from move to move.
type tactics struct {
	// width bounds the labels that have inserted the same number of steps.
	width   int
	detours bool
	// noise is the most that is added at random to the price of a step.
	noise float64
	// shunned is an operator that counts for so much more than it costs, so that a move does not just put back what it took out.
	shunned  operatorID
	aversion float64
	// These weigh, as parts of the makespan, the durations of the new steps, the longest path through them, and when they are over.
	weightOfBusy, weightOfPath, weightOfEnd float64
}

type insertion struct {
	place    int32
	operator operatorID
	previous insertionID
}

type insertionID int32

const noInsertion insertionID = -1

// insert returns the plan's operators with those that close a goal, or false if it finds no way within the ceiling.
func (in *inserter) insert(goal operatorID, list []operatorID) ([]operatorID, bool) {
	in.goal = &in.operators[goal]
	in.flaw, in.flaws, in.replaced, in.lastPlaceholder = noVariable, in.flaws[:0], in.replaced[:0], -1
	if len(in.goal.needs) > 0 {
		in.flaw = in.goal.needs[0].variable
		in.flaws = append(in.flaws, in.flaw)
	}
	in.lastUseOfFlaw = in.lastUseOf(in.flaw)
	return in.findInsertions(in.stepsToGoal(), list)
}

// replace is insert for the open conditions that the plan's placeholders stand for. It closes them all at once.
func (in *inserter) replace(list []operatorID) ([]operatorID, bool) {
	in.goal = nil
	in.flaw, in.flaws, in.replaced, in.lastPlaceholder = noVariable, in.flaws[:0], in.replaced[:0], -1
	for i := range in.real {
		id := in.steps[i].operator
		if !id.isPlaceholder() {
			continue
		}
		in.lastPlaceholder = i
		in.replaced = append(in.replaced, id.replaced())
		for _, r := range in.recordsOf(i) {
			if r.role&writes != 0 && !slices.Contains(in.flaws, r.variable) {
				in.flaws = append(in.flaws, r.variable)
			}
		}
	}
	return in.findInsertions(int32(len(in.replaced))-spareSteps, list)
}

// findInsertions sweeps for flaws that look to need so many steps.
func (in *inserter) findInsertions(steps int32, list []operatorID) ([]operatorID, bool) {
	in.mostSteps = steps + spareSteps + spareStepsPerDepth*int32(in.depth)
	if in.detours {
		in.mostSteps += detourSteps
	}
	in.flawSignature = 0
	for _, v := range in.flaws {
		in.flawSignature |= v.signature()
	}
	in.lookAhead(0, in.goal)
	in.sweep()
	if !in.found {
		return list, false
	}
	list = in.appendOperators(list[:0])
	for id := in.best.last; id != noInsertion; id = in.insertions[id].previous {
		list = slices.Insert(list, int(in.insertions[id].place), in.insertions[id].operator)
	}
	return slices.DeleteFunc(list, operatorID.isPlaceholder), true
}

// Beyond the steps that the goal's own variable needs, there is room for a refill, and at each
// depth for a step that prepares another and one that mends what that has broken.
const (
	spareSteps         = 1
	spareStepsPerDepth = 2
)

// stepsToGoal counts the steps from where the plan leaves the goal's variable.
func (in *inserter) stepsToGoal() int32 {
	if in.flaw == noVariable {
		return 1
	}
	in.seek(len(in.steps))
	steps := in.distance(in.targets[in.targetOf(in.goal.needs[0])], in.value(in.flaw)).steps
	if steps == unreachable { // it may be within reach earlier in the plan
		return 1
	}
	return steps
}

func (p *plan) lastUseOf(v variable) int {
	for i := len(p.steps) - 1; i >= 0 && v != noVariable; i-- {
		if p.steps[i].signature&v.signature() != 0 && p.uses(i, v) {
			return i
		}
	}
	return -1
}

func (p *plan) uses(i int, v variable) bool {
	records := p.recordsOf(i)
	for k := range records {
		if records[k].variable == v {
			return true
		}
	}
	return false
}

func (in *inserter) sweep() {
	in.found = false
	in.best.score = math.Inf(1)
	in.changes, in.insertions = in.changes[:0], in.insertions[:0]
	in.labels = append(in.labels[:0], label{last: noInsertion, fresh: true})
	in.assess(&in.labels[0])
	var passed signature
	for len(in.labels) > 0 && in.effort() < in.deadline {
		if in.cursor <= in.real {
			in.expandAll(passed)
		}
		if in.cursor == len(in.steps) {
			in.finishAll()
			return
		}
		passed = in.steps[in.cursor].signature
		in.passStep()
	}
}

// expandAll lets each label insert steps at the cursor. Passed has the variables of the step before:
// an operator that uses none of them does just what it did one place earlier.
func (in *inserter) expandAll(passed signature) {
	for again := true; again; {
		again = false
		for i := 0; i < len(in.labels); i++ {
			l := &in.labels[i]
			if l.fresh || l.watched&passed != 0 {
				in.expand(i, passed)
				again = true
			}
		}
		passed = 0
	}
}

func (in *inserter) expand(i int, passed signature) {
	parent := in.labels[i]
	in.labels[i].fresh = false
	in.cutOff = in.cutOff || parent.inserted >= in.mostSteps
	if parent.inserted >= in.mostSteps || !in.isPromising(&parent) {
		in.labels[i].watched = 0
		return
	}
	if parent.fresh {
		passed = ^signature(0)
	}
	mark := in.overlay(&parent)
	in.startCandidates(&parent)
	for next := 0; next < len(in.queue); next++ {
		c := in.queue[next]
		o := &in.operators[c.operator]
		in.work += work.RepairCandidate
		if in.isReady(o, c.depth) && in.watch(o)&passed != 0 && in.mayPay(&parent, o) {
			in.try(&parent, c, mark)
		}
	}
	in.removeOverlay(mark)
	if in.labels[i].last == parent.last { // a child may have taken its place
		in.labels[i].watched = in.watched
	}
}

// try makes the label that inserts an operator at the cursor.
func (in *inserter) try(parent *label, c candidate, overlay int) {
	mark := in.beginStep()
	in.pieces = in.pieces[:0]
	if !in.take(&in.operators[c.operator]) {
		in.offerCures(in.blocked, c.depth+1)
		in.undoTo(mark)
		return
	}
	child := *parent
	child.inserted++
	child.price += in.price
	child.busy += in.busy
	child.end = max(child.end, in.end)
	child.penalty += in.noise * in.random.Float64()
	if c.operator == in.shunned {
		child.penalty += in.aversion
	}
	child.first = int32(len(in.changes))
	for i := overlay; i < len(in.trail); i++ {
		a := &in.trail[i]
		if i < mark || !in.overlaid[a.variable] {
			in.noteChange(a.variable, a.before, true)
		}
	}
	child.count = int32(len(in.changes)) - child.first
	in.undoTo(mark)

	child.last = insertionID(len(in.insertions))
	child.fresh = true
	// The plan's own values are under the overlay, and the changes carry them.
	if in.admit(&child) {
		in.insertions = append(in.insertions, insertion{int32(in.cursor), c.operator, parent.last})
	} else {
		in.changes = in.changes[:child.first]
	}
}

// finishAll takes the goal itself in each label that has come to the end of the plan.
func (in *inserter) finishAll() {
	for i := range in.labels {
		l := &in.labels[i]
		if l.score >= in.best.score || l.cost > in.ceiling {
			continue
		}
		overlay := in.overlay(l)
		in.beginStep()
		reached := in.goal == nil || in.take(in.goal)
		in.removeOverlay(overlay)
		if reached && l.flaws == 0 {
			in.best, in.found = *l, true
		}
	}
}
