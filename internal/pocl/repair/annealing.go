package repair

import (
	"math"
	"math/rand/v2"

	"regpocl/internal/search"
)

// annealing is the schedule of temperatures. The length of the run is not known, so it
// cools in cycles, each longer than the one before and each starting from the best plan.
type annealing struct {
	start, length search.Work
}

const (
	firstCycle  = search.Work(20_000_000)
	cycleGrowth = 1.6
)

// The temperatures are parts of the mean price of a step.
const hottest, coldest = 0.3, 0.02

func (a *annealing) reheat(now search.Work) {
	a.start = now
	a.length = max(firstCycle, search.Work(cycleGrowth*float64(a.length)))
}

// allowanceAt draws by how much a plan may be worse than the current one and still be accepted.
func allowanceAt(temperature float64, random *rand.Rand) float64 {
	return -temperature * math.Log(1-random.Float64())
}

func (a *annealing) isCold(now search.Work) bool { return now >= a.start+a.length }

func (a *annealing) temperature(now search.Work) float64 {
	return hottest * math.Pow(coldest/hottest, float64(now-a.start)/float64(a.length))
}
