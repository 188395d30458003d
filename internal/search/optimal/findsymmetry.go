package optimal

import (
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/ground"
	"regpocl/internal/pddl"
	"regpocl/internal/search/optimal/units"
)

// partID numbers the parts of a task: its actions, then its rules, its negations and its goals.
type partID int32

// swaps proves that two objects are interchangeable. It does so on the ground task,
// where static facts and the grounder's pruning have already had their say.
type swaps struct {
	*symmetry
	costs     []units.Cost
	negations []ground.Negation
	strata    []int // by negation

	parts [][]partID // by fact
	// known holds the parts by the hash of their spelling.
	known hashed.Index[partID]
	// images is the swap at hand, by fact, and identity is none.
	images, identity []ground.Fact
	text, other      []ground.Fact
	// tried is, by part, the last round of proves that found its image.
	tried []int32
	round int32
}

// mostRivals is how many classes an object is tried against, which keeps the time linear.
const mostRivals = 8

// findSymmetry returns nil if no objects are interchangeable.
func findSymmetry(task *ground.Task, scale units.Scale) *symmetry {
	if scale.Rounded { // costs that differ could pass for equal
		return nil
	}
	w := newSwaps(task, scale.Costs)
	var classes [][]pddl.ObjectID
	rivals := map[uint64][]int{}
	for o := range pddl.ObjectID(len(w.name)) {
		if len(w.factsOf[o]) == 0 {
			continue
		}
		task.Source.Poll()
		look := w.look(o)
		recent := rivals[look][max(len(rivals[look])-mostRivals, 0):]
		if i := slices.IndexFunc(recent, func(class int) bool { return w.proves(classes[class][0], o) }); i >= 0 {
			classes[recent[i]] = append(classes[recent[i]], o)
		} else {
			rivals[look], classes = append(rivals[look], len(classes)), append(classes, []pddl.ObjectID{o})
		}
	}
	if classes = slices.DeleteFunc(classes, func(class []pddl.ObjectID) bool { return len(class) == 1 }); len(classes) == 0 {
		return nil
	}
	w.setClasses(classes)
	return w.symmetry
}

func newSwaps(task *ground.Task, costs []units.Cost) *swaps {
	w := &swaps{symmetry: newSymmetry(task), costs: costs}
	for stratum, negations := range task.Negations {
		w.negations, w.strata = append(w.negations, negations...), append(w.strata, slices.Repeat([]int{stratum}, len(negations))...)
	}
	for f := range ground.Fact(len(task.Facts)) {
		w.identity = append(w.identity, f)
	}
	w.images = slices.Clone(w.identity)
	parts := len(task.Actions) + len(task.Rules) + len(w.negations) + len(task.Goal)
	w.parts = ground.ByFact(len(task.Facts), parts, func(id partID) []ground.Fact {
		w.text = w.spell(w.text[:0], id, w.identity)
		return slices.DeleteFunc(w.text, func(f ground.Fact) bool { return f < 0 })
	})
	for id := range partID(parts) {
		w.text = w.spell(w.text[:0], id, w.identity)
		w.known.Add(textHash(w.text))
	}
	w.tried = make([]int32, parts)
	return w
}

// look is a hash that interchangeable objects have in common.
func (w *swaps) look(o pddl.ObjectID) (hash uint64) {
	for _, f := range w.factsOf[o] {
		info := &w.task.Facts[f]
		hash += hashed.Mix(predicateHash(info), uint64(len(w.parts[f])))
	}
	return hash
}

// proves reports whether swapping two objects turns each fact into a fact, and each part into a part.
func (w *swaps) proves(a, b pddl.ObjectID) bool {
	moved := slices.Concat(w.factsOf[a], w.factsOf[b])
	w.name[a], w.name[b] = b, a
	defer func() {
		w.name[a], w.name[b] = a, b
		for _, f := range moved {
			w.images[f] = f
		}
	}()
	for _, f := range moved {
		if w.images[f] = w.image(f); w.images[f] == ground.NoFact {
			return false
		}
	}
	w.round++
	for _, f := range moved {
		for _, id := range w.parts[f] {
			if w.tried[id] != w.round && !w.hasImage(id) {
				return false
			}
			w.tried[id] = w.round
		}
	}
	return true
}

func (w *swaps) hasImage(id partID) bool {
	w.text = w.spell(w.text[:0], id, w.images)
	return w.known.Find(textHash(w.text), func(other partID) bool {
		w.other = w.spell(w.other[:0], other, w.identity)
		return slices.Equal(w.text, w.other)
	}) >= 0
}

func textHash(text []ground.Fact) (hash uint64) {
	for _, f := range text {
		hash = hashed.Mix(hash, uint64(f))
	}
	return hash
}

// spell writes out a part with its facts renamed, so that parts which do the same read the same.
// What is no fact is negative: the kind of part, a cost or a stratum, and the end of a list.
func (w *swaps) spell(text []ground.Fact, id partID, images []ground.Fact) []ground.Fact {
	const action, rule, negation, goal = -1, -2, -3, -4
	t, i := w.task, int(id)
	if i < len(t.Actions) {
		a := &t.Actions[i]
		text = spellLists(append(text, action, ^ground.Fact(w.costs[i])), images, a.Pre, a.Add, a.Del)
		effects := make([][]ground.Fact, len(a.Effects))
		for k, e := range a.Effects {
			effects[k] = spellLists(nil, images, e.Cond, e.Add, e.Del)
		}
		slices.SortFunc(effects, slices.Compare)
		for _, e := range effects {
			text = append(text, e...)
		}
		return text
	}
	if i -= len(t.Actions); i < len(t.Rules) {
		return spellLists(append(text, rule, images[t.Rules[i].Head]), images, t.Rules[i].Body)
	}
	if i -= len(t.Rules); i < len(w.negations) {
		return append(text, negation, ^ground.Fact(w.strata[i]), images[w.negations[i].Fact], images[w.negations[i].Of])
	}
	return append(text, goal, images[t.Goal[i-len(w.negations)]])
}

func spellLists(text, images []ground.Fact, lists ...[]ground.Fact) []ground.Fact {
	for _, list := range lists {
		start := len(text)
		for _, f := range list {
			text = append(text, images[f])
		}
		slices.Sort(text[start:])
		text = append(text, ground.NoFact)
	}
	return text
}
