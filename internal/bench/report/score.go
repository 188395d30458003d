package report

import (
	"cmp"
	"math"

	"regpocl/internal/bench"
)

// figure reads one number of a result, or nil. Less is better.
type figure func(*bench.Result) *float64

func seconds(r *bench.Result) *float64  { return &r.Seconds }
func makespan(r *bench.Result) *float64 { return r.Makespan }
func expanded(r *bench.Result) *float64 { return r.Expanded }

// cost is the negative of a metric that is maximised.
func cost(r *bench.Result) *float64 {
	if r.Maximise && r.Cost != nil {
		return new(-*r.Cost)
	}
	return r.Cost
}

// metric reads the value of a metric as it stands, but only of those with one direction.
func metric(maximise bool) figure {
	return func(r *bench.Result) *float64 {
		if r.Maximise != maximise {
			return nil
		}
		return r.Cost
	}
}

// score gives a solved problem up to one mark, by comparison with the best
// that any configuration did on it.
type score struct {
	key, title, note string
	figure           figure
	mark             func(value, best float64) float64
	decimals         int
}

var scores = []score{
	{"solved", "Coverage", "Problems solved with a valid plan.", seconds, func(_, _ float64) float64 { return 1 }, 0},
	{"quality", "Plan quality score", "Sum of best cost / cost.", cost, ratioMark, 2},
	{"time", "Time score", "Sum of 1 / (1 + log10(time / best time)); under 1 s counts as 1 s.", seconds, timeMark, 2},
	{"nodes", "Nodes visited score", "Sum of fewest expanded / expanded.", expanded, countMark, 2},
	{"makespan", "Makespan score", "Sum of best makespan / makespan.", makespan, ratioMark, 2},
}

// ratioMark is the smaller size over the larger, or 0 across a change of sign.
func ratioMark(value, best float64) float64 {
	switch {
	case value <= best:
		return 1
	case value < 0:
		return value / best
	case best <= 0:
		return 0
	}
	return best / value
}

// countMark keeps a search that expanded nothing from zeroing all other marks.
func countMark(value, best float64) float64 { return ratioMark(value, max(best, 1)) }

func timeMark(value, best float64) float64 {
	return 1 / (1 + math.Log10(max(value, 1)/max(best, 1)))
}

// total sums a configuration's marks. It is not known if the configuration
// solved problems but reported the figure for none.
func (r *Report) total(s score, configuration string, tasks []bench.TaskID) (sum float64, known bool) {
	solvedAny := false
	for _, task := range tasks {
		result := r.solved(configuration, task)
		solvedAny = solvedAny || result != nil
		if result != nil && s.figure(result) != nil {
			sum += s.mark(*s.figure(result), r.best(s.figure, task))
			known = true
		}
	}
	return sum, known || !solvedAny
}

func (r *Report) best(f figure, task bench.TaskID) float64 {
	best := math.Inf(1)
	for _, c := range r.Configurations {
		if result := r.solved(c.Name, task); result != nil && f(result) != nil {
			best = min(best, *f(result))
		}
	}
	return best
}

// pair is a problem that both a configuration and the baseline solved.
type pair struct{ own, base *bench.Result }

func (r *Report) pairs(configuration string) []pair {
	var pairs []pair
	for _, task := range r.Tasks {
		if own, base := r.solved(configuration, task), r.solved(r.baseline, task); own != nil && base != nil {
			pairs = append(pairs, pair{own, base})
		}
	}
	return pairs
}

// meanRatio is the geometric mean of own over base. Two zeros are a ratio of
// 1, and a pair that differs in sign has no ratio. That of negative
// figures is turned over, so that below 1 is still better.
func meanRatio(pairs []pair, f figure) (mean float64, known bool) {
	var logs, n float64
	for _, p := range pairs {
		own, base := f(p.own), f(p.base)
		if own == nil || base == nil || cmp.Compare(*own, 0) != cmp.Compare(*base, 0) {
			continue
		}
		n++
		if *own != *base {
			logs += math.Log(*own / *base) * math.Copysign(1, *base)
		}
	}
	return math.Exp(logs / n), n > 0
}
