package repair

import (
	"math"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// Judge gives the true cost of a valid sequence, lower being better, or false if it cannot be made a plan.
type Judge func([]ground.ActionID) (cost float64, work search.Work, isPlan bool)

// referee keeps the search's own costs in line with the judge's. The model overlooks what must hold while an uncompressed
// step runs, and takes a duration or a cost that depends on the state for what it is at first. As long as it proves right,
// the judge is asked only about a plan that looks best. After that it is asked about the moves, too, as often as can be afforded.
type referee struct {
	judge  Judge
	trusts bool
	best   verdict
	// candidate looks better than the best, and has not been judged.
	candidate *verdict
	// offset is what the judge last added to the model's cost.
	offset float64
	// anchor is the last current plan that the judge has passed, and strayed says that the search has moved since.
	anchor        verdict
	strayed       bool
	nextJudgement search.Work
}

type verdict struct {
	operators []operatorID
	sequence  []ground.ActionID
	cost      float64
}

func verdictOf(p *plan) verdict {
	return verdict{p.appendOperators([]operatorID{}), p.sequence(), p.cost()}
}

const (
	// A trusted model gets so many times the work that the judge does, and that the caller has with each better plan.
	trustedShare = 15
	// tolerance is the part of a plan's cost by which the model may be off and still be trusted.
	tolerance = 0.01
)

func isBelow(cost, other float64) bool { return cost < other-leastGain*math.Abs(cost) }

// notice looks at a whole plan that the search has come to.
func (s *Search) notice(p *plan) {
	s.strayed = true
	if isBelow(p.cost()+s.offset, s.best.cost) && (s.candidate == nil || isBelow(p.cost(), s.candidate.cost)) {
		s.candidate = new(verdictOf(p))
	}
}

func (s *Search) hasNews() bool { return s.candidate != nil || !s.trusts && s.strayed }

// consult asks the judge what is due.
func (s *Search) consult() {
	if s.trusts || s.mover.current.window != s.whole.window {
		s.strayed = false
		s.judgeCandidate()
		return
	}
	s.candidate, s.strayed = nil, false
	v, isPlan := s.ask(verdictOf(s.mover.current))
	if isPlan && v.cost <= s.anchor.cost+allowanceAt(s.heat(), s.random) {
		s.anchor = v
	} else {
		s.mover.enter(s.whole.window, s.anchor.operators)
	}
}

func (s *Search) judgeCandidate() {
	if s.candidate != nil {
		v := *s.candidate
		s.candidate = nil
		s.ask(v)
	}
}

// ask gives a plan its true cost, and keeps it if it is the best.
func (s *Search) ask(v verdict) (judged verdict, isPlan bool) {
	modelled := v.cost
	cost, done, isPlan := s.judge(v.sequence)
	s.work += done
	isFirst := s.best.operators == nil
	if !isFirst && (!isPlan || math.Abs(cost-modelled-s.offset) > tolerance*modelled) {
		s.trusts = false
	}
	s.nextJudgement = s.work + done
	if s.trusts {
		s.nextJudgement = s.work + trustedShare*(done+work.FinishStep*search.Work(len(v.sequence)))
	}
	if !isPlan {
		return v, false
	}
	v.cost, s.offset = cost, cost-modelled
	if isBelow(cost, s.best.cost) {
		s.best = v
	}
	return v, true
}
