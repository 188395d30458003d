package forward

// This file has greedy best-first search by a learned ranking, with partial expansion.

import (
	"cmp"
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/bestfirst"
	"regpocl/internal/search/novelty"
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

const (
	// firstChildren is how many successors are queued at first. Most of the rest never get a turn.
	firstChildren = 8
	// stageGrowth is the factor by which each later stage of an expansion raises that number.
	stageGrowth = 4
	// sampleSize is how many successors are scored at first, where there are far more. They
	// are then mostly alike, so one of a sample is likely to be as good as any.
	sampleSize = 2048
	// Scores within a quarter of a step share a partition for novelty, and those within a 64th tie in the queues.
	partitionShift, tieShift = 8, 4
	// The novelty table has room for each fact in some thousands of partitions, up to 8 MB.
	noveltyBitsPerFact, maxNoveltyBits = 4096, 1 << 26
	// stepsPerGoal is a guess at what each missing goal will take.
	stepsPerGoal = 4
)

// NewRankedGreedy starts a search that scores each successor by the few facts that change, and builds only those
// that it expands. Every other turn goes to a successor that is the first of its score to add some fact, which
// gets it over plateaus and out of local minima, where a learned ranking knows no way. The filter may be nil.
func NewRankedGreedy(task *ground.Task, ranking Ranking, filter Filter) *Search {
	r := &ranked{
		stateSpace: newStateSpace(task, filter), open: bestfirst.NewEdgeList(2), ranking: ranking, goal: task.NewFactSet(),
		novelty: novelty.NewHashed(min(noveltyBitsPerFact*(len(task.Facts)+1), maxNoveltyBits)),
	}
	r.goal.AddAll(task.Goal)
	r.pruneDominated()
	r.loop.Config = bestfirst.Config{
		Space: r.stateSpace, Evaluator: r, Open: r.open,
		Work: func() search.Work { return r.Work + r.open.Work + ranking.Work() },
	}
	r.open.Push(bestfirst.Root, 0, bestfirst.Absent)
	return &Search{&r.loop, r.goals}
}

type ranked struct {
	*stateSpace
	open         *bestfirst.EdgeList // a queue of all edges, and one of the novel ones
	ranking      Ranking
	novelty      *novelty.Hashed
	goal         ground.FactSet
	initialScore int64

	changes  []ground.Fact
	children []child
}

type child struct {
	edge    bestfirst.Edge
	score   int64
	isNovel bool
}

// Expand queues only the best of a sample of many successors, if that one is half a step forward.
func (r *ranked) Expand(node search.NodeID, edge bestfirst.Edge) {
	r.loop.Statistics.Expanded++
	r.ranking.Become(r.state)
	score := r.ranking.Score()
	if edge == bestfirst.Root {
		r.initialScore = score
	}
	r.noteProgress(score)
	stride := len(r.findApplicable(r.state)) / sampleSize
	if stride > 1 {
		// An odd stride is less likely to fall in step with the order of the actions.
		if solved := r.scoreChildren(node, stride|1); solved {
			return
		}
		if best := r.children[0]; best.score <= score-Unit/2 {
			r.push(best)
			r.push(child{edge: bestfirst.Deferred(node, 0), score: score})
			r.loop.Statistics.Generated++
			return
		}
	}
	r.queueMore(node, 0)
}

// Resume goes on with a node of whose best successors so many have been queued.
func (r *ranked) Resume(node search.NodeID, queued int) {
	copy(r.state, r.State(node))
	r.ranking.Become(r.state)
	r.findApplicable(r.state)
	r.queueMore(node, queued)
}

// queueMore queues the next best successors and the novel ones, and defers the rest.
func (r *ranked) queueMore(node search.NodeID, queued int) {
	if solved := r.scoreChildren(node, 1); solved {
		return
	}
	enough := max(firstChildren, stageGrowth*queued)
	for i, c := range r.children[queued:] {
		if c.isNovel || queued+i < enough {
			r.push(c)
			r.loop.Statistics.Generated++
		}
	}
	if enough < len(r.children) {
		r.push(child{edge: bestfirst.Deferred(node, enough), score: r.children[enough].score})
	}
}

// scoreChildren sets r.children to every so many of r.applicable, best first, unless one solves the task.
func (r *ranked) scoreChildren(node search.NodeID, stride int) (solved bool) {
	missing := r.missingGoals()
	r.children = r.children[:0]
	for i := 0; i < len(r.applicable); i += stride {
		edge := bestfirst.Edge{Parent: node, Action: r.applicable[i]}
		r.changes = r.Changes(r.changes[:0], edge.Action, r.state, r.next)
		if r.goalsGained() == missing && r.filter == nil {
			r.loop.SolveBy(edge)
			return true
		}
		r.children = append(r.children, r.score(edge))
	}
	slices.SortFunc(r.children, func(a, b child) int { return cmp.Or(cmp.Compare(a.score, b.score), int(a.edge.Action-b.edge.Action)) })
	r.Work += search.Work(len(r.state) + work.RankedChild*len(r.children))
	return false
}

// score has the ranking make r.changes and take them back.
func (r *ranked) score(edge bestfirst.Edge) child {
	for _, f := range r.changes {
		r.ranking.Set(f, !r.state.Has(f))
	}
	c := child{edge: edge, score: r.ranking.Score()}
	partition := hashed.Mix(0, uint64(c.score>>partitionShift))
	for _, f := range r.changes {
		r.ranking.Set(f, r.state.Has(f))
		if !r.state.Has(f) && r.novelty.Measure(partition, f, nil) == novelty.NewFact {
			c.isNovel = true
		}
	}
	r.Work += search.Work(work.RankedChange * len(r.changes))
	return c
}

// push ranks by score, and then novel successors first.
func (r *ranked) push(c child) {
	const zero = 1 << 29 // the middle of the range, since a score may be negative
	key := 2 * int32(min(max(zero+c.score>>tieShift, 0), 2*zero-1))
	if c.isNovel {
		r.open.Push(c.edge, key, key)
	} else {
		r.open.Push(c.edge, key+1, bestfirst.Absent)
	}
	r.Work += work.RankedPush
}

func (r *ranked) missingGoals() int { return len(r.task.Goal) - r.goal.Shared(r.state) }

// goalsGained is how many more goals hold after r.changes.
func (r *ranked) goalsGained() (goals int) {
	for _, f := range r.changes {
		if r.goal.Has(f) && r.state.Has(f) {
			goals--
		} else if r.goal.Has(f) {
			goals++
		}
	}
	return goals
}

// noteProgress counts the fall in score as steps done, since a plan may win all its goals near its end.
func (r *ranked) noteProgress(score int64) {
	done := float64(max(r.initialScore-score, 0)) / Unit
	left := stepsPerGoal * float64(max(r.missingGoals(), 1))
	r.loop.Statistics.Progress = max(r.loop.Statistics.Progress, done/(done+left))
}
