package pddl

import (
	"encoding/binary"
	"math"

	"regpocl/internal/base/limits"
)

// initReader reads :init.
type initReader struct {
	*checker
	negated []Atom
	valued  map[string]int // a function and its arguments, to an index of Values
	key     []byte

	cost       Value // the last that the cost function was given
	costAmount expr  // its number, as written
}

func (c *checker) initialState(items []expr) {
	c.task.Init = limits.Make[Atom](len(items))[:0]
	r := initReader{checker: c, valued: map[string]int{}}
	r.read(items)
	if c.costHasOffset {
		c.warnf(r.costAmount.pos, "%s starts at %s; a plan's cost counts only its steps", c.costName, r.costAmount)
	}
	r.startTotalCost()
	if !c.failed() {
		r.reportContradictions()
		r.sortTimedLiterals()
	}
}

func (r *initReader) read(items []expr) {
	for _, e := range items {
		switch r.operator(e) {
		case "and":
			r.read(e.args())
		case "not":
			if r.hasForm(e, 1, "(not ATOM)") {
				r.negated = append(r.negated, r.basicAtom(e.items[1], "it cannot be in :init"))
			}
		case "=":
			if r.hasForm(e, 2, "(= (FUNCTION OBJECT ...) NUMBER)") {
				r.value(e)
			}
		case "or", "imply", "forall", "exists", "when":
			r.refuse(e.pos, initialFormulas)
		default:
			if isTimedLiteral(e) {
				r.timedLiteral(e)
			} else if !e.isEmpty() {
				r.task.Init = append(r.task.Init, r.basicAtom(e, "it cannot be in :init"))
			}
		}
	}
}

func (r *initReader) value(e expr) {
	target, amount := e.items[1], e.items[2]
	if target.isName() && target.name() == amount.name() {
		r.term(target) // (= a a) is true anyway
		return
	}
	if r.isTotalCost(target) {
		r.initialCost(e)
		return
	}
	name := functionName(target)
	if amount.isNumber() && isUndeclared(target) {
		if r.first(cause{kind: "value of no function", name: name.name()}) {
			r.warnUnknown("ignoring the values of %s, which the domain does not declare as a function%s", name, r.functionNames)
		}
		return
	}
	id, terms, ok := r.functionTerm(target)
	if !ok {
		return
	}
	n, ok := r.number(amount)
	if !ok {
		return
	}
	if r.task.Functions[id].Changes && math.Abs(n.Float()) > maxFluent {
		r.errorf(amount.pos, "the value is too large for a function that actions change: the limit is %g", maxFluent)
	}
	key, value := r.keyOf(int32(id), terms), Value{e.pos, id, objectsOf(terms), n}
	if i, again := r.valued[string(key)]; again {
		r.warnOfTwoValues(target, r.task.Values[i], value)
		r.task.Values[i] = value
		return
	}
	r.valued[string(key)] = len(r.task.Values)
	r.task.Values = append(r.task.Values, value)
}

// isUndeclared reports whether e has the form of a function, and a name that the task gives to no function,
// predicate or bare object. A value for one of the last two is a mistake and not a leftover.
func isUndeclared(e expr) bool {
	name := functionName(e)
	if !name.isName() || name.isNumber() || isArithmetic(e) {
		return false
	}
	return name.word.function == none && name.word.predicate == none && (e.isList() || name.word.object == none)
}

func (r *initReader) warnOfTwoValues(target expr, earlier, later Value) {
	if earlier.Number.Cmp(later.Number) != 0 {
		r.warnf(later.Pos, "%s has two values: %v here replaces %v at %s", target, later.Number, earlier.Number, earlier.Pos)
	}
}

// initialCost reads a value of the function that adds up a plan's cost.
func (r *initReader) initialCost(e expr) {
	amount := e.items[2]
	n, ok := r.number(amount)
	if !ok {
		return
	}
	value := Value{Pos: e.pos, Number: n}
	if r.costStarts {
		r.warnOfTwoValues(e.items[1], r.cost, value)
	}
	r.cost, r.costAmount = value, amount
	r.costStarts, r.costHasOffset = true, n.Sign() != 0
}

// startTotalCost lets total-cost start at 0 without a value in :init, even where it is an ordinary fluent.
func (r *initReader) startTotalCost() {
	id := r.words.intern(totalCost).function
	if id == none || len(r.task.Functions[id].Params) > 0 {
		return
	}
	if _, valued := r.valued[string(r.keyOf(int32(id), nil))]; !valued {
		r.task.Values = append(r.task.Values, Value{Pos: r.task.Functions[id].Pos, Function: id})
	}
}

// reportContradictions is all that a negated atom is good for, since what :init leaves out is false.
func (r *initReader) reportContradictions() {
	if len(r.negated) == 0 {
		return
	}
	denied := make(map[string]Pos, len(r.negated))
	for _, atom := range r.negated {
		denied[string(r.keyOf(int32(atom.Predicate), atom.Args))] = atom.Pos
	}
	for _, atom := range r.task.Init {
		if pos, ok := denied[string(r.keyOf(int32(atom.Predicate), atom.Args))]; ok {
			r.errorf(pos, ":init contradicts itself: %s is false here and true at %s",
				r.task.AtomString(atom.Predicate, objectsOf(atom.Args)), atom.Pos)
		}
	}
}

// keyOf identifies a ground atom or function term. The key lasts until the next call.
func (r *initReader) keyOf(id int32, terms []Term) []byte {
	r.key = binary.AppendUvarint(r.key[:0], uint64(id))
	for _, term := range terms {
		r.key = binary.AppendUvarint(r.key, uint64(term.Object))
	}
	return r.key
}

func objectsOf(terms []Term) []ObjectID {
	objects := make([]ObjectID, len(terms))
	for i, term := range terms {
		objects[i] = term.Object
	}
	return objects
}
