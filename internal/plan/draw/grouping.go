package draw

import (
	"slices"
	"strings"

	"regpocl/internal/pddl"
	"regpocl/internal/plan"
)

// A grouping deals the steps into the page's lanes: one lane for each object of a type, or for each action.
type grouping struct {
	Name string `json:"name"`
	// Word says, for each step, which of its words names its lane, or is noLane.
	Word []int `json:"word"`
}

const noLane = -1

func words(s plan.Step) []string { return append([]string{s.Action}, s.Args...) }

// groupings lists the different ways to group the steps, and picks the clearest type. Failing any, it picks the actions.
func groupings(p *plan.Plan, task *pddl.Task) (all []grouping, best int) {
	for _, t := range objectTypes(task) {
		g := byType(p, task, t)
		used := slices.ContainsFunc(g.Word, func(w int) bool { return w != noLane })
		if used && !slices.ContainsFunc(all, func(other grouping) bool { return slices.Equal(other.Word, g.Word) }) {
			all = append(all, g)
		}
	}
	all = append(all, grouping{Name: "action", Word: make([]int, len(p.Steps))})
	scores := make([]float64, len(all))
	for i, g := range all[:len(all)-1] {
		scores[i] = g.clarity(p)
		if g.Name == task.Types[0].Name {
			scores[i] /= 2 // lanes of all sorts of object say less than those of one type
		}
	}
	return all, slices.Index(scores, slices.Max(scores))
}

// objectTypes lists the declared types, the widest last. In a domain without any, the
// predicates of one argument that nothing changes do their job, as in (truck t1).
func objectTypes(task *pddl.Task) []pddl.Type {
	types := slices.DeleteFunc(slices.Clone(task.Types), func(t pddl.Type) bool { return strings.HasPrefix(t.Name, "(either ") })
	if len(types) == 1 {
		types = append(types, staticTypes(task)...)
	}
	types = append(types[1:], types[0]) // object, after any type that is as wide
	slices.SortStableFunc(types, func(a, b pddl.Type) int { return len(a.Members) - len(b.Members) })
	return types
}

func staticTypes(task *pddl.Task) []pddl.Type {
	changes := make([]bool, len(task.Predicates))
	note := func(e pddl.Effect) {
		for _, atom := range slices.Concat(e.Add, e.Del) {
			changes[atom.Predicate] = true
		}
	}
	for _, action := range task.Actions {
		for _, e := range action.Effects {
			note(e)
		}
		for i := 0; action.Durative != nil && i < len(action.Durative.EndEffects); i++ {
			note(action.Durative.EndEffects[i].Effect)
		}
	}
	for _, l := range task.TimedLiterals {
		changes[l.Atom.Predicate] = true
	}
	types := make([]pddl.Type, len(task.Predicates))
	for _, atom := range task.Init {
		if len(atom.Args) == 1 && !changes[atom.Predicate] {
			t := &types[atom.Predicate]
			t.Name = task.Predicates[atom.Predicate].Name
			t.Members = append(t.Members, atom.Args[0].Object)
		}
	}
	return slices.DeleteFunc(types, func(t pddl.Type) bool { return t.Members == nil })
}

// byType puts each step in the lane of its first argument of a type.
func byType(p *plan.Plan, task *pddl.Task, t pddl.Type) grouping {
	members := map[string]bool{}
	for _, object := range t.Members {
		members[task.Objects[object].Name] = true
	}
	g := grouping{Name: t.Name, Word: make([]int, len(p.Steps))}
	for i, step := range p.Steps {
		g.Word[i] = noLane
		if arg := slices.IndexFunc(step.Args, func(name string) bool { return members[name] }); arg >= 0 {
			g.Word[i] = arg + 1
		}
	}
	return g
}

// clarity is high if each lane tells a story of its own. It is the modularity of the lanes: the share of
// causal links that stay in one, less the share that chance would give, so that a single lane earns nothing.
// That is scaled down for steps without a lane, and for more lanes than a screen can label.
func (g grouping) clarity(p *plan.Plan) float64 {
	const fewLanes = 20
	laneOf, ends, placed := make([]string, len(p.Steps)), map[string]int{}, 0
	for i, w := range g.Word {
		if w != noLane {
			laneOf[i] = words(p.Steps[i])[w]
			ends[laneOf[i]] = 0
			placed++
		}
	}
	lanes, links, inside := len(ends), 0, 0
	for _, l := range p.Links {
		if isStep(l.From) && isStep(l.To) && l.From != l.To {
			from, to := laneOf[l.From], laneOf[l.To]
			ends[from]++
			ends[to]++
			links++
			if from == to {
				inside++
			}
		}
	}
	squares := 0
	for _, n := range ends {
		squares += n * n
	}
	modularity := float64(4*inside*links-squares) / float64(max(1, 4*links*links))
	return modularity * float64(placed) / float64(len(p.Steps)) * min(1, fewLanes/float64(lanes))
}
