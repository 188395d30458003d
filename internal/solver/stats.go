// This file keeps the figures of a run.

package solver

import (
	"math"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"regpocl/internal/base/decimal"
	"regpocl/internal/search"
)

// Stats describes a run, in the form that --stats writes. What is not known is null.
type Stats struct {
	Status   string  `json:"status"`
	SolvedBy *string `json:"solved_by"` // "pocl", "forward" or "given"
	Search   *string `json:"search"`    // the member of the portfolio

	Steps    *int            `json:"steps"`
	Cost     *decimal.Number `json:"cost"`
	Makespan *decimal.Number `json:"makespan"`
	Flex     *float64        `json:"flex"`
	Plans    int             `json:"plans"`
	// LowerBound is a cost that no plan is below. It equals Cost once the plan is proved optimal.
	LowerBound *decimal.Number `json:"lower_bound"`

	InitialH      *float64 `json:"initial_h"`
	MeanStepError *float64 `json:"mean_step_error"`
	Generated     int64    `json:"generated"`
	Expanded      int64    `json:"expanded"`

	Facts   int `json:"facts"`
	Actions int `json:"actions"`

	Seconds       float64 `json:"seconds"`
	GroundSeconds float64 `json:"ground_seconds"` // all that comes before search
	SearchSeconds float64 `json:"search_seconds"`
	PeakMemoryMiB float64 `json:"peak_memory_mib"`
}

// Describe fills in the figures of the last of so many plans.
func (s *Stats) Describe(best Solution, plans int) {
	kind, _, _ := strings.Cut(best.Search, "-")
	s.SolvedBy = &kind
	s.Search = &best.Search
	s.Plans = plans
	s.Steps = new(len(best.Steps))
	s.Cost = &best.Cost
	s.Makespan = &best.Makespan
	s.Flex = &best.Flex
}

// ProvesOptimal reports whether a plan of this cost meets the lower bound.
func (s Stats) ProvesOptimal(cost decimal.Number) bool {
	return s.LowerBound != nil && s.LowerBound.Cmp(cost) == 0
}

// Monitor keeps a run's Stats, so that they can be read at any moment: the
// run may be abandoned at a limit.
type Monitor struct {
	mu    sync.Mutex
	stats Stats
	// closeCall is why the latest plan that was valid was not printed.
	closeCall error
	// planInHand says that a search has found a plan which has not been delivered yet.
	planInHand atomic.Bool
	// proof is set once the task is known to have no plan, while the reason is still being looked for.
	proof   atomic.Pointer[UnsolvableError]
	reached reachedGoals

	start, searchStart time.Time
}

// NewMonitor starts the clock.
func NewMonitor() *Monitor { return &Monitor{start: time.Now()} }

// Stats returns the figures so far, without Status and PeakMemoryMiB, and whether search has begun.
func (m *Monitor) Stats() (stats Stats, searching bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	now := time.Now()
	stats = m.stats
	stats.Seconds = now.Sub(m.start).Seconds()
	stats.GroundSeconds = stats.Seconds
	if !m.searchStart.IsZero() {
		stats.GroundSeconds = m.searchStart.Sub(m.start).Seconds()
	}
	stats.SearchSeconds = stats.Seconds - stats.GroundSeconds
	return stats, !m.searchStart.IsZero()
}

// Counted returns the nodes so far.
func (m *Monitor) Counted() search.Counters {
	stats, _ := m.Stats()
	return search.Counters{Generated: stats.Generated, Expanded: stats.Expanded}
}

// noteHeldBack keeps the reason why a plan was not printed, and reports whether it is the first.
func (m *Monitor) noteHeldBack(closeCall error) (isFirst bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	isFirst = m.closeCall == nil
	m.closeCall = closeCall
	return isFirst
}

func (m *Monitor) lastCloseCall() error {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.closeCall
}

func (m *Monitor) update(change func(*Stats)) {
	m.mu.Lock()
	defer m.mu.Unlock()
	change(&m.stats)
}

// raiseBound notes that no plan costs less than this.
func (m *Monitor) raiseBound(bound decimal.Number) {
	m.update(func(s *Stats) {
		if s.LowerBound == nil || s.LowerBound.Less(bound) {
			s.LowerBound = &bound
		}
	})
}

func (m *Monitor) startSearch() { m.update(func(*Stats) { m.searchStart = time.Now() }) }

// finite is null for a number that JSON cannot hold.
func finite(x float64) *float64 {
	if math.IsInf(x, 0) || math.IsNaN(x) {
		return nil
	}
	return &x
}
