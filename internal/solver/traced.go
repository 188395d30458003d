package solver

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"regpocl/internal/heuristics"
	"regpocl/internal/pocl"
	"regpocl/internal/pocl/trace"
)

// TextbookConfig is the search to learn from: every threat and every resolver is a choice that can
// be seen, and the rank is steps plus an estimate that can be worked out by hand. It is VHPOP's default.
func TextbookConfig() PlanSpaceConfig {
	r := FeatureConfig("addr")
	r.Plain = true
	return r
}

// setup describes the search for its trace.
func (r PlanSpaceConfig) setup(strategy pocl.Strategy) trace.Setup {
	estimate := "a learned model's estimate of the steps to come"
	if r.Feature != "" {
		estimate = fmt.Sprintf("the heuristic %s (%s)", r.Feature, heuristics.About(r.Feature))
	}
	return trace.Setup{
		Flags: r.flags(), Algorithm: cmp.Or(r.Algorithm, pocl.BestFirst), Estimate: estimate, Weight: r.Weight, Greedy: r.Greedy,
		Strategy: strategy.Sentences(), Plain: r.Plain, Tuned: r.Tune, Agenda: r.Agenda, Append: r.Agenda && r.Append,
	}
}

// flags spells the settings as solve's flags, leaving out the model and those that are off.
func (r PlanSpaceConfig) flags() string {
	when := func(on bool, flag string) string {
		if on {
			return flag
		}
		return ""
	}
	flaw := r.Flaw
	if strings.Contains(flaw, "{") {
		flaw = "'" + flaw + "'"
	}
	flags := []string{
		when(r.Plain, "--plain"), when(r.Feature != "", "--heuristic "+r.Feature), when(r.Ranked && r.Feature == "", "--ranked"),
		when(r.Greedy, "--greedy"), when(!r.Greedy, fmt.Sprint("--weight ", r.Weight)), "--flaw " + flaw,
		when(r.Tune, "--tune"), when(r.Lazy, "--lazy"), when(r.Agenda, "--agenda"), when(r.Agenda && r.Append, "--append"),
		when(r.Agenda && r.NextGoal != "", "--next-goal "+string(r.NextGoal)), when(r.Algorithm != "", "--algorithm "+string(r.Algorithm)),
	}
	return strings.Join(slices.DeleteFunc(flags, func(flag string) bool { return flag == "" }), " ")
}
