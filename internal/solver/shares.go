// This file turns the rows' shares and delays into members of a portfolio.

package solver

import (
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/search"
	"regpocl/internal/search/optimal"
	"regpocl/internal/search/portfolio"
)

func workOfSeconds(seconds float64) search.Work { return search.Work(seconds * float64(second)) }

// members returns a member for each attempt.
func (r *run) members(attempts []*attempt) []portfolio.Member {
	var headStart search.Work
	if slices.ContainsFunc(attempts, func(a *attempt) bool { return a.row.role == leader }) {
		headStart = r.headStart()
	}
	members := make([]portfolio.Member, len(attempts))
	var ordinary []*portfolio.Member
	total := 0.0
	for i, a := range attempts {
		m := &members[i]
		*m = portfolio.Member{Name: a.row.name, New: a.start, AfterTurn: a.observer(), Share: a.share(), Delay: a.row.delay, Budget: a.row.budget}
		switch a.row.role {
		case learned, prover:
			continue
		case follower:
			m.Delay += headStart
			if !r.isChecked() && !r.selection.planSpaceOnly {
				m.Charge = portfolio.FollowProgress()
			}
		}
		a.adjust(m)
		if a.row.role != extra {
			ordinary = append(ordinary, m)
			total += m.Share
		}
	}
	if r.Model != nil && len(ordinary) > 0 {
		makeWayForModel(ordinary, total)
	}
	for i, a := range attempts {
		m := &members[i]
		switch a.row.role {
		case learned:
			m.Share *= total
			m.Delay = search.Work(float64(m.Delay) / total)
			m.Charge = chargeByProgress
		case prover:
			m.Share *= total
			a.adjust(m)
		}
	}
	return members
}

func (a *attempt) adjust(m *portfolio.Member) {
	if a.row.adjust != nil {
		a.row.adjust(a, m)
	}
}

// headStart is what the leading agenda needs when all goes well, and some more.
func (r *run) headStart() search.Work {
	const (
		// For each goal it fills a table of costs, and looks at the other goals.
		perOperator = 20
		perGoal     = 200
		// Beyond so many goals it succeeds only if most stages need far less.
		mostGoals = 1000
	)
	goals := min(len(r.Task.Goal), mostGoals)
	return 20*millisecond + search.Work(goals*(perOperator*len(r.Task.Operators)+perGoal*goals))
}

// makeWayForModel keeps the ordinary searches in their order among themselves. While the first
// is alone in its head start it must count for all of them, or the model's shares would not hold then.
func makeWayForModel(ordinary []*portfolio.Member, total float64) {
	shared := func(w search.Work) search.Work { return search.Work(float64(w) / total) }
	headStart := ordinary[min(1, len(ordinary)-1)].Delay
	for _, m := range ordinary {
		m.Delay = shared(m.Delay)
	}
	ordinary[0].Charge = func(done search.Counters, _ search.Work) search.Work {
		return shared(min(done.Work, headStart)) + max(done.Work-headStart, 0)
	}
}

// chargeByProgress makes the charge of a learned search that progresses at a steady rate level off, in
// proportion to the work that it will need in all. So the quickest such search soon runs
// alone, where equal turns would have them all finish late. One that stalls pays in full.
// The square lets a slow or stuck one fade out, and leave the ordinary searches most of a long run.
func chargeByProgress(done search.Counters, stall search.Work) search.Work {
	const momentum = 16 // how many times its share the search gets as it nears the goal
	charge := max(float64(stall), float64(done.Work)/(1+momentum*done.Progress))
	return search.Work(charge + charge*charge/float64(second))
}

// demoteIfLarge gives forward search over snap actions a small share in a large task, where
// it seldom gets far. It then waits until it has earned the work of building its graph.
func demoteIfLarge(a *attempt, m *portfolio.Member) {
	const (
		mostSnapActions = 100
		smallShare      = 0.2
	)
	task := a.Uncompressed()
	if len(task.Actions) > mostSnapActions {
		m.Share = smallShare
		m.Delay += search.Work(work.BuildGraphOperator * float64(len(task.Operators)) / m.Share)
	}
}

// runSerialFirst lets the serial search run alone for a while. If its plan has steps that goals
// might have shared, the others often have a much better one, and so it then lets them go first.
func runSerialFirst(a *attempt, m *portfolio.Member) {
	const (
		aloneForEach = millisecond / 2 // goal and timed literal
		// Its plan waits so long after the head start. The others do about ten times as much work meanwhile.
		wait = second / 4
		// With more goals than this they would not finish in that time.
		mostGoals = 4096
	)
	goals := len(a.Uncompressed().Goal)
	m.Alone = aloneForEach * search.Work(goals+a.timedLiterals())
	afterWaiting := m.Alone + search.Work(m.Share)*(a.headStart()+wait)
	m.Charge = func(done search.Counters, _ search.Work) search.Work {
		if a.answer.Plan != nil && len(a.answer.Steps) > goals && goals <= mostGoals {
			return max(done.Work, afterWaiting)
		}
		return done.Work
	}
}

func runOnIdleCores(_ *attempt, m *portfolio.Member) { m.Reseeded = true }

// delayBySetUp has optimal search wait until it has earned the work of its first step, which cannot be paused.
func delayBySetUp(a *attempt, m *portfolio.Member) {
	m.Delay = search.Work(float64(optimal.FirstWork(a.Task, len(a.best.sequence))) / m.Share)
}
