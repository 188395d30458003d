package semantics

import (
	"encoding/binary"

	"regpocl/internal/pddl"
)

// Fact is a ground atom, numbered from 0.
type Fact int32

// Literal is a fact or its negation, numbered from 0.
type Literal int32

// Is returns the literal which says that f has the given value.
func (f Fact) Is(value bool) Literal {
	if value {
		return Literal(2 * f)
	}
	return Literal(2*f + 1)
}

// Fact returns the fact that l speaks of.
func (l Literal) Fact() Fact { return Fact(l / 2) }

// Value reports whether l is the fact itself and not its negation.
func (l Literal) Value() bool { return l%2 == 0 }

// Not returns the opposite literal.
func (l Literal) Not() Literal { return l ^ 1 }

type atom struct {
	predicate pddl.PredicateID
	index     int32 // of a comparison or a fluent
	args      []pddl.ObjectID
}

// Facts numbers the ground atoms that :init, the steps and the goal mention. A fact keeps
// its number as more are added, and exactly the facts of :init are true at first.
type Facts struct {
	task   *pddl.Task
	ids    map[string]Fact
	atomOf []atom
	// The facts below initial are those of :init.
	initial Fact
	// static marks the predicates that no action, timed literal or axiom changes.
	static []bool

	// These save allocations.
	keyBuffer
	lookedUp []pddl.ObjectID
	unused   []pddl.ObjectID // room for the arguments of new atoms
}

// newFacts numbers the atoms of :init. All the static ones get one number, since
// they are often most of a task, and many tables have a row for each fact.
func newFacts(task *pddl.Task, steps int) *Facts {
	fs := &Facts{task: task, ids: make(map[string]Fact, len(task.Init)+steps), atomOf: make([]atom, 0, 2*steps)}
	fs.findStatics()
	always := Fact(-1)
	for i := range fs.task.Init {
		fs.task.Poll()
		switch a := &fs.task.Init[i]; {
		case !fs.static[a.Predicate]:
			fs.intern(a.Predicate, fs.args(a.Args, binding{}))
		case always < 0:
			always = fs.intern(a.Predicate, fs.args(a.Args, binding{}))
		default:
			fs.ids[string(fs.key(int32(a.Predicate), fs.args(a.Args, binding{})))] = always
		}
	}
	fs.initial = Fact(len(fs.atomOf))
	return fs
}

func (fs *Facts) findStatics() {
	fs.static = make([]bool, len(fs.task.Predicates))
	for p := range fs.static {
		fs.static[p] = !fs.task.Predicates[p].Derived
	}
	for i := range fs.task.Actions {
		eachEffect(&fs.task.Actions[i], func(e *pddl.Effect) {
			for _, a := range e.Add {
				fs.static[a.Predicate] = false
			}
			for _, a := range e.Del {
				fs.static[a.Predicate] = false
			}
		})
	}
	for _, l := range fs.task.TimedLiterals {
		fs.static[l.Atom.Predicate] = false
	}
}

// eachEffect visits those at both ends of an action.
func eachEffect(action *pddl.Action, visit func(*pddl.Effect)) {
	for i := range action.Effects {
		visit(&action.Effects[i])
	}
	if action.Durative != nil {
		for i := range action.Durative.EndEffects {
			visit(&action.Durative.EndEffects[i].Effect)
		}
	}
}

// Literals bounds the numbers of the literals.
func (fs *Facts) Literals() int { return 2 * len(fs.atomOf) }

// Initially reports whether l holds in the initial state.
func (fs *Facts) Initially(l Literal) bool { return (l.Fact() < fs.initial) == l.Value() }

type keyBuffer []byte

// key encodes a symbol and its arguments. The result lasts until the next call.
func (k *keyBuffer) key(symbol int32, args []pddl.ObjectID) []byte {
	*k = binary.AppendVarint((*k)[:0], int64(symbol))
	for _, arg := range args {
		*k = binary.AppendVarint(*k, int64(arg))
	}
	return *k
}

// args is b.objects for a look-up. The result lasts until the next call.
func (fs *Facts) args(terms []pddl.Term, b binding) []pddl.ObjectID {
	fs.lookedUp = b.appendObjects(fs.lookedUp[:0], terms)
	return fs.lookedUp
}

// Find returns the number of an atom, if :init, the plan or the goal mentions it.
func (fs *Facts) Find(predicate pddl.PredicateID, args []pddl.ObjectID) (Fact, bool) {
	f, found := fs.ids[string(fs.key(int32(predicate), args))]
	return f, found
}

// intern returns the number of an atom, which it adds if need be. It keeps a copy of args.
func (fs *Facts) intern(predicate pddl.PredicateID, args []pddl.ObjectID) Fact {
	key := fs.key(int32(predicate), args)
	f, found := fs.ids[string(key)]
	if !found {
		f = Fact(len(fs.atomOf))
		fs.ids[string(key)] = f
		if len(fs.unused) < len(args) {
			fs.unused = make([]pddl.ObjectID, len(args)+len(fs.atomOf)+64)
		}
		n := copy(fs.unused, args)
		fs.atomOf = append(fs.atomOf, atom{predicate: predicate, args: fs.unused[:n:n]})
		fs.unused = fs.unused[n:]
	}
	return f
}

// String writes l in PDDL.
func (fs *Facts) String(l Literal) string {
	fs.task.Poll()
	a := fs.atomOf[l.Fact()]
	if a.predicate < comparisonPredicate {
		return fs.task.FunctionString(functionOf(a.predicate), a.args)
	}
	text := fs.task.AtomString(a.predicate, a.args)
	if l.Value() {
		return text
	}
	return "(not " + text + ")"
}
