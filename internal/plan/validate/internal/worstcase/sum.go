package worstcase

import (
	"slices"

	"regpocl/internal/base/rational"
	"regpocl/internal/plan/semantics"
)

// This file bounds a weighted sum of fluents from below. Before a step, a fluent has the value of its
// last assignment, plus the increases and decreases that have come since.

type term struct {
	fluent semantics.Fluent
	weight rational.Number
}

// withstands reports whether, in every linearisation, the sum before step falls short of its value in the run only by
// an amount that isSafe, and each of its fluents is defined exactly if it was there. Less than a safe amount must be safe.
func (p *Proof) withstands(sum []term, step int, isSafe func(fall rational.Number) bool) bool {
	if fall, bounded := p.fallInAnyOrder(sum, step); bounded && isSafe(fall) {
		return true
	}
	var fall rational.Number
	var joint optional // one step may change several of the fluents
	for _, t := range sum {
		p.in.Poll()
		w := p.writesOf(t.fluent)
		recorded := w.Values[w.Before(step)]
		unordered := w.unorderedWith(step)
		origins := w.lastAssignments(step, unordered)
		var lows []rational.Number
		for _, origin := range origins {
			if w.Values[origin+1].Defined != recorded.Defined {
				return false
			}
			if len(origins) == 1 {
				lows = append(lows, w.lowest(origin, step, unordered, t.weight, &joint))
				continue
			}
			var own optional
			low := w.lowest(origin, step, unordered, t.weight, &own)
			lows = append(lows, low.Sub(p.worstLoss(own)))
		}
		fall = fall.Add(recorded.Mul(t.weight)).Sub(slices.MinFunc(lows, rational.Number.Cmp))
	}
	return isSafe(fall.Add(joint.totalLoss())) || isSafe(fall.Add(p.worstLoss(joint)))
}

// fallInAnyOrder is a quick bound for fluents that are never assigned. At worst, every other
// step has come if it lowers the sum, and none that raises it.
func (p *Proof) fallInAnyOrder(sum []term, step int) (fall rational.Number, bounded bool) {
	for _, t := range sum {
		series := p.run.Series(t.fluent)
		if len(series.Assignments) > 0 {
			return fall, false
		}
		lowering := series.Losses
		if t.weight.Sign() < 0 {
			lowering = series.Gains
		}
		before := series.Before(step)
		own := lowering[series.Before(step+1)].Sub(lowering[before])
		worst := series.Values[0].Add(lowering[len(series.Writes)]).Sub(own)
		fall = fall.Add(series.Values[before].Sub(worst).Mul(t.weight))
	}
	return fall, true
}

// lowest is the least that the fluent times weight can be before step, if write origin was its last assignment. The writes
// that follow origin and are unordered with step are left out of that, and added to open.
func (w *writes) lowest(origin, step int, unordered []int, weight rational.Number, open *optional) rational.Number {
	// The writes that came between the two in the run are counted first, and then the doubtful ones are taken back.
	from, to := origin+1, max(origin+1, w.Before(step))
	low := w.Values[from].Add(w.Gains[to].Sub(w.Gains[from])).Add(w.Losses[to].Sub(w.Losses[from])).Mul(weight)
	doubtful := slices.Clip(unordered)
	for _, k := range w.unorderedWithWrite(origin) {
		if w.precedes(w.stepOf(k), step) {
			doubtful = append(doubtful, k)
		}
	}
	for _, k := range doubtful {
		write := &w.Writes[k]
		if write.Sets || w.precedes(write.Step, w.stepOf(origin)) {
			continue
		}
		amount := write.Amount.Mul(weight)
		if from <= k && k < to {
			low = low.Sub(amount)
		}
		if w.precedes(w.stepOf(origin), write.Step) {
			*open = append(*open, contribution{write.Step, amount})
		} else if amount.Sign() < 0 { // a gain might come before origin, and be lost
			low = low.Add(amount)
		}
	}
	return low
}
