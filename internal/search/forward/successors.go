package forward

import (
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// generator finds the applicable actions. Each is filed under its two preconditions that
// are least likely to hold, so a state looks at few that do not apply.
type generator struct {
	task   *ground.Task
	always []ground.ActionID
	// The folders of fact f are folders[foldersAt[f]:foldersAt[f+1]].
	folders   []folder
	foldersAt []int32
	actions   []ground.ActionID
}

// folder has the actions that share their two rarest preconditions.
type folder struct {
	second     ground.Fact
	start, end int32 // in generator.actions
}

func newGenerator(task *ground.Task) *generator {
	g, facts := &generator{task: task}, len(task.Facts)
	// A fact that holds at the start, or that many actions need, probably holds often.
	uses := make([]int, facts)
	for f := range task.FactsOf(task.Init).All() {
		uses[f] = len(task.Actions)
	}
	var filed []ground.ActionID
	for a := range ground.ActionID(len(task.Actions)) {
		for _, f := range task.Actions[a].Pre {
			uses[f]++
		}
		switch {
		case task.IsUseless(a):
		case len(task.Actions[a].Pre) == 0:
			g.always = append(g.always, a)
		default:
			filed = append(filed, a)
		}
	}
	keys := make([][2]ground.Fact, len(task.Actions))
	for _, a := range filed {
		keys[a] = twoRarest(task.Actions[a].Pre, uses)
	}
	sortBy := func(key int) [][]int32 {
		return ground.ByFact(facts, len(filed), func(i int32) []ground.Fact { return keys[filed[i]][key : key+1] })
	}
	bySecond := make([]ground.ActionID, 0, len(filed))
	for _, i := range slices.Concat(sortBy(1)...) {
		bySecond = append(bySecond, filed[i])
	}
	filed = bySecond
	g.actions, g.foldersAt = make([]ground.ActionID, 0, len(filed)), make([]int32, 1, facts+1)
	for _, places := range sortBy(0) {
		for n, i := range places {
			if second := keys[filed[i]][1]; n == 0 || second != g.folders[len(g.folders)-1].second {
				g.folders = append(g.folders, folder{second: second, start: int32(len(g.actions))})
			}
			g.actions = append(g.actions, filed[i])
			g.folders[len(g.folders)-1].end = int32(len(g.actions))
		}
		g.foldersAt = append(g.foldersAt, int32(len(g.folders)))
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
	work := 0
	for f := range g.task.FactsOf(state).All() {
		first, folders := len(actions), g.folders[g.foldersAt[f]:g.foldersAt[f+1]]
		work += 5 + 2*len(folders)
		for _, folder := range folders {
			if !state.Has(folder.second) {
				continue
			}
			work += 12 * int(folder.end-folder.start)
			for _, a := range g.actions[folder.start:folder.end] {
				if state.HasAll(g.task.Actions[a].Pre) {
					actions = append(actions, a)
				}
			}
		}
		if len(actions) > first+1 { // ties between successors go by the grounder's order
			slices.Sort(actions[first:])
		}
	}
	return actions, search.Work(work)
}
