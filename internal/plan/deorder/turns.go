package deorder

import "regpocl/internal/plan/semantics"

// turnLog follows who uses each fact as a plan runs. Steps that use it in one way,
// one after another, make a turn: they may overlap each other, but no step of
// the turn before. A step that follows that turn follows all earlier ones too,
// so only two are kept.
type turnLog map[semantics.Fact]*lastTurns

type lastTurns struct {
	now, before users
	room        [2][2]int // most turns are short
}

// users are the steps of one turn.
type users struct {
	use   semantics.Use
	steps []int
}

// turnID tells one turn from all others.
type turnID struct {
	touch semantics.Touch
	first int
}

// rivals returns the steps that must end before one that makes touch starts, in
// the order in which they were taken, and how they use the fact.
func (ts turnLog) rivals(touch semantics.Touch) (steps []int, theirs semantics.Use) {
	last := ts[touch.Fact]
	switch {
	case last == nil:
		return nil, semantics.Reads
	case last.now.use.Shares(touch.Use):
		return last.before.steps, last.before.use
	}
	return last.now.steps, last.now.use
}

// take records the touches of the next step.
func (ts turnLog) take(step int, touches []semantics.Touch) {
	for _, t := range touches {
		switch last := ts[t.Fact]; {
		case last == nil:
			last = &lastTurns{}
			last.now = users{t.Use, append(last.room[0][:0], step)}
			last.before.steps = last.room[1][:0]
			ts[t.Fact] = last
		case !last.now.use.Shares(t.Use):
			last.now, last.before = users{t.Use, append(last.before.steps[:0], step)}, last.now
		case last.now.steps[len(last.now.steps)-1] != step:
			last.now.steps = append(last.now.steps, step)
		}
	}
}
