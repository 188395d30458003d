package repair

import "regpocl/internal/search"

// bandit shares out work among some choices by what each has lately gained for its work. None is ever starved.
type bandit struct {
	arms []arm
}

type arm struct {
	// gain and work fade as the arm is pulled, so that they tell of the recent past.
	gain, work float64
	// due is the arm's virtual time, which its work advances the more slowly the better it pays.
	due    float64
	barred bool
}

const (
	// leastShare is the share of an arm that gains nothing, as a part of the best one's.
	leastShare = 0.04
	// memory is the work, some twenty milliseconds, over which an arm's past fades to about a third.
	memory = 2e7
	// priorGain is the weight of what is believed of an arm before it is pulled.
	priorGain = 0.5
)

func newBandit(arms int) *bandit { return &bandit{make([]arm, arms)} }

// choose returns the first of the arms that are most due.
func (b *bandit) choose() int {
	chosen := -1
	for i := range b.arms {
		if !b.arms[i].barred && (chosen < 0 || b.arms[i].due < b.arms[chosen].due) {
			chosen = i
		}
	}
	return chosen
}

// reward takes a gain in mean prices of a step.
func (b *bandit) reward(chosen int, gain float64, work search.Work) {
	a := &b.arms[chosen]
	for i := range b.arms {
		if b.arms[i].barred { // it must not save up turns
			b.arms[i].due = max(b.arms[i].due, a.due)
		}
	}
	kept := memory / (memory + float64(work))
	a.gain = kept*a.gain + gain
	a.work = kept*a.work + float64(work)
	best := 0.0
	for i := range b.arms {
		best = max(best, b.arms[i].rate())
	}
	a.due += float64(work) / max(a.rate()/best, leastShare)
}

// rate starts from the belief that an arm gains a step's price in the span of its memory, so that one lucky move does not get it all the work.
func (a *arm) rate() float64 { return (a.gain + priorGain) / (a.work + priorGain*memory) }
