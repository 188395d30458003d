package solver

import (
	"regpocl/internal/base/suggest"
	"regpocl/internal/learn"
	"regpocl/internal/search"
	"regpocl/internal/search/forward"
	"regpocl/internal/search/portfolio"
	"regpocl/internal/search/relaxed"
	"regpocl/internal/tdtune"
)

// Amounts of work, by the time that they roughly take.
const (
	millisecond search.Work = 1_000_000
	second                  = 1000 * millisecond
)

// members lists the searches to run. A name starts with the kind of search.
func (r *run) members() ([]portfolio.Member, error) {
	if r.PlanSpace != nil {
		m, err := r.refiner(portfolio.Member{Name: "pocl", Share: 1}, r.refinable, *r.PlanSpace, true)
		return []portfolio.Member{m}, err
	}
	members, err := r.ordinary()
	if err == nil && r.Model != nil {
		members, err = r.withLearned(members)
	}
	if r.triesSerial() {
		members = append(members, r.serial())
	}
	if err != nil || r.Member == "" {
		return append(members, r.spares()...), err
	}
	var names []string
	for _, m := range members {
		if names = append(names, m.Name); m.Name == r.Member {
			m.Budget = 0
			return []portfolio.Member{m}, nil
		}
	}
	return nil, &MemberError{suggest.Unknown("member", r.Member, names)}
}

// MemberError says that no search of the portfolio has the name that was asked for.
type MemberError struct{ error }

// mostSpares bounds the memory that a machine with very many cores gives to them.
const mostSpares = 16

// spares are the guided searches again, with other seeds, for the cores that the members leave idle. How long such a search
// takes varies widely with its seed. Under a limit on nodes or work they would only take from the members.
func (r *run) spares() []portfolio.Member {
	if r.isChecked() || r.Mode == POCL || r.PlanSpace != nil || r.Member != "" || r.NodeLimit > 0 || r.budget > 0 {
		return nil
	}
	var spares []portfolio.Member
	for i := 1; i < min(r.Jobs, mostSpares+1); i++ {
		seed := r.Seed + uint64(i)
		spares = append(spares, portfolio.Member{Name: "forward-spare", Share: 1, Reseeded: true, New: func() search.Engine {
			if i%2 == 0 {
				return forward.NewLookahead(r.WithoutDeadEnds(), seed)
			}
			return forward.NewLazyGreedy(r.WithoutDeadEnds(), forward.Config{Seed: seed})
		}})
	}
	return spares
}

// ordinary lists the searches that need no model.
func (r *run) ordinary() ([]portfolio.Member, error) {
	var members []portfolio.Member
	var delay search.Work
	if r.mayRefine() {
		for i, e := range r.refiners() {
			m := portfolio.Member{Name: e.Name, Delay: delay + r.waitOf(e), Share: r.shareOf(e)}
			// A plan-space search seldom succeeds late, and its memory is better spent on the rest.
			if r.Mode == Auto {
				m.Budget = 5 * second
			} else if i > 0 {
				m.Budget = 30 * second
			}
			e.Seed = r.Seed
			graph := r.refinable
			if i > 0 && !r.isChecked() { // a task that the first solves at once does not pay for the search for dead ends
				graph = r.WithoutDeadEnds
			}
			m, err := r.refiner(m, graph, e.PlanSpaceConfig, i == 0 && !r.hasLearnedRefiner())
			if err != nil {
				return nil, err
			}
			members, delay = append(members, m), r.headStart()
		}
		if r.IsTemporal() && r.Task.Snaps == nil {
			// The others search the squeezed task, which lacks the plans whose steps must overlap.
			overlap := ModelConfig(learn.Builtin())
			overlap.Agenda, overlap.Seed = false, r.Seed
			m, err := r.refiner(portfolio.Member{Name: "pocl-overlap", Delay: delay, Share: 0.4, Budget: 30 * second}, r.happeningsGraph, overlap, false)
			if err != nil {
				return nil, err
			}
			members = append(members, m)
		}
	}
	if r.Mode == POCL {
		return members, nil
	}
	members = append(members, r.forwardMembers(delay)...)
	for i := range members {
		if m := &members[i]; !r.isChecked() && m.Delay >= delay { // a head start is in plain work
			m.Charge = portfolio.FollowProgress()
		}
	}
	return members, nil
}

// lateStart is how much longer lookahead waits, since its plans are dearer. The others do about ten times as much work meanwhile.
const lateStart = 25 * millisecond

func (r *run) forwardMembers(delay search.Work) []portfolio.Member {
	guided := func(graph *relaxed.Graph, filter forward.Filter) search.Engine {
		return forward.NewLazyGreedy(graph.WithoutDeadEnds(), r.guidedConfig(filter))
	}
	width := func(graph *relaxed.Graph, filter forward.Filter) search.Engine {
		return forward.NewBestFirstWidth(graph.WithoutDeadEnds(), filter)
	}
	other := portfolio.Member{Name: "forward-width", Delay: delay, Share: 4, Budget: 120 * second, New: r.forward(0, width)}
	if r.hasDeadline() && r.Member != other.Name { // width search lives on cheap states, and checking deadlines makes them dear
		other.Name, other.New = "forward-early", r.forward(forwardHurry, guided)
	}
	members := []portfolio.Member{{Name: "forward-guided", Delay: delay, Share: 5, New: r.forward(0, guided)}, other}
	if r.IsTemporal() {
		members = append(members, r.overlapMember(delay))
	}
	if r.isChecked() {
		return members
	}
	lookahead := func() search.Engine { return forward.NewLookahead(r.WithoutDeadEnds(), r.Seed) }
	return append(members, portfolio.Member{Name: "forward-lookahead", Delay: delay + lateStart, Share: 3, New: lookahead})
}

func (r *run) mayRefine() bool {
	_, _, refused := r.Uncompressed().Unrefinable()
	return r.Mode != Forward && !refused && !r.leavesLiteralsToForward()
}

// refiner makes m run a recipe. The leading search reports its heuristic's figures.
func (r *run) refiner(m portfolio.Member, graph func() *relaxed.Graph, recipe PlanSpaceConfig, leads bool) (portfolio.Member, error) {
	config, err := recipe.Config()
	m.New = func() search.Engine {
		engine, refiner := r.startRefiner(graph(), recipe, config)
		if leads {
			r.update(func(s *Stats) { s.InitialH = finite(refiner.RootEstimate()) })
		}
		return engine
	}
	if tuner, tunes := config.Corrector.(*tdtune.Tuner); tunes && leads {
		m.AfterTurn = func() { r.update(func(s *Stats) { s.MeanStepError = finite(tuner.MeanError()) }) }
	}
	return m, err
}
