package pddl

import (
	"slices"

	"regpocl/internal/base/decimal"
)

// isTimedLiteral tells (at 9 (open)) from an atom of a predicate named at.
func isTimedLiteral(e expr) bool {
	return e.head() == "at" && len(e.items) == 3 && e.items[1].isNumber() && e.items[2].isList()
}

func (r *initReader) timedLiteral(e expr) {
	time, ok := r.number(e.items[1])
	if ok && time.Sign() < 0 {
		r.errorf(e.items[1].pos, "a timed literal cannot come before time 0")
	}
	r.literalsAt(time, e.items[2])
}

func (r *initReader) literalsAt(time decimal.Number, e expr) {
	const rule = "it cannot be in :init"
	switch r.operator(e) {
	case "and":
		for _, part := range e.args() {
			r.literalsAt(time, part)
		}
	case "=":
		r.refuse(e.pos, timedValues)
	case "not":
		if r.hasForm(e, 1, "(not ATOM)") {
			r.task.TimedLiterals = append(r.task.TimedLiterals, TimedLiteral{time, r.basicAtom(e.items[1], rule), true})
		}
	default:
		r.task.TimedLiterals = append(r.task.TimedLiterals, TimedLiteral{time, r.basicAtom(e, rule), false})
	}
}

// sortTimedLiterals puts them in the order of time, without repeats, and reports those that contradict each other.
func (r *initReader) sortTimedLiterals() {
	slices.SortStableFunc(r.task.TimedLiterals, func(a, b TimedLiteral) int { return a.Time.Cmp(b.Time) })
	latest := map[string]TimedLiteral{}
	r.task.TimedLiterals = slices.DeleteFunc(r.task.TimedLiterals, func(l TimedLiteral) bool {
		key := string(r.keyOf(int32(l.Atom.Predicate), l.Atom.Args))
		earlier, seen := latest[key]
		if !seen || earlier.Time.Less(l.Time) {
			latest[key] = l
			return false
		}
		if earlier.Negated != l.Negated {
			r.errorf(l.Atom.Pos, ":init contradicts itself: at time %v, %s becomes both true and false, here and at %s",
				l.Time, r.task.AtomString(l.Atom.Predicate, objectsOf(l.Atom.Args)), earlier.Atom.Pos)
		}
		return true
	})
}
