package forward

// This file has the successor generator.

import (
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// generator finds the applicable actions. Each is filed under its two preconditions that
// are least likely to hold, so a state looks at few that do not apply.
type generator struct {
	task   *ground.Task
	always []ground.ActionID
	// The buckets of fact f are buckets[bucketsAt[f]:bucketsAt[f+1]].
	buckets   []bucket
	bucketsAt []int32
	actions   []ground.ActionID
}

// bucket has the actions that share their two rarest preconditions.
type bucket struct {
	second     ground.Fact
	start, end int32 // in generator.actions
}

func newGenerator(task *ground.Task) *generator {
	g := &generator{task: task}
	facts := len(task.Facts)
	// A fact that holds at the start, or that many actions need, probably holds often.
	uses := make([]int, facts)
	for f := range task.FactsOf(task.Init).All() {
		uses[f] = len(task.Actions)
	}
	for a := range ground.ActionID(len(task.Actions)) {
		for _, f := range task.Actions[a].Pre {
			uses[f]++
		}
		switch {
		case task.IsUseless(a):
		case len(task.Actions[a].Pre) == 0:
			g.always = append(g.always, a)
		default:
			g.actions = append(g.actions, a)
		}
	}
	keys := make([][2]ground.Fact, len(task.Actions))
	for _, a := range g.actions {
		keys[a] = twoRarest(task.Actions[a].Pre, uses)
	}
	// This is a radix sort: by the second key, and then by the first.
	for _, key := range []int{1, 0} {
		places := ground.ByFact(facts, len(g.actions), func(i int32) []ground.Fact { return keys[g.actions[i]][key : key+1] })
		sorted := make([]ground.ActionID, len(g.actions))
		for to, from := range slices.Concat(places...) {
			sorted[to] = g.actions[from]
		}
		g.actions = sorted
	}
	g.bucketsAt = make([]int32, facts+1)
	for i, a := range g.actions {
		if i == 0 || keys[a] != keys[g.actions[i-1]] {
			g.buckets = append(g.buckets, bucket{second: keys[a][1], start: int32(i)})
			g.bucketsAt[keys[a][0]+1]++
		}
		g.buckets[len(g.buckets)-1].end = int32(i + 1)
	}
	for f := range facts {
		g.bucketsAt[f+1] += g.bucketsAt[f]
	}
	return g
}

// twoRarest gives the same fact twice if there is only one.
func twoRarest(facts []ground.Fact, uses []int) [2]ground.Fact {
	first, second := facts[0], facts[0]
	for _, f := range facts[1:] {
		if uses[f] < uses[first] {
			first, second = f, first
		} else if second == first || uses[f] < uses[second] {
			second = f
		}
	}
	return [2]ground.Fact{first, second}
}

// generate appends the actions that apply in state.
func (g *generator) generate(actions []ground.ActionID, state ground.FactSet) ([]ground.ActionID, search.Work) {
	actions = append(actions, g.always...)
	spent := 0
	for f := range g.task.FactsOf(state).All() {
		first := len(actions)
		buckets := g.buckets[g.bucketsAt[f]:g.bucketsAt[f+1]]
		spent += work.SuccessorFact + work.SuccessorBucket*len(buckets)
		for _, bucket := range buckets {
			if !state.Has(bucket.second) {
				continue
			}
			spent += work.SuccessorAction * int(bucket.end-bucket.start)
			for _, a := range g.actions[bucket.start:bucket.end] {
				if state.HasAll(g.task.Actions[a].Pre) {
					actions = append(actions, a)
				}
			}
		}
		if len(actions) > first+1 { // ties between successors go by the grounder's order
			slices.Sort(actions[first:])
		}
	}
	return actions, search.Work(spent)
}
