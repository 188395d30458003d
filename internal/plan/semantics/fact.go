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
	index     int32 // of a test or a fluent
	args      []pddl.ObjectID
}

// facts numbers atoms as they are met.
type facts struct {
	ids    map[string]Fact
	atomOf []atom
	// The facts below initial are those of :init.
	initial Fact
	buffer  []byte
	spare   []pddl.ObjectID // room for the arguments of new atoms
}

// Literals bounds the numbers of the literals.
func (fs *facts) Literals() int { return 2 * len(fs.atomOf) }

// Initially reports whether l holds in the initial state.
func (fs *facts) Initially(l Literal) bool { return (l.Fact() < fs.initial) == l.Value() }

// key encodes a symbol and its arguments. The result lasts until the next call.
func (fs *facts) key(symbol int32, args []pddl.ObjectID) []byte {
	fs.buffer = binary.AppendVarint(fs.buffer[:0], int64(symbol))
	for _, arg := range args {
		fs.buffer = binary.AppendVarint(fs.buffer, int64(arg))
	}
	return fs.buffer
}

// Find returns the number of an atom, if :init, the plan or the goal mentions it.
func (fs *facts) Find(predicate pddl.PredicateID, args []pddl.ObjectID) (Fact, bool) {
	f, found := fs.ids[string(fs.key(int32(predicate), args))]
	return f, found
}

// intern keeps a copy of args.
func (fs *facts) intern(predicate pddl.PredicateID, args []pddl.ObjectID) Fact {
	key := fs.key(int32(predicate), args)
	f, found := fs.ids[string(key)]
	if !found {
		f = Fact(len(fs.atomOf))
		if fs.ids == nil {
			fs.ids = map[string]Fact{}
		}
		fs.ids[string(key)] = f
		if len(fs.spare) < len(args) {
			fs.spare = make([]pddl.ObjectID, len(args)+len(fs.atomOf)+64)
		}
		n := copy(fs.spare, args)
		fs.atomOf, fs.spare = append(fs.atomOf, atom{predicate: predicate, args: fs.spare[:n:n]}), fs.spare[n:]
	}
	return f
}

// LiteralString writes l in PDDL.
func (in *Instance) LiteralString(l Literal) string {
	in.Poll()
	a := in.atomOf[l.Fact()]
	if a.predicate < testPredicate {
		return in.task.FunctionString(functionOf(a.predicate), a.args)
	}
	text := in.task.AtomString(a.predicate, a.args)
	if l.Value() {
		return text
	}
	return "(not " + text + ")"
}
