package optimal

import (
	"cmp"
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/base/hashed"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/ground/query"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
)

// symmetry knows classes of interchangeable objects, such as two trucks: renaming them maps the
// actions, the rules and the goal onto themselves. It then changes no state's distance from the goal.
type symmetry struct {
	task     *ground.Task
	classes  [][]pddl.ObjectID
	movable  ground.FactSet    // the basic facts that name an object of a class
	factsOf  [][]ground.Fact   // by object
	objects  [][]pddl.ObjectID // by action, filled in on demand
	previous []pddl.ObjectID   // by object: the symmetric object before it in the state at hand, or noObject

	atoms query.Tuples[atomHead, ground.Fact]
	// name is the renaming at hand, by object. Between uses it renames nothing.
	name []pddl.ObjectID
	args []pddl.ObjectID

	// An object's colour is a hash of what a state says of it, whatever its name.
	plain, colour, next []uint64
	facts               []ground.Fact
	sorted              []pddl.ObjectID
}

func newSymmetry(task *ground.Task) *symmetry {
	objects := len(task.Source.Objects)
	y := &symmetry{task: task, movable: task.NewFactSet(), colour: make([]uint64, objects), next: make([]uint64, objects)}
	y.factsOf, y.previous = make([][]ground.Fact, objects), slices.Repeat([]pddl.ObjectID{noObject}, objects)
	for o := range pddl.ObjectID(objects) {
		y.name, y.plain = append(y.name, o), append(y.plain, uint64(o))
	}
	for f := range task.Facts {
		info := &task.Facts[f]
		if _, isNew := y.atoms.Intern(headOf(info), info.Args); !isNew {
			y.atoms.Intern(^atomHead(f), nil) // disjunctions look alike and are never looked up, but each must take its id
		}
		for _, o := range info.Args {
			y.factsOf[o] = append(y.factsOf[o], ground.Fact(f))
		}
	}
	return y
}

// atomHead packs a fact's predicate and its kind, which fits in a byte.
type atomHead int32

func headOf(info *ground.FactInfo) atomHead { return atomHead(info.Predicate)<<8 | atomHead(info.Kind) }

func predicateHash(info *ground.FactInfo) uint64 {
	return hashed.Mix(uint64(info.Kind)<<32, uint64(info.Predicate))
}

// image returns a fact under the renaming, or NoFact if the task has no such fact.
func (y *symmetry) image(f ground.Fact) ground.Fact {
	info := &y.task.Facts[f]
	y.args = y.args[:0]
	for _, o := range info.Args {
		y.args = append(y.args, y.name[o])
	}
	if slices.Equal(y.args, info.Args) {
		return f
	}
	return y.atoms.Find(headOf(info), y.args)
}

// setClasses prepares to normalise states.
func (y *symmetry) setClasses(classes [][]pddl.ObjectID) {
	y.classes, y.objects = classes, make([][]pddl.ObjectID, len(y.task.Actions))
	inClass := make([]bool, len(y.name))
	for _, class := range classes {
		for _, o := range class {
			inClass[o], y.plain[o] = true, uint64(class[0])
		}
	}
	for f := range ground.Fact(y.task.Basic) {
		if slices.ContainsFunc(y.task.Facts[f].Args, func(o pddl.ObjectID) bool { return inClass[o] }) {
			y.movable.Add(f)
		}
	}
}

// normalise sets form to a state's basic facts, with the objects of each class renamed in the order of
// their colours. States with the same form are symmetric, and symmetric states nearly always get the same form.
func (y *symmetry) normalise(state, form ground.FactSet) search.Work {
	y.colourObjects(state)
	rounds := 1
	for i, class := range y.classes {
		// The names of one class tell apart the objects of the next, as two hoists do their crates.
		y.sortByColour(class)
		if y.hasTies() {
			y.refine()
			rounds++
			y.sortByColour(class)
		}
		for k, o := range y.sorted {
			y.name[o] = class[k]
			if i+1 < len(y.classes) {
				y.colour[o] = hashed.Mix(y.colour[o], uint64(k))
			}
		}
	}
	copy(form, state)
	y.task.KeepBasic(form)
	form.Subtract(y.movable)
	for _, f := range y.facts {
		form.Add(y.image(f))
	}
	for o := range y.name {
		y.name[o] = pddl.ObjectID(o)
	}
	return search.Work(work.SymmetryState + (work.SymmetryRenameFact+work.SymmetryRefineFact*rounds)*len(y.facts) + work.SymmetryRenameObject*len(y.name))
}

// colourObjects lists a state's movable facts, and gives the objects their first colours.
func (y *symmetry) colourObjects(state ground.FactSet) {
	y.facts = y.facts[:0]
	for w, word := range y.movable {
		for word &= state[w]; word != 0; word &= word - 1 {
			y.facts = append(y.facts, bitset.Lowest[ground.Fact](w, word))
		}
	}
	copy(y.colour, y.plain)
	y.refine()
}

func (y *symmetry) sortByColour(class []pddl.ObjectID) {
	y.sorted = append(y.sorted[:0], class...)
	slices.SortStableFunc(y.sorted, func(a, b pddl.ObjectID) int { return cmp.Compare(y.colour[a], y.colour[b]) })
}

func (y *symmetry) hasTies() bool {
	for i := 1; i < len(y.sorted); i++ {
		if y.colour[y.sorted[i-1]] == y.colour[y.sorted[i]] {
			return true
		}
	}
	return false
}

// refine is a round of colour refinement. It adds to each object's colour the facts that it is in, with the colours of their objects.
func (y *symmetry) refine() {
	copy(y.next, y.colour)
	for _, f := range y.facts {
		info := &y.task.Facts[f]
		hash := predicateHash(info)
		for _, o := range info.Args {
			hash = hashed.Mix(hash, y.colour[o])
		}
		for place, o := range info.Args {
			y.next[o] += hashed.Mix(hash, uint64(place))
		}
	}
	y.colour, y.next = y.next, y.colour
}
