package ground

import (
	"context"
	"fmt"

	"regpocl/internal/pddl"
)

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

// budget stops the grounder when its context ends or the task grows too large.
// The passes recurse deeply, so it unwinds them with a panic, as go/parser does.
type budget struct {
	ctx      context.Context
	ticks    int
	literals int
	at       origin

	pause  func(size int) error // see Options
	review func()               // may be nil
}

// origin is the part of the domain that is being grounded.
type origin struct {
	pos        pddl.Pos
	kind, name string
}

type bailout struct{ error }

func (b *budget) tick() {
	if b.ticks++; b.ticks%4096 == 0 {
		b.check()
	}
}

func (b *budget) poll() {
	if b.ctx.Err() != nil {
		panic(bailout{context.Cause(b.ctx)})
	}
}

func (b *budget) check() {
	b.poll()
	b.hold(b.ticks, MaxSteps, "steps of matching")
	if b.review != nil {
		b.review()
	}
}

func (b *budget) literal() {
	b.tick()
	b.literals++
	b.hold(b.literals, MaxLiterals, "literals")
}

func (b *budget) hold(count, limit int, unit string) {
	if count > limit {
		panic(bailout{&TooLargeError{b.at.pos, b.at.kind + " " + b.at.name, limit, unit}})
	}
}

func (b *budget) recover(err *error) {
	switch cause := recover().(type) {
	case nil:
	case bailout:
		*err = cause.error
	default:
		panic(cause)
	}
}
