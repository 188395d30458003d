// This file describes a plan-space search for its trace.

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
	c := FeatureConfig("addr")
	c.Plain = true
	return c
}

// setup describes the search for its trace.
func (c PlanSpaceConfig) setup(strategy pocl.Strategy) trace.Setup {
	estimate := "a learned model's estimate of the steps to come"
	if c.Feature != "" {
		estimate = fmt.Sprintf("the heuristic %s (%s)", c.Feature, heuristics.About(c.Feature))
	}
	return trace.Setup{
		Flags: c.flags(), Algorithm: cmp.Or(c.Algorithm, pocl.BestFirst), Estimate: estimate, Weight: c.Weight, Greedy: c.Greedy,
		Strategy: strategy.Sentences(), Plain: c.Plain, Tuned: c.Tune, Agenda: c.Agenda, Append: c.Agenda && c.Append,
	}
}

// flags spells the settings as solve's flags, leaving out the model and those that are off.
func (c PlanSpaceConfig) flags() string {
	when := func(on bool, flag string) string {
		if on {
			return flag
		}
		return ""
	}
	flaw := c.Flaw
	if strings.Contains(flaw, "{") {
		flaw = "'" + flaw + "'"
	}
	flags := []string{
		when(c.Plain, "--plain"), when(c.Feature != "", "--heuristic "+c.Feature), when(c.Ranked && c.Feature == "", "--ranked"),
		when(c.Greedy, "--greedy"), when(!c.Greedy, fmt.Sprint("--weight ", c.Weight)), "--flaw " + flaw,
		when(c.Tune, "--tune"), when(c.Lazy, "--lazy"), when(c.Agenda, "--agenda"), when(c.Agenda && c.Append, "--append"),
		when(c.Agenda && c.NextGoal != "", "--next-goal "+string(c.NextGoal)), when(c.Algorithm != "", "--algorithm "+string(c.Algorithm)),
	}
	return strings.Join(slices.DeleteFunc(flags, func(flag string) bool { return flag == "" }), " ")
}
