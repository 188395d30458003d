package forward

import (
	"cmp"
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/base/hashed"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// Ranking scores a state that it follows change by change. Lower is better.
type Ranking interface {
	Become(state ground.FactSet)
	Set(f ground.Fact, holds bool)
	// Score is in 1/Unit of an average step.
	Score() int64
	Work() search.Work
}

// Unit is an average step's worth of score.
const Unit = 1024

// RankedGreedy is a greedy best-first search by a Ranking. It scores each successor by the
// few facts that change, and builds only those that it expands. Every other turn goes
// to a successor that is the first of its score to add some fact, which gets it over
// plateaus and out of dips, where a learned ranking knows no way.
type RankedGreedy struct {
	task    *ground.Task
	space   *Space
	ranking Ranking
	goals   ground.FactSet
	seen    bitset.Set[sighting]

	nodes  search.Store[edge] // expanded
	edges  search.Store[edge] // queued
	queues [2]search.Queue    // all, and the novel ones
	turn   int
	first  int64 // the initial state's score

	state, next ground.FactSet
	applicable  []ground.ActionID
	changes     []ground.Fact
	children    []child
	last        edge
	counters    search.Counters
}

type child struct {
	action ground.ActionID
	score  int64
	novel  bool
}

// In an edge, afterSample stands for all of the parent's successors, and n less for all but the best n.
const afterSample ground.ActionID = -1

// sighting stands for a pair of a score and a fact, and for the few others that hash alike.
type sighting int32

// firstChildren is how many successors are queued at first. Most of the rest never get a turn.
const firstChildren = 8

// Scores within a class count as one for novelty, and those within a tie as one in the queues.
const (
	classBits = 8 // a quarter of a step
	tieBits   = 4
)

// NewRankedGreedy starts a search at the initial state. The filter may be nil.
func NewRankedGreedy(task *ground.Task, ranking Ranking, filter Filter) *RankedGreedy {
	r := &RankedGreedy{
		task: task, space: NewSpace(task), ranking: ranking, goals: task.NewFactSet(), next: task.NewFactSet(),
		seen: bitset.New[sighting](min(4096*(len(task.Facts)+1), 1<<26)),
	}
	r.goals.AddAll(task.Goal)
	r.state, r.space.filter = r.space.Initial(), filter
	r.space.dropDominated()
	r.queues[0].Push(r.edges.Add(edge{search.NoNode, 0}), 0)
	return r
}

// Counters implements search.Engine.
func (r *RankedGreedy) Counters() search.Counters {
	r.counters.Work = r.space.Work + r.ranking.Work()
	return r.counters
}

// Solution implements search.Engine.
func (r *RankedGreedy) Solution() []ground.ActionID { return trace(r.last, r.edgeOf) }

func (r *RankedGreedy) edgeOf(id search.NodeID) edge { return *r.nodes.At(id) }

// Step expands one state.
func (r *RankedGreedy) Step() search.Status {
	if r.turn = 1 - r.turn; r.queues[r.turn].Len() == 0 {
		r.turn = 1 - r.turn
	}
	if r.queues[r.turn].Len() == 0 {
		return r.space.exhausted()
	}
	queued, _ := r.queues[r.turn].Pop()
	e := *r.edges.At(queued)
	r.space.Work += 200
	if e.action < 0 {
		copy(r.state, r.space.State(e.parent))
		r.ranking.Become(r.state)
		r.applicable = r.space.Applicable(r.applicable[:0], r.state)
		return r.queueMore(e.parent, int(afterSample-e.action))
	}
	if e.parent != search.NoNode {
		r.space.Apply(e.action, r.space.State(e.parent), r.state)
	}
	at := r.space.arrive(r.state, e, r.edgeOf)
	if !at.isNew {
		return search.Running
	}
	if r.nodes.Add(e); r.state.HasAll(r.task.Goal) {
		r.last = e
		return search.Solved
	}
	r.counters.Expanded++
	return r.expand(at.node)
}

// sampleSize is how many successors are scored at first, where there are far more. They
// are then mostly alike, so one of a sample is likely to be as good as any.
const sampleSize = 2048

// expand queues some successors of r.state: the first time, those of a sample if one of them is a step forward.
func (r *RankedGreedy) expand(id search.NodeID) search.Status {
	r.ranking.Become(r.state)
	score := r.ranking.Score()
	r.noteProgress(id, score)
	r.applicable = r.space.Applicable(r.applicable[:0], r.state)
	if stride := len(r.applicable) / sampleSize; stride > 1 {
		if r.assessAll(id, stride|1) {
			return search.Solved
		}
		if best := r.children[0]; best.score <= score-Unit/2 {
			r.enqueue(id, best)
			r.enqueue(id, child{action: afterSample, score: score})
			r.counters.Generated++
			return search.Running
		}
	}
	return r.queueMore(id, 0)
}

// assessAll sets r.children to every so many of r.applicable, best first, unless one solves the task.
func (r *RankedGreedy) assessAll(id search.NodeID, stride int) (solved bool) {
	missing := r.missing()
	r.children = r.children[:0]
	for i := 0; i < len(r.applicable); i += stride {
		a := r.applicable[i]
		r.changes = r.space.Changes(r.changes[:0], a, r.state, r.next)
		if r.gain() == missing && r.space.filter == nil {
			r.last = edge{id, a}
			return true
		}
		r.children = append(r.children, r.assess(a))
	}
	slices.SortFunc(r.children, func(a, b child) int { return cmp.Or(cmp.Compare(a.score, b.score), int(a.action-b.action)) })
	r.space.Work += search.Work(len(r.state) + 60*len(r.children))
	return false
}

func (r *RankedGreedy) missing() int { return len(r.task.Goal) - r.goals.Shared(r.state) }

// queueMore goes on with r.applicable, of which so many of the best have been queued.
func (r *RankedGreedy) queueMore(id search.NodeID, queued int) search.Status {
	if r.assessAll(id, 1) {
		return search.Solved
	}
	enough := max(firstChildren, 4*queued)
	for i, c := range r.children[queued:] {
		if c.novel || queued+i < enough {
			r.enqueue(id, c)
			r.counters.Generated++
		}
	}
	if enough < len(r.children) {
		r.enqueue(id, child{action: afterSample - ground.ActionID(enough), score: r.children[enough].score})
	}
	return search.Running
}

// stepsPerGoal is a guess at what each missing goal will take.
const stepsPerGoal = 4

// noteProgress counts the fall in score as steps done, since a plan may win all its goals near its end.
func (r *RankedGreedy) noteProgress(id search.NodeID, score int64) {
	if id == 0 {
		r.first = score
	}
	done := float64(max(r.first-score, 0)) / Unit
	r.counters.Progress = max(r.counters.Progress, done/(done+stepsPerGoal*float64(max(r.missing(), 1))))
}

// gain is how many more goals hold after r.changes.
func (r *RankedGreedy) gain() (goals int) {
	for _, f := range r.changes {
		if r.goals.Has(f) && r.state.Has(f) {
			goals--
		} else if r.goals.Has(f) {
			goals++
		}
	}
	return goals
}

func (r *RankedGreedy) assess(a ground.ActionID) child {
	for _, f := range r.changes {
		r.ranking.Set(f, !r.state.Has(f))
	}
	c := child{action: a, score: r.ranking.Score()}
	class := hashed.Mix(0, uint64(c.score>>classBits))
	for _, f := range r.changes {
		r.ranking.Set(f, r.state.Has(f))
		if !r.state.Has(f) {
			s := sighting(hashed.Mix(class, uint64(f)) % uint64(64*len(r.seen)))
			c.novel = c.novel || !r.seen.Has(s)
			r.seen.Add(s)
		}
	}
	r.space.Work += search.Work(15 * len(r.changes))
	return c
}

// enqueue ranks by score, then novel successors first, then the oldest.
func (r *RankedGreedy) enqueue(parent search.NodeID, c child) {
	id := r.edges.Add(edge{parent, c.action})
	value := 2 * int32(min(max(c.score>>tieBits+1<<29, 0), 1<<30-1))
	if c.novel {
		r.queues[1].Push(id, search.OldestFirst(value, id))
	} else {
		value++
	}
	r.queues[0].Push(id, search.OldestFirst(value, id))
	r.space.Work += 60
}
