// Package trace records a plan-space search, and writes a page that replays it.
//
// The record is a frame for each plan that the search took: the whole plan, the flaw
// chosen, and its resolvers. The page's scripts lay out and explain one frame at a time.
package trace

import (
	"encoding/json"
	"sync"

	"regpocl/internal/ground"
	"regpocl/internal/pocl"
	"regpocl/internal/search"
)

// A trace ends at whichever cap it meets first. Beyond them a page is slow to open, and nobody steps that far.
const (
	MaxPlans     = 1000
	MaxMegabytes = 8
)

// maxSolutionSteps bounds a solution that is shown although it came after the cap.
const maxSolutionSteps = 200

// Setup is what the page says about the search.
type Setup struct {
	Flags     string         `json:"flags"`
	Algorithm pocl.Algorithm `json:"algorithm"`
	Estimate  string         `json:"estimate"` // what h is, in words
	Weight    float64        `json:"weight"`
	Greedy    bool           `json:"greedy"`
	Strategy  []string       `json:"strategy"` // a sentence for each criterion
	Plain     bool           `json:"plain"`
	Tuned     bool           `json:"tuned"`
	Agenda    bool           `json:"agenda"`
	Append    bool           `json:"append"`
}

// Recorder keeps the start of one search. Its zero value is ready for use,
// and it may be read while the search runs, as that may be abandoned at a limit.
type Recorder struct {
	mu    sync.Mutex
	setup Setup
	names *names // nil until a search starts

	frames  []json.RawMessage
	bytes   int
	origins map[search.NodeID]origin

	full     bool
	omitted  int64
	solution *pocl.Visit // the latest of the omitted plans, if it has no flaws
}

// origin is the resolver that made a plan.
type origin struct {
	Frame    int `json:"frame"`
	Resolver int `json:"resolver"`
}

// Watch returns the observer for a search of task, or nil if the recorder has had its search.
func (r *Recorder) Watch(task *ground.Task, setup Setup) pocl.Observer {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.names != nil {
		return nil
	}
	r.setup, r.names, r.origins = setup, newNames(task), map[search.NodeID]origin{}
	return r
}

// Wants implements pocl.Observer.
func (r *Recorder) Wants(steps int, solved bool) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	if !r.full {
		return true
	}
	r.omitted++
	r.solution = nil
	return solved && steps <= maxSolutionSteps
}

// Observe implements pocl.Observer.
func (r *Recorder) Observe(v *pocl.Visit) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.full {
		r.solution = v
		return
	}
	f := r.names.frame(v)
	if v.Node != 0 {
		f.Origin = new(r.origins[v.Node])
	}
	for i, resolver := range v.Resolvers {
		r.origins[resolver.Node] = origin{len(r.frames), i}
	}
	encoded := f.encode()
	r.frames = append(r.frames, encoded)
	r.bytes += len(encoded)
	r.full = len(r.frames) == MaxPlans || r.bytes+r.names.bytes >= MaxMegabytes<<20
}
