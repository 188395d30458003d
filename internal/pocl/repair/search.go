package repair

import (
	"math"
	"math/rand/v2"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// Config describes a Search.
type Config struct {
	Judge Judge
	Seed  uint64
	// Stall is the work without a better plan after which it gives up. It also goes on for as long again as it has taken.
	Stall search.Work
}

// Search is a large-neighbourhood search (Shaw, 1998) for a cheaper plan. Each move ruins part of the
// current plan and recreates it. Simulated annealing decides whether to go there, and a bandit learns which
// kinds of move pay. A long plan is worked on one window at a time.
type Search struct {
	*model
	random *rand.Rand
	mover  *mover
	annealing
	referee

	// whole is the current plan, as of when the mover entered its window.
	whole *plan
	visit visit
	spans *bandit

	// pending is a plan that is being taken in. The routes of so many of its steps have been found.
	pending []operatorID
	warmed  int

	stall, lastGain search.Work
}

// New starts from a valid plan or, if that is nil, waits to be told of one.
func New(task Task, sequence []ground.ActionID, config Config) *Search {
	m := newModel(task)
	random := rand.New(rand.NewPCG(config.Seed, 0))
	s := &Search{model: m, random: random, mover: newMover(m, random), whole: newPlan(m), spans: newBandit(len(spans))}
	s.referee = referee{judge: config.Judge, trusts: true, best: verdict{cost: math.Inf(1)}}
	s.whole.reset(wholeWindow(m))
	s.stall, s.lastGain = config.Stall, m.work
	s.Adopt(sequence)
	return s
}

// Adopt tells the search of a valid plan, from which it goes on if that is better than its own.
func (s *Search) Adopt(sequence []ground.ActionID) {
	if sequence == nil || s.best.sequence != nil && slices.Equal(sequence, s.best.sequence) {
		return
	}
	s.pending, s.warmed = []operatorID{}, 0
	for _, id := range s.withLiterals(sequence) {
		s.pending = append(s.pending, s.operatorOf[id])
	}
}

// withLiterals appends the timed literals that a sequence has not waited for.
func (m *model) withLiterals(sequence []ground.ActionID) []ground.ActionID {
	if !m.timed {
		return sequence
	}
	taken := make([]bool, len(m.actions))
	for _, id := range sequence {
		taken[id] = true
	}
	sequence = slices.Clone(sequence)
	for id := range ground.ActionID(len(m.actions)) {
		if m.actions[id].isLiteral && !taken[id] {
			sequence = append(sequence, id)
		}
	}
	return sequence
}

// Counters implements search.Engine. Each move counts as a node.
func (s *Search) Counters() search.Counters {
	return search.Counters{Generated: s.mover.moves, Expanded: s.mover.moves, Work: s.work}
}

// Solution returns the best plan so far, which the judge has passed. It is nil until the first plan has been taken in.
func (s *Search) Solution() []ground.ActionID {
	s.judgeCandidate()
	return s.best.sequence
}

// Step makes one move. It says Solved when it has a new best plan, and may be called again after that.
func (s *Search) Step() search.Status {
	before := s.best.cost
	switch {
	case s.pending != nil:
		s.takeIn()
	case s.work-s.lastGain > max(s.stall, s.lastGain) && s.candidate == nil:
		return search.GaveUp
	case s.best.operators == nil:
		s.work += max(s.stall/waits, work.RepairMove)
	case s.work >= s.visit.until:
		s.leaveWindow()
		s.trimTables()
		if s.isCold(s.work) {
			s.reheat(s.work)
			s.judgeCandidate()
			s.resumeFrom(s.best)
		}
		s.enterWindow()
	case s.work >= s.nextJudgement && s.hasNews():
		s.consult()
	case s.mover.move(s.heat(), s.length):
		s.noteMove()
	}
	if s.best.cost >= before {
		return search.Running
	}
	s.lastGain = s.work
	return search.Solved
}

// waits is how often a search that has no plan that it can express looks for one before it gives up. Waiting counts as work, so that others run.
const waits = 1000

func (s *Search) heat() float64 { return s.mover.scale * s.temperature(s.work) }

func (s *Search) resumeFrom(v verdict) {
	s.whole.load(v.operators)
	s.anchor, s.strayed = v, false
}

// takeIn first finds the routes that the pending plan needs, a step at a time, since all of them may take long.
func (s *Search) takeIn() {
	if s.warmed < len(s.pending) {
		s.warm(&s.operators[s.pending[s.warmed]])
		s.warmed++
		return
	}
	s.leaveWindow()
	s.judgeCandidate()
	pending, current, before := s.pending, s.whole.appendOperators(nil), s.best.cost
	s.pending = nil
	implicit, explicit := s.withoutConnectors(pending, false), s.withoutConnectors(pending, true)
	s.consider(implicit)
	if len(explicit) > len(implicit) {
		s.consider(explicit)
	}
	if s.best.operators == nil {
		return
	}
	if s.length == 0 {
		s.reheat(s.work)
	}
	// A plan that is only a little better waits for the next cycle, so that searches which share their plans stay apart.
	if s.best.cost < before-s.mover.scale {
		s.resumeFrom(s.best)
	} else {
		s.whole.load(current)
	}
	s.enterWindow()
}

func (s *Search) consider(operators []operatorID) {
	s.whole.load(operators)
	if len(s.whole.failed)+len(s.whole.open) == 0 {
		s.ask(verdictOf(s.whole))
	}
}

func (s *Search) warm(o *operator) {
	s.work += work.RepairPass
	if o.moves != noVariable {
		return
	}
	for _, need := range o.needs {
		if s.variables[need.variable].hasConnectors() {
			s.route(s.targets[s.targetOf(need)], need.value)
		}
	}
	if o.free != noVariable {
		s.route(s.targets[o.variants], valueIn(s.actions[o.action].needs, o.free))
	}
}

// withoutConnectors leaves the connectors implicit. Those with side conditions may have to stay, as a plan
// can depend on when they are taken, or on a way that is not the shortest.
func (m *model) withoutConnectors(operators []operatorID, keepsConditional bool) []operatorID {
	return slices.DeleteFunc(slices.Clone(operators), func(id operatorID) bool {
		v := m.operators[id].moves
		return v != noVariable && (!keepsConditional || !m.variables[v].conditional)
	})
}
