package solver

import (
	"regpocl/internal/search"
	"regpocl/internal/search/portfolio"
	"regpocl/internal/search/serial"
)

// With time or numbers, each step of the usual searches takes work in proportion to
// the goals and the timed literals, so a whole plan takes their square.
const (
	// longTask is the number of goals, or of timed literals, from which that takes seconds.
	longTask = 1024
	// mostRefinedLiterals bounds the timed literals for plan-space search. Each is a step
	// of every plan, so with this many a search holds tens of megabytes before it has begun.
	mostRefinedLiterals = 4096
	// serialWorkEach is what the serial search may spend on each goal and timed literal before the others start.
	serialWorkEach = millisecond / 2
)

func (p *Prepared) timedLiterals() int {
	if !p.IsTemporal() {
		return 0
	}
	return len(p.Whole().Time.Literals)
}

// isLong reports whether the task has so many goals or timed literals that work must not grow with their square.
func (p *Prepared) isLong() bool { return max(len(p.Whole().Goal), p.timedLiterals()) > longTask }

// leavesLiteralsToForward reports whether plan-space search would cost too much to set up. It still runs if it is asked for.
func (r *run) leavesLiteralsToForward() bool {
	return r.Mode == Auto && r.Member == "" && r.timedLiterals() > mostRefinedLiterals
}

// triesSerial reports whether the serial search is a member. It has only one plan to offer, so it takes no part in improving one.
func (r *run) triesSerial() bool {
	return r.isChecked() && r.Mode != POCL && r.toBeat == nil && (r.isLong() || r.Member != "")
}

func (r *run) serial() portfolio.Member {
	alone := serialWorkEach * search.Work(len(r.Whole().Goal)+r.timedLiterals())
	return portfolio.Member{Name: "forward-serial", Share: 5, Alone: alone, New: func() search.Engine {
		if r.IsTemporal() {
			return &checked{Engine: serial.NewTemporal(r.squeezed, r.separation()), run: r, task: r.squeezed.Task}
		}
		return &checked{Engine: serial.New(r.Task), run: r, task: r.Task}
	}}
}
