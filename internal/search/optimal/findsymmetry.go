package optimal

import (
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/ground"
	"regpocl/internal/pddl"
	"regpocl/internal/search/optimal/units"
)

// swapProver proves that two objects are interchangeable. It does so on the ground task,
// where static facts and the grounder's pruning have already had their say.
type swapProver struct {
	*symmetry
	costs     []units.Cost
	negations []ground.Negation
	strata    []int // by negation

	elements [][]elementID // by fact
	// known holds the elements by the hash of their code.
	known hashed.Index[elementID]
	// images is the swap at hand, by fact, and identity is none.
	images, identity []ground.Fact
	code, other      []ground.Fact
	// tried is, by element, the last round of proves that found its image.
	tried []int32
	round int32
}

// elementID numbers the elements of a task: its actions, then its rules, its negations and its goals.
type elementID int32

// mostClassesTried is how many classes an object is tried against, which keeps the time linear.
const mostClassesTried = 8

// findSymmetry returns nil if no objects are interchangeable.
func findSymmetry(task *ground.Task, scale units.Scale) *symmetry {
	if scale.Rounded { // costs that differ could pass for equal
		return nil
	}
	w := newSwapProver(task, scale.Costs)
	var classes [][]pddl.ObjectID
	bySignature := map[uint64][]int{}
	for o := range pddl.ObjectID(len(w.name)) {
		if len(w.factsOf[o]) == 0 {
			continue
		}
		task.Source.Poll()
		signature := w.signature(o)
		recent := bySignature[signature][max(len(bySignature[signature])-mostClassesTried, 0):]
		if i := slices.IndexFunc(recent, func(class int) bool { return w.proves(classes[class][0], o) }); i >= 0 {
			classes[recent[i]] = append(classes[recent[i]], o)
		} else {
			bySignature[signature] = append(bySignature[signature], len(classes))
			classes = append(classes, []pddl.ObjectID{o})
		}
	}
	classes = slices.DeleteFunc(classes, func(class []pddl.ObjectID) bool { return len(class) == 1 })
	if len(classes) == 0 {
		return nil
	}
	w.setClasses(classes)
	return w.symmetry
}

func newSwapProver(task *ground.Task, costs []units.Cost) *swapProver {
	w := &swapProver{symmetry: newSymmetry(task), costs: costs}
	for stratum, negations := range task.Negations {
		w.negations = append(w.negations, negations...)
		w.strata = append(w.strata, slices.Repeat([]int{stratum}, len(negations))...)
	}
	for f := range ground.Fact(len(task.Facts)) {
		w.identity = append(w.identity, f)
	}
	w.images = slices.Clone(w.identity)
	elements := len(task.Actions) + len(task.Rules) + len(w.negations) + len(task.Goal)
	w.elements = ground.ByFact(len(task.Facts), elements, func(id elementID) []ground.Fact {
		w.code = w.encode(w.code[:0], id, w.identity)
		return slices.DeleteFunc(w.code, func(f ground.Fact) bool { return f < 0 })
	})
	for id := range elementID(elements) {
		w.code = w.encode(w.code[:0], id, w.identity)
		w.known.Add(codeHash(w.code))
	}
	w.tried = make([]int32, elements)
	return w
}

// signature is a hash that interchangeable objects have in common.
func (w *swapProver) signature(o pddl.ObjectID) (hash uint64) {
	for _, f := range w.factsOf[o] {
		info := &w.task.Facts[f]
		hash += hashed.Mix(predicateHash(info), uint64(len(w.elements[f])))
	}
	return hash
}

// proves reports whether swapping two objects turns each fact into a fact, and each element into an element.
func (w *swapProver) proves(a, b pddl.ObjectID) bool {
	moved := slices.Concat(w.factsOf[a], w.factsOf[b])
	w.name[a], w.name[b] = b, a
	defer func() {
		w.name[a], w.name[b] = a, b
		for _, f := range moved {
			w.images[f] = f
		}
	}()
	for _, f := range moved {
		w.images[f] = w.image(f)
		if w.images[f] == ground.NoFact {
			return false
		}
	}
	w.round++
	for _, f := range moved {
		for _, id := range w.elements[f] {
			if w.tried[id] != w.round && !w.hasImage(id) {
				return false
			}
			w.tried[id] = w.round
		}
	}
	return true
}

func (w *swapProver) hasImage(id elementID) bool {
	w.code = w.encode(w.code[:0], id, w.images)
	return w.known.Find(codeHash(w.code), func(other elementID) bool {
		w.other = w.encode(w.other[:0], other, w.identity)
		return slices.Equal(w.code, w.other)
	}) >= 0
}

func codeHash(code []ground.Fact) (hash uint64) {
	for _, f := range code {
		hash = hashed.Mix(hash, uint64(f))
	}
	return hash
}

// encode writes out an element with its facts renamed, so that elements which do the same read the same.
// The entries that are not facts are negative: the kind of element, a cost or a stratum, and the end of a list.
func (w *swapProver) encode(code []ground.Fact, id elementID, images []ground.Fact) []ground.Fact {
	const action, rule, negation, goal = -1, -2, -3, -4
	t, i := w.task, int(id)
	if i < len(t.Actions) {
		a := &t.Actions[i]
		code = encodeLists(append(code, action, ^ground.Fact(w.costs[i])), images, a.Pre, a.Add, a.Del)
		effects := make([][]ground.Fact, len(a.Effects))
		for k, e := range a.Effects {
			effects[k] = encodeLists(nil, images, e.Cond, e.Add, e.Del)
		}
		slices.SortFunc(effects, slices.Compare)
		for _, e := range effects {
			code = append(code, e...)
		}
		return code
	}
	i -= len(t.Actions)
	if i < len(t.Rules) {
		return encodeLists(append(code, rule, images[t.Rules[i].Head]), images, t.Rules[i].Body)
	}
	i -= len(t.Rules)
	if i < len(w.negations) {
		return append(code, negation, ^ground.Fact(w.strata[i]), images[w.negations[i].Fact], images[w.negations[i].Of])
	}
	return append(code, goal, images[t.Goal[i-len(w.negations)]])
}

func encodeLists(code, images []ground.Fact, lists ...[]ground.Fact) []ground.Fact {
	for _, list := range lists {
		start := len(code)
		for _, f := range list {
			code = append(code, images[f])
		}
		slices.Sort(code[start:])
		code = append(code, ground.NoFact)
	}
	return code
}
