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
	// serialWait is how long after the head start a serial plan waits for a better one. The others do about ten times as much work meanwhile.
	serialWait = second / 4
	// mostSharedGoals is the number of goals beyond which they would not finish in that time.
	mostSharedGoals = 4096
)

func (p *Prepared) timedLiterals() int {
	if !p.IsTemporal() {
		return 0
	}
	return len(p.Uncompressed().Snaps.Literals)
}

// isLong reports whether the task has so many goals or timed literals that work must not grow with their square.
func (p *Prepared) isLong() bool {
	return max(len(p.Uncompressed().Goal), p.timedLiterals()) > longTask
}

// leavesLiteralsToForward reports whether plan-space search would cost too much to set up. It still runs if it is asked for.
func (r *run) leavesLiteralsToForward() bool {
	return r.Mode == Auto && r.Member == "" && r.timedLiterals() > mostRefinedLiterals
}

// triesSerial reports whether the serial search is a member. It has only one plan to offer, so it takes no part in improving one.
// A temporal task that compresses to a classical one has no need of it, since there an agenda can set its stages aside.
func (r *run) triesSerial() bool {
	if !r.isChecked() || r.Mode == POCL || r.toBeat != nil {
		return false
	}
	return r.Member != "" || r.isLong() && (r.Task.Snaps != nil || r.Task.Numbers != nil)
}

// serial is the member that runs first in a long task. If its plan has steps that goals might have shared,
// the others often have a much better one, and so it lets them go first for a while.
func (r *run) serial() portfolio.Member {
	goals := len(r.Uncompressed().Goal)
	m := portfolio.Member{Name: "forward-serial", Share: 5, Alone: serialWorkEach * search.Work(goals+r.timedLiterals())}
	var engine *checked
	m.New = func() search.Engine {
		if r.IsTemporal() {
			engine = &checked{Engine: serial.NewTemporal(r.squeezed, r.separation()), run: r, task: r.squeezed.Task}
		} else {
			engine = &checked{Engine: serial.New(r.Task), run: r, task: r.Task}
		}
		return engine
	}
	m.Charge = func(done search.Counters, _ search.Work) search.Work {
		if p := engine.answer.Plan; p != nil && len(p.Steps) > goals && goals <= mostSharedGoals {
			return max(done.Work, m.Alone+search.Work(m.Share)*(r.headStart()+serialWait))
		}
		return done.Work
	}
	return m
}
