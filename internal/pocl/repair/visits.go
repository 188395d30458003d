package repair

import (
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/search"
)

// visit is a spell of moves within one window.
type visit struct {
	active   bool
	from, to int
	span     int // the arm that chose its size
	start    search.Work
	until    search.Work
	// first is the window's cost on entry, and lowest the least so far. Best has its operators then, unless it is the whole plan.
	first, lowest float64
	best          []operatorID
}

// spans are the sizes of window, in steps.
var spans = []int{everything, 48, 400}

// A visit lasts long enough for the cutting and splicing of its window to take little of the time.
const (
	shortestVisit    search.Work = 2_000_000
	visitPerStep     search.Work = 4000
	visitPerVariable search.Work = 200
)

// leastGain is the part of its cost by which a plan must be cheaper to count as better. Less may be rounding.
const leastGain = 1e-9

func (s *Search) enterWindow() {
	p := s.whole
	total := p.total()
	p.window.concurrency = max(total.busy/max(p.makespan, timeTolerance), 1)
	s.mover.scale = max(total.price, timeTolerance) / float64(max(p.real, 1))

	v := &s.visit
	*v = visit{to: p.real, span: s.chooseSpan(), start: s.work}
	v.until = s.work + max(shortestVisit, visitPerStep*search.Work(p.real)+visitPerVariable*search.Work(len(s.variables)))
	operators := p.appendOperators(nil)
	w := p.window
	if span := spans[v.span]; span < everything {
		v.from = min(max(s.random.IntN(p.real)-span/2, 0), p.real-span)
		v.to = v.from + span
		w = cutWindow(p, v.from, v.to)
	}
	v.active = s.mover.enter(w, operators[v.from:v.to])
	if !v.active {
		s.work += work.RepairMove
		v.until = s.work
		s.spans.reward(v.span, 0, s.work-v.start)
		return
	}
	v.first = s.mover.current.cost()
	v.lowest = v.first
}

// chooseSpan takes a window only for a plan in which moves are slow, or seldom succeed. The judge needs whole plans.
func (s *Search) chooseSpan() int {
	const slowBeyond = 8 // times the window's size
	for i, span := range spans {
		steps := s.whole.real
		isWanted := steps > slowBeyond*span || steps > 2*span && s.mover.isStuck()
		s.spans.arms[i].barred = span < everything && (!isWanted || !s.trusts)
	}
	return s.spans.choose()
}

// noteMove looks at a plan that the mover has gone to.
func (s *Search) noteMove() {
	p, v := s.mover.current, &s.visit
	isLowest := p.cost() < v.lowest*(1-leastGain)
	v.lowest = min(v.lowest, p.cost())
	if p.window == s.whole.window {
		s.notice(p)
	} else if isLowest {
		v.best = p.appendOperators([]operatorID{})
	}
}

// leaveWindow splices the window's plan into the whole.
func (s *Search) leaveWindow() {
	v, p := &s.visit, s.whole
	if !v.active {
		return
	}
	v.active = false
	old := p.appendOperators(nil)
	splice := func(operators []operatorID) bool {
		p.load(slices.Concat(old[:v.from], operators, old[v.to:]))
		return len(p.open)+len(p.failed) == 0
	}
	if v.best != nil && splice(v.best) {
		s.notice(p)
	}
	if !splice(s.mover.current.appendOperators(nil)) {
		p.load(old)
	}
	s.spans.reward(v.span, (v.first-v.lowest)/s.mover.scale, s.work-v.start)
}
