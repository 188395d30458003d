package repair

import (
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// stepID is a place in a plan's linearisation.
type stepID int32

const noStep stepID = -1

// step is an operator as a plan has taken it.
type step struct {
	operator operatorID
	// Its accesses and its pieces end here, and begin where those of the step before end.
	accessesEnd, piecesEnd int32
	signature              signature
	start                  float64
	// total sums up the plan as far as this step, and ends the times at which its steps are over.
	total tally
	ends  float64
	// tail is the longest path from its start to the end of the plan. lookAhead sets it.
	tail float64
}

// record is an access as a plan keeps it.
type record struct {
	access
	after cell
	// next is what the later steps want of the variable. lookAhead sets it.
	next outlook
	// previous is the last step before to use the variable, and producer the one that a causal link comes from. link sets both.
	previous, producer stepID
}

// plan is a partial plan for a window: steps that can be taken in turn, the goals that they reach, and the open ones.
// Its state is that before the step at its cursor.
type plan struct {
	*state
	window *window

	steps   []step // the last are the goals that it reaches
	real    int    // counts those that are not
	records []record
	taken   []piece
	cursor  int

	open []operatorID // goals
	// failed lists the places of the operators that the last load had to leave out.
	failed []int
	// makespan includes the steps after the window.
	makespan float64

	outlooks outlooks
	users    []user // by variable, for link
}

func newPlan(m *model) *plan {
	return &plan{state: newState(m), outlooks: outlooks{list: make([]outlook, len(m.variables))}, users: make([]user, len(m.variables))}
}

// reset empties the plan, for a window.
func (p *plan) reset(w *window) {
	p.window = w
	copy(p.values, w.values)
	copy(p.clocks, w.clocks)
	p.steps, p.records, p.taken = p.steps[:0], p.records[:0], p.taken[:0]
	p.real, p.cursor = 0, 0
	p.work += search.Work(len(p.values))
}

func (p *plan) recordsOf(i int) []record {
	return p.records[p.before(i).accessesEnd:p.steps[i].accessesEnd]
}

func (p *plan) piecesOf(i int) []piece { return p.taken[p.before(i).piecesEnd:p.steps[i].piecesEnd] }

var beforeFirst step

// before returns the step before a place, or one that has done nothing.
func (p *plan) before(i int) *step {
	if i == 0 {
		return &beforeFirst
	}
	return &p.steps[i-1]
}

func (p *plan) total() tally { return p.before(len(p.steps)).total }

// seek moves the cursor.
func (p *plan) seek(i int) {
	from, to := p.before(p.cursor).accessesEnd, p.before(i).accessesEnd
	for r := from; r < to; r++ {
		p.setCell(p.records[r].variable, p.records[r].after)
	}
	for r := from - 1; r >= to; r-- {
		p.setCell(p.records[r].variable, p.records[r].before)
	}
	p.work += work.RepairPass / 2 * search.Work(max(from-to, to-from))
	p.cursor = i
}

// load makes the plan take these operators, but for those that cannot be taken when their turn comes.
// The steps that it already begins with are not taken again.
func (p *plan) load(operators []operatorID) {
	same := 0
	for same < min(p.real, len(operators)) && p.steps[same].operator == operators[same] {
		same++
	}
	p.seek(same)
	last := p.before(same)
	p.steps, p.records, p.taken = p.steps[:same], p.records[:last.accessesEnd], p.taken[:last.piecesEnd]

	p.failed = p.failed[:0]
	for i := same; i < len(operators); i++ {
		if !p.add(operators[i]) {
			p.failed = append(p.failed, i)
		}
	}
	p.real = len(p.steps)
	p.window.watch(p.records[last.accessesEnd:])
	p.open = p.open[:0]
	for _, goal := range p.window.goals {
		if !p.add(goal) {
			p.open = append(p.open, goal)
		}
	}
	p.cursor = len(p.steps)
	if p.timed {
		p.makespan = max(p.total().end, p.window.endAfter(p.state))
	}
}

// add appends a step, if it can be taken.
func (p *plan) add(id operatorID) bool {
	mark := p.beginStep()
	p.pieces = p.pieces[:0]
	if id.isPlaceholder() {
		p.pretend(&p.operators[id.replaced()])
	} else if !p.take(&p.operators[id]) {
		p.undoTo(mark)
		return false
	}
	last := p.before(len(p.steps))
	s := step{operator: id, start: p.start, ends: last.ends + p.end}
	s.total = tally{last.total.price + p.price, last.total.busy + p.busy, max(last.total.end, p.end)}
	first := len(p.records)
	p.records = slices.Grow(p.records, len(p.trail))[:first+len(p.trail)]
	for i := range p.trail {
		r := &p.records[first+i]
		r.access = p.trail[i]
		r.after = p.cell(r.variable)
		s.signature |= r.variable.signature()
	}
	p.trail = p.trail[:0]
	p.taken = append(p.taken, p.pieces...)
	s.accessesEnd, s.piecesEnd = int32(len(p.records)), int32(len(p.taken))
	p.steps = append(p.steps, s)
	return true
}

// appendOperators lists those of the steps, without the goals.
func (p *plan) appendOperators(list []operatorID) []operatorID {
	for i := range p.steps[:p.real] {
		list = append(list, p.steps[i].operator)
	}
	return list
}

func (p *plan) isSame(other *plan) bool {
	return slices.EqualFunc(p.steps, other.steps, func(a, b step) bool { return a.operator == b.operator })
}

// cost is the metric, as far as the model sees it.
func (p *plan) cost() float64 {
	total := p.total()
	return total.price + p.timePrice*(p.makespan-total.busy)
}

// Most moves leave the makespan as it is. Of two such plans, the one whose steps end sooner, or take less time
// in all, has more room for the next move. These weigh the mean end and the total duration, as parts of the makespan.
const (
	weightOfEnds = 0.1
	weightOfBusy = 0.1
)

// energy is what annealing minimises: the cost, with its ties broken.
func (p *plan) energy() float64 {
	if p.timePrice == 0 || p.real == 0 {
		return p.cost()
	}
	meanEnd := p.before(p.real).ends / float64(p.real)
	return p.cost() + p.timePrice*(weightOfEnds*meanEnd+weightOfBusy*p.total().busy/p.window.concurrency)
}

// sequence spells out the plan, with its connectors.
func (p *plan) sequence() []ground.ActionID {
	sequence := []ground.ActionID{}
	for _, piece := range p.taken {
		if piece.action != ground.NoAction {
			sequence = append(sequence, piece.action)
			continue
		}
		t := p.targets[piece.target]
		for r := p.route(t, piece.from); r.first != nil; r = p.route(t, r.first.to) {
			sequence = append(sequence, r.first.actions[0])
		}
	}
	p.work += work.RepairPass * search.Work(len(sequence))
	return sequence
}

// user is the last step to use a variable, and the last to supply it.
type user struct{ last, producer stepID }

// link finds the causal links, and the step that each follows on each of its variables.
func (p *plan) link() {
	for i := range p.records {
		p.users[p.records[i].variable] = user{noStep, noStep}
	}
	for i := range p.steps {
		records := p.recordsOf(i)
		for k := range records {
			r := &records[k]
			u := &p.users[r.variable]
			r.previous, r.producer = u.last, noStep
			if r.role&reads != 0 {
				r.producer = u.producer
			}
			u.last = stepID(i)
			if r.role&supplies != 0 && r.after.bits != r.before.bits {
				u.producer = stepID(i)
			}
		}
	}
	p.work += work.RepairPass * search.Work(len(p.records))
}
