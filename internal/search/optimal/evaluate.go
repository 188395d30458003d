package optimal

import (
	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/optimal/units"
)

// stage says how far the lazy evaluation of a node has come. It gets a costlier heuristic only if the cheaper ones leave it first in the queue.
type stage uint8

const (
	withoutLMCut stage = iota
	extended           // its inherited landmarks have been completed
	settled            // LM-cut has also been computed from scratch, if that seemed worthwhile
)

// evaluate raises the estimate of the node being visited, stage by stage, until that is more than enough.
// If it never is, and the node has had LM-cut, its landmarks are left recalled for the expansion.
func (s *Search) evaluate(id search.NodeID, enough units.Cost) {
	n, l := s.nodes.At(id), s.landmarks
	s.askPatterns(n, s.state)
	if n.h > enough || n.stage == withoutLMCut && !s.extending.allows(s.Counters().Work) {
		return
	}
	start := l.work
	l.recall(&s.nodes, id)
	if n.stage == withoutLMCut {
		n.stage = extended
		l.extend(s.ctx, s.state, s.limit-n.g)
		n.ownLandmarks = l.adopt(false)
		n.h = max(n.h, l.sum)
		s.extending.note(l.sum > s.patterns.Estimate(s.state, 0), l.work-start, s.Counters().Work)
	}
	if n.h > enough || n.stage == settled {
		return
	}
	n.stage = settled
	if n.parent != search.NoNode && s.restarting.allows(s.Counters().Work) {
		start = l.work
		sum, hmax := l.fromScratch(s.ctx, s.state, s.limit-n.g)
		s.restarting.note(max(sum, hmax) > n.h, l.work-start, s.Counters().Work)
		n.h = max(n.h, sum, hmax)
		if sum > l.sum {
			n.ownLandmarks = l.adopt(true)
		}
	}
}

func (s *Search) askPatterns(n *node, state ground.FactSet) {
	n.h, n.version = max(n.h, s.patterns.Estimate(state, n.version)), s.patterns.Version()
}

// throttle lets an expensive estimate be made while it often beats the cheaper ones, and otherwise now and then.
type throttle struct {
	rate, least float64     // the recent rate of success, and the rate below which it throttles
	due         search.Work // when it lets the next one through, while it throttles
}

const (
	// LM-cut is throttled only once the patterns are as strong on most of the states that they let through.
	extendingPays = 0.5
	// Landmarks found from scratch serve all of a node's descendants, so a rare success is enough.
	restartingPays = 0.05
	// The rate is a moving average of about 128 tries. A throttled estimate still gets a twentieth of all work.
	throttleMemory, throttledShare = 128, 20
)

func (t *throttle) allows(all search.Work) bool { return t.rate >= t.least || all >= t.due }

// note records a try and its work. What was spent before throttling does not put off the next sample.
func (t *throttle) note(success bool, spent, all search.Work) {
	t.due = all + (throttledShare-1)*spent
	t.rate -= t.rate / throttleMemory
	if success {
		t.rate += 1.0 / throttleMemory
	}
}

// patternsAreDue gives the patterns a third of the work, which falls towards an eighth in
// a long run, where more of them gain little. A task that takes milliseconds needs none.
func (s *Search) patternsAreDue() bool {
	const headStart, shortRun search.Work = 2_000_000, 3_000_000_000
	all := s.Counters().Work
	return s.counters.Expanded > 0 && s.patterns.CanImprove() && s.patterns.Invested() < min(all/3-headStart, shortRun+all/8)
}
