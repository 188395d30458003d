package refute

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"regpocl/internal/base/bitset"
	"regpocl/internal/pddl"
)

// Reason says why a task has no plan.
type Reason struct {
	// Goals are some that no plan reaches together, as PDDL. There are none if the goal is false as it is written.
	Goals []string
	// Cause says what stops them. It is empty if that is not known.
	Cause string
}

func (r Reason) String() string {
	var claim string
	switch len(r.Goals) {
	case 0:
		claim = "the goal can never hold"
	case 1:
		claim = "the goal " + r.Goals[0] + " is unreachable"
	case 2:
		claim = "the goals " + List(r.Goals) + " cannot both be reached"
	default:
		claim = "the goals " + List(r.Goals) + " cannot all be reached"
	}
	if r.Cause == "" {
		return claim
	}
	return claim + ": " + r.Cause
}

// mostTraced is how many goals that fail alone are looked at, to find one whose cause is known.
const mostTraced = 8

// Reason is for a prover that has a proof. Its effort is bounded too.
func (p *Prover) Reason() Reason {
	if p.proof != nil {
		return p.proof.reason(p.ctx)
	}
	// Adding up sees one resource at a time, so an exploration may find fewer goals to blame.
	a := newAttempt(newView(p.model, p.model.goals, nil, omission{}), obstacleBudget)
	if a.finish(p.ctx) && a.outcome == exhausted {
		if reason := a.reason(p.ctx); len(reason.Goals) < len(p.shortage.Goals) {
			return reason
		}
	}
	return *p.shortage
}

// reason is for a reachability that refutes its goals.
func (r *reachability) reason(ctx context.Context) Reason {
	if slices.Contains(r.goals, never) {
		return Reason{}
	}
	var alone []*condition
	for i := 0; i < len(r.goals) && len(alone) < mostTraced; i++ {
		if r.refutes(r.goals[i]) {
			alone = append(alone, r.goals[i])
		}
	}
	for _, goal := range alone {
		if found := r.traceGoal(goal); found.text != "" {
			return r.blame(ctx, []*condition{goal}, found)
		}
	}
	if len(alone) > 0 {
		return r.blame(ctx, alone[:1], cause{isPartial: true})
	}
	return r.blame(ctx, r.smallestConflict(), cause{isPartial: true})
}

func (r *reachability) blame(ctx context.Context, goals []*condition, found cause) Reason {
	var clauses []string
	if found.text != "" {
		clauses = append(clauses, found.text)
	}
	if found.isPartial {
		clauses = append(clauses, r.obstacles(ctx, goals)...)
	}
	return Reason{r.spellEach(goals), strings.Join(clauses, "; ")}
}

// traceGoal is for a goal that no plan ends in.
func (r *reachability) traceGoal(goal *condition) cause {
	t := r.newTracer()
	if !r.everHold(goal) {
		return t.fromCondition(goal)
	}
	if goal.kind == isLiteral {
		if text := cmp.Or(r.lossOf(goal.literal), t.endingOf(goal)); text != "" {
			return cause{text: "it must hold at the end, but " + text}
		}
	}
	return cause{text: "it may hold for a while, but never once every step has ended", isPartial: true}
}

// NeverApplying says, for each action that has instances and of which none can ever be carried out, what stops it.
// It leaves out those that only lack an atom that nothing gives, and all of a task that is too large.
func NeverApplying(ctx context.Context, source *pddl.Task) map[pddl.ActionID]string {
	m := newModel(ctx, source, mostFormulas)
	if m == nil {
		return nil
	}
	r, _ := relax(newView(m, nil, m.steps, omission{}), totalBudget)
	if r == nil {
		return nil
	}
	instances := map[pddl.ActionID][]*step{}
	for _, s := range r.steps {
		instances[s.call.Action] = append(instances[s.call.Action], s)
	}
	reasons := map[pddl.ActionID]string{}
	t := r.newTracer()
	for action := range pddl.ActionID(len(source.Actions)) {
		if slices.ContainsFunc(instances[action], r.completes) {
			continue
		}
		if found := t.fromSteps(instances[action]); found.text != "" {
			reasons[action] = found.text
		}
	}
	return reasons
}

func (r *reachability) completes(s *step) bool { return r.applied[s.last()] }

func (r *reachability) everHold(conditions ...*condition) bool {
	return holdInAny(conditions, r.states)
}

// stateID is a state's place in reachability.last.
type stateID int32

// mostWords bounds the search for a smaller conflict, by the words of sets that it may intersect. Making a set counts as wordsPerSet.
const mostWords, wordsPerSet = 20_000_000, 20

// smallestConflict returns goals that no plan reaches together. None can be left out, as far as the
// states show, and no other such set is smaller, unless there are too many sets to try.
func (r *reachability) smallestConflict() []*condition {
	holdsIn := make([]bitset.Set[stateID], len(r.goals))
	everywhere := bitset.New[stateID](len(r.last))
	for g, goal := range r.goals {
		holdsIn[g] = bitset.New[stateID](len(r.last))
		for s, v := range r.last {
			everywhere.Add(stateID(s))
			if goal.in(v) != no {
				holdsIn[g].Add(stateID(s))
			}
		}
	}
	both := func(a, b bitset.Set[stateID]) bitset.Set[stateID] {
		common := slices.Clone(a)
		common.Intersect(b)
		return common
	}

	// First a goal is dropped if those before it and those that are kept after it conflict without it.
	before := []bitset.Set[stateID]{everywhere}
	for g := range r.goals {
		before = append(before, both(before[g], holdsIn[g]))
	}
	var best []*condition
	after := everywhere
	for g, goal := range slices.Backward(r.goals) {
		if before[g].Shared(after) > 0 {
			best, after = append(best, goal), both(after, holdsIn[g])
		}
	}
	slices.Reverse(best)

	words := 0
	var extend func(chosen []*condition, from int, common bitset.Set[stateID])
	extend = func(chosen []*condition, from int, common bitset.Set[stateID]) {
		if common.Len() == 0 {
			best = slices.Clone(chosen)
		}
		for g := from; g < len(r.goals) && len(chosen)+1 < len(best) && words < mostWords; g++ {
			words += wordsPerSet + len(common)
			extend(append(chosen, r.goals[g]), g+1, both(common, holdsIn[g]))
		}
	}
	extend(nil, 0, everywhere)
	return best
}
