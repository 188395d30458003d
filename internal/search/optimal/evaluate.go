package optimal

import (
	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/optimal/units"
)

// stage says how much of LM-cut a node has had.
type stage uint8

const (
	withoutLMCut stage = iota
	extended           // its inherited landmarks have been completed
	settled            // LM-cut has also been computed afresh, if that seemed worthwhile
)

// evaluate raises the estimate of the node being visited by ever dearer means, until that is more than
// enough. If it never is, and the node is not uncut, its landmarks are left recalled.
func (s *Search) evaluate(id search.NodeID, enough units.Cost) {
	n, l := s.nodes.At(id), s.landmarks
	if s.askPatterns(n, s.state); n.h > enough || n.stage == withoutLMCut && !s.extending.allows(s.Counters().Work) {
		return
	}
	start := l.work
	if l.recall(&s.nodes, id); n.stage == withoutLMCut {
		l.extend(s.ctx, s.state, s.limit-n.g)
		n.ownLandmarks = l.adopt(false)
		n.h, n.stage = max(n.h, l.sum), extended
		s.extending.note(l.sum > s.patterns.Estimate(s.state, 0), l.work-start, s.Counters().Work)
	}
	if n.h > enough || n.stage == settled {
		return
	}
	if start, n.stage = l.work, settled; n.parent != search.NoNode && s.restarting.allows(s.Counters().Work) {
		sum, hmax := l.fromScratch(s.ctx, s.state, s.limit-n.g)
		s.restarting.note(max(sum, hmax) > n.h, l.work-start, s.Counters().Work)
		if n.h = max(n.h, sum, hmax); sum > l.sum {
			n.ownLandmarks = l.adopt(true)
		}
	}
}

func (s *Search) askPatterns(n *node, state ground.FactSet) {
	n.h, n.version = max(n.h, s.patterns.Estimate(state, n.version)), s.patterns.Version()
}

// throttle lets a dear estimate be made while it often beats the cheaper ones, and otherwise now and then.
type throttle struct {
	rate, least float64     // of success lately, and that keeps it open
	due         search.Work // when it lets the next one through, if it is shut
}

const (
	// LM-cut is spared only once the patterns are as strong on most of the states that they let through.
	extendingPays = 0.5
	// Landmarks found afresh serve all of a node's descendants, so a rare success is enough.
	restartingPays = 0.05
	// A gate's rate is of about so many tries, and when shut it lets through one part in so many of all work.
	throttleMemory, throttledShare = 128, 20
)

func (g *throttle) allows(all search.Work) bool { return g.rate >= g.least || all >= g.due }

// note records a try and its work. What was spent while the gate was open does not put off the next sample.
func (g *throttle) note(success bool, work, all search.Work) {
	if g.rate, g.due = g.rate-g.rate/throttleMemory, all+(throttledShare-1)*work; success {
		g.rate += 1.0 / throttleMemory
	}
}

// patternsAreDue gives the patterns a third of the work, which falls towards an eighth in
// a long run, where more of them gain little. A task that takes milliseconds needs none.
func (s *Search) patternsAreDue() bool {
	const headStart, shortRun search.Work = 2_000_000, 3_000_000_000
	all := s.Counters().Work
	return s.counters.Expanded > 0 && s.patterns.CanImprove() && s.patterns.Invested() < min(all/3-headStart, shortRun+all/8)
}
