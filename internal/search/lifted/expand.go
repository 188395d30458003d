package lifted

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/base/hashed"
	"regpocl/internal/ground"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
)

// expansion is what expanding a state reuses.
type expansion struct {
	random   *rand.Rand
	children []child
	objects  []pddl.ObjectID // of the children's calls
	flips    []ground.Fact
}

type child struct {
	pddl.Call
	score int32
	novel width
}

func newRandom(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

const (
	// sampleSize is how many instances of a schema the first round of expansion looks at. Each
	// later round takes four times as many, so a state with millions of successors is no trap.
	sampleSize = 2048
	// workPerInstance bounds a join that finds little, in units of what it was asked to find.
	workPerInstance search.Work = 5000
	// firstChildren is how many successors the first round queues beside the novel ones. Most of the rest never get a turn.
	firstChildren = 8
)

// expand queues successors of the present state, and an edge that stands for any others.
func (s *Search) expand(id search.NodeID, round int8) {
	complete := s.findChildren(sampleSize << (2 * round))
	rest, _ := s.score()
	toDo := s.nodes.At(id).subgoals
	for i := range s.children {
		s.evaluate(&s.children[i], toDo)
	}
	slices.SortStableFunc(s.children, func(a, b child) int { return cmp.Compare(a.score, b.score) })
	for i, c := range s.children {
		if round > 0 || c.novel < nothingNew || s.ranking != nil && i < firstChildren {
			first := ground.ActionID(len(s.calls))
			s.calls = append(s.calls, pddl.Call{Action: c.Action, Args: s.keep(c.Args)})
			s.enqueue(edge{parent: id, first: first, end: first + 1}, c.novel, c.score)
		} else if complete {
			complete, rest = false, c.score
		}
	}
	if !complete {
		s.enqueue(edge{parent: id, round: round + 1}, nothingNew, rest)
	}
	s.counters.Expanded++
	s.counters.Generated += int64(len(s.children))
}

// findChildren lists up to so many calls of each schema that apply, and reports whether that is all, but for twins.
func (s *Search) findChildren(most int) (complete bool) {
	s.updateSymmetry()
	s.children, s.objects, complete = s.children[:0], s.objects[:0], true
	m := join{space: s.space, canonical: true}
	var action pddl.ActionID
	var enough int
	m.visit = func() bool {
		objects := &s.objects
		start := len(*objects)
		*objects = append(*objects, m.b[:s.schemas[action].Arity]...)
		s.children = append(s.children, child{Call: pddl.Call{Action: action, Args: (*objects)[start:]}})
		return len(s.children) < enough
	}
	for action = range pddl.ActionID(len(s.schemas)) {
		for _, m.compiledClause = range s.schemas[action].cases {
			m.b, m.offset, m.until = s.schemas[action].b, s.random.Uint32(), s.work+workPerInstance*search.Work(most)
			enough = len(s.children) + most
			complete = m.run() && complete
		}
	}
	return complete
}

// evaluate scores a successor by what it changes, without going there.
func (s *Search) evaluate(c *child, toDo []literal) {
	s.flips = s.changes(s.flips, c.Call)
	for _, f := range s.flips {
		s.set(f, !s.has(f))
	}
	score, class := s.score()
	for _, f := range s.flips {
		s.set(f, s.has(f))
	}
	done := 0
	for _, l := range toDo {
		if s.meets(l) != slices.Contains(s.flips, l.fact()) {
			done++
		}
	}
	s.work += search.Work(60 + 8*len(toDo))
	c.score, c.novel = score, s.measure(hashed.Mix(hashed.Mix(0, class), uint64(done)))
}

// width is the size of the smallest set of changes that a state is the first of its class to show (Lipovetzky and Geffner, 2017).
type width int32

const (
	newFact width = iota
	newPair
	nothingNew
)

// novelty has a bit for each class with a fact or a pair, which it shares with the few others that hash alike.
type novelty struct{ facts, pairs bitset.Set[sighting] }

type sighting int32

const (
	factBits = 1 << 22
	pairBits = 1 << 26
	// mostPaired is the size of state beyond which pairs take longer than all else.
	mostPaired = 128
)

// measure records the successor that s.flips lead to, and returns its width.
func (s *Search) measure(class uint64) width {
	n, result := &s.novelty, nothingNew
	if n.facts == nil {
		n.facts, n.pairs = bitset.New[sighting](factBits), bitset.New[sighting](pairBits)
	}
	var others []ground.Fact
	if len(s.state) <= mostPaired && s.ranking == nil {
		s.buffer = difference(s.buffer[:0], s.state, s.flips)
		others = s.buffer
	}
	for _, f := range s.flips {
		if s.has(f) {
			continue
		}
		hash := hashed.Mix(class, uint64(f))
		if sight(n.facts, hash%factBits) {
			result = newFact
		}
		// A fact's pairs lie close together, to spare the cache.
		for _, other := range others {
			if sight(n.pairs, (hash+uint64(other))%pairBits) {
				result = min(result, newPair)
			}
		}
		s.work += search.Work(40 + 4*len(others))
	}
	return result
}

func sight(seen bitset.Set[sighting], bit uint64) (isNew bool) {
	isNew = !seen.Has(sighting(bit))
	seen.Add(sighting(bit))
	return isNew
}
