package reach

import (
	"context"
	"fmt"

	"regpocl/internal/pddl"
)

// This file limits the size of a ground task, and the work of finding it.

// The limits on ground size. The largest IPC tasks stay well below them.
const (
	MaxInstances = 5_000_000 // actions, or atoms
	MaxLiterals  = 200_000_000
	MaxSteps     = 1_000_000_000 // of all joins, fruitful or not
)

// TooLargeError is the refusal of a task that grounds to more than a limit.
type TooLargeError struct {
	Pos     pddl.Pos
	Culprit string // such as "action drive"
	Limit   int
	Unit    string
}

func (e *TooLargeError) Error() string {
	return fmt.Sprintf("%v: grounding %s passes the limit of %d %s; give its variables narrower types, or conditions that bind them",
		e.Pos, e.Culprit, e.Limit, e.Unit)
}

// Budget stops the grounder when its context ends or the task grows too large. The passes
// recurse deeply, so it unwinds them with a panic, as go/parser does. Defer Recover to catch that.
type Budget struct {
	Context context.Context
	// Pause may be nil. See grounder.Options.
	Pause func(size int) error
	// At is what a TooLargeError would blame.
	At Origin

	ticks, literals int
	review          func() // called at each check; may be nil
}

// Origin is the part of the domain that is being grounded.
type Origin struct {
	Pos        pddl.Pos
	Kind, Name string
}

// ActionOrigin returns the origin that names an action.
func ActionOrigin(a *pddl.Action) Origin { return Origin{a.Pos, "action", a.Name} }

// AxiomOrigin returns the origin that names an axiom.
func (db *Database) AxiomOrigin(a *pddl.Axiom) Origin {
	return Origin{a.Pos, "derived predicate", db.source.Predicates[a.Predicate].Name}
}

type bailout struct{ error }

// ticksPerCheck makes the checks take no noticeable time.
const ticksPerCheck = 4096

// Tick counts a step of a join.
func (b *Budget) Tick() {
	b.ticks++
	if b.ticks%ticksPerCheck == 0 {
		b.check()
	}
}

func (b *Budget) poll() {
	if b.Context.Err() != nil {
		panic(bailout{context.Cause(b.Context)})
	}
}

func (b *Budget) check() {
	b.poll()
	b.Limit(b.ticks, MaxSteps, "steps of matching")
	if b.review != nil {
		b.review()
	}
}

// CountLiteral counts a ground literal, or a part of a numeric expression.
func (b *Budget) CountLiteral() {
	b.Tick()
	b.literals++
	b.Limit(b.literals, MaxLiterals, "literals")
}

// Limit ends grounding with a TooLargeError if a count is above its limit.
func (b *Budget) Limit(count, limit int, unit string) {
	if count > limit {
		panic(bailout{&TooLargeError{b.At.Pos, b.At.Kind + " " + b.At.Name, limit, unit}})
	}
}

// Recover, if deferred, sets err to the reason for which the budget ended grounding.
func (b *Budget) Recover(err *error) {
	switch cause := recover().(type) {
	case nil:
	case bailout:
		*err = cause.error
	default:
		panic(cause)
	}
}
