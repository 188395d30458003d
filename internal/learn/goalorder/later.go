package goalorder

import (
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/ground"
	"regpocl/internal/ground/mutex"
)

// Later lists, for each of the task's goals, those that should wait for it: by the
// rules, and by the orders that the task itself implies. An order that would close
// a cycle is left out, so earlier rules prevail over later ones.
func Later(task *ground.Task, rules []Rule) [][]int {
	g := graph{later: make([][]int, len(task.Goal)), seen: bitset.New[int32](len(task.Goal))}
	if len(rules) > 0 {
		pairs := make(map[Rule][][2]int, len(rules))
		for _, rule := range rules {
			pairs[rule] = nil
		}
		eachRelated(task, func(first, then int, rule Rule) {
			if list, wanted := pairs[rule]; wanted {
				pairs[rule] = append(list, [2]int{first, then})
			}
		})
		for _, rule := range rules {
			for _, pair := range pairs[rule] {
				g.add(pair[0], pair[1])
			}
		}
	}
	for first, later := range mutex.StrictGoalOrder(task) {
		for _, then := range later {
			g.add(first, then)
		}
	}
	return g.later
}

type graph struct {
	later [][]int
	seen  bitset.Set[int32]
}

func (g *graph) add(first, then int) {
	clear(g.seen)
	if !slices.Contains(g.later[first], then) && !g.reaches(then, first) {
		g.later[first] = append(g.later[first], then)
	}
}

// reaches reports whether a path leads from one goal to another.
func (g *graph) reaches(from, to int) bool {
	if g.seen.Has(int32(from)) {
		return false
	}
	g.seen.Add(int32(from))
	return from == to || slices.ContainsFunc(g.later[from], func(next int) bool { return g.reaches(next, to) })
}
