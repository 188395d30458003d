package lifted

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
	"regpocl/internal/search/bestfirst"
	"regpocl/internal/search/novelty"
)

// expansion generates and evaluates a state's successors. It is partial: a state may have millions
// of them, so each round looks at a larger sample, and queues a deferred edge for the next round.
type expansion struct {
	random   *rand.Rand
	novelty  *novelty.Hashed
	children []child
	objects  []pddl.ObjectID // the arguments of the children's calls
	flips    []ground.Fact   // the facts that the call at hand changes
}

type child struct {
	pddl.Call
	score int32
	width novelty.Width
}

const (
	// sampleSize is how many instances of a schema the first round looks at. Each later round takes four times as many.
	sampleSize = 2048
	// budgetPerInstance bounds a join that finds little, in proportion to what it was asked to find.
	budgetPerInstance search.Work = 5000
	// firstChildren is how many successors the first round queues beside the novel ones. Most of the rest never get a turn.
	firstChildren = 8
	// noveltyBits makes the table of single facts half a megabyte.
	noveltyBits = 1 << 22
	// mostPaired is the size of state beyond which the novelty of pairs takes longer than all else.
	mostPaired = 128
)

func newRandom(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

func newExpansion(seed uint64) expansion {
	return expansion{random: newRandom(seed), novelty: novelty.NewHashed(noveltyBits)}
}

// Expand implements bestfirst.Evaluator. It prefers a lookahead to listing the successors.
func (s *Search) Expand(id search.NodeID, _ bestfirst.Edge) {
	switch {
	case s.isLookingAhead():
		s.continueLookahead(id)
	case s.mayLookAhead():
		s.startLookahead(id)
	default:
		s.expand(id, 0)
	}
}

// Resume implements bestfirst.Evaluator.
func (s *Search) Resume(id search.NodeID, round int) {
	s.moveTo(id)
	s.expand(id, round)
}

// expand queues successors of the current state, and a deferred edge if there are others.
func (s *Search) expand(id search.NodeID, round int) {
	complete := s.findChildren(sampleSize << (2 * round))
	deferredScore, _ := s.score()
	for i := range s.children {
		s.evaluate(&s.children[i], s.nodes.At(id).subgoals)
	}
	slices.SortStableFunc(s.children, func(a, b child) int { return cmp.Compare(a.score, b.score) })
	for i, c := range s.children {
		if round > 0 || c.width < novelty.NothingNew || s.ranking != nil && i < firstChildren {
			s.push(s.nextEdge(id), c.width, c.score)
			s.setCalls(c.Call)
		} else if complete {
			complete = false
			deferredScore = c.score
		}
	}
	if !complete {
		s.push(bestfirst.Deferred(id, round+1), novelty.NothingNew, deferredScore)
	}
	s.loop.Statistics.Expanded++
	s.loop.Statistics.Generated += int64(len(s.children))
}

// findChildren lists up to so many applicable calls of each schema. It reports whether that is all of them, up to symmetry.
func (s *Search) findChildren(most int) (complete bool) {
	s.updateSymmetry()
	s.children, s.objects = s.children[:0], s.objects[:0]
	m := join{space: s.space, canonical: true}
	var action pddl.ActionID
	var enough int
	m.visit = func() bool {
		start := len(s.objects)
		s.objects = append(s.objects, m.b[:s.schemas[action].Arity]...)
		s.children = append(s.children, child{Call: pddl.Call{Action: action, Args: s.objects[start:]}})
		return len(s.children) < enough
	}
	complete = true
	for action = range pddl.ActionID(len(s.schemas)) {
		m.b = s.schemas[action].b
		for _, m.compiledClause = range s.schemas[action].cases {
			m.offset = s.random.Uint32()
			m.until = s.work + budgetPerInstance*search.Work(most)
			enough = len(s.children) + most
			complete = m.run() && complete
		}
	}
	return complete
}

// evaluate scores a successor by what it changes, without generating its state. Its novelty is measured
// among the states that have the same score and meet as many subgoals (Lipovetzky and Geffner, 2017).
func (s *Search) evaluate(c *child, subgoals []literal) {
	s.flips = s.changes(s.flips, c.Call)
	for _, f := range s.flips {
		s.set(f, !s.has(f))
	}
	score, class := s.score()
	for _, f := range s.flips {
		s.set(f, s.has(f))
	}
	met := 0
	for _, l := range subgoals {
		if s.meets(l) != slices.Contains(s.flips, l.fact()) {
			met++
		}
	}
	s.work += search.Work(work.LiftedEvaluation + work.LiftedSubgoalTest*len(subgoals))
	c.score = score
	c.width = s.measureNovelty(hashed.Mix(hashed.Mix(0, class), uint64(met)))
}

// measureNovelty records the successor that s.flips lead to, and returns its width.
func (s *Search) measureNovelty(partition uint64) novelty.Width {
	var others []ground.Fact
	if len(s.state) <= mostPaired && s.ranking == nil {
		s.buffer = symmetricDifference(s.buffer[:0], s.state, s.flips)
		others = s.buffer
	}
	width := novelty.NothingNew
	for _, f := range s.flips {
		if !s.has(f) {
			width = min(width, s.novelty.Measure(partition, f, others))
			s.work += search.Work(work.LiftedNoveltyFact + work.LiftedNoveltyPair*len(others))
		}
	}
	return width
}
