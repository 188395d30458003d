package main

import (
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"regpocl/internal/heuristics"
	"regpocl/internal/learn"
	"regpocl/internal/pocl"
)

// settingsFlags are the flags that describe one plan-space search.
type settingsFlags struct {
	learn.Settings
	noTune bool
	given  func(flag string) bool
}

var settingNames = []string{"algorithm", "weight", "greedy", "flaw", "tune", "no-tune", "plain", "lazy", "agenda", "append", "next-goal", "ranked"}

func (f *settingsFlags) register(cmd *cobra.Command) {
	f.registerOneTree(cmd)
	cmd.Flags().BoolVar(&f.Agenda, "agenda", false, "search for one goal at a time, and start again when stuck")
}

// registerLearned adds the settings that a model from train cannot store.
func (f *settingsFlags) registerLearned(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.Append, "append", false, "put the steps for each goal of the agenda after all earlier ones")
	choiceFlag(cmd, &f.NextGoal, "next-goal", "which ready goal the agenda takes", learn.NextGoals())
	cmd.Flags().BoolVar(&f.Ranked, "ranked", false, "rank plans by the model's relational ranking, and not by its regression")
}

// registerOneTree leaves out the agenda, which has a search tree for each goal.
func (f *settingsFlags) registerOneTree(cmd *cobra.Command) {
	flags := cmd.Flags()
	f.given = flags.Changed
	flags.Float64Var(&f.Weight, "weight", 0, "rank plans by g + `W`*h")
	flags.BoolVar(&f.Greedy, "greedy", false, "rank plans by h alone")
	flags.StringVar(&f.Flaw, "flaw", "", "select flaws by this `strategy`: criteria such as {n,s}LR/{l}MW_add, or one of "+strings.Join(pocl.StrategyNames(), ", "))
	flags.BoolVar(&f.Tune, "tune", false, "correct the heuristic's step error while searching")
	flags.BoolVar(&f.noTune, "no-tune", false, "leave the step error uncorrected, even if the model asks for --tune")
	flags.BoolVar(&f.Plain, "plain", false, "refine plans as the textbook does: no mutex threats, no propagation")
	flags.BoolVar(&f.Lazy, "lazy", false, "build the likeliest children first, and the rest only if needed")
	_ = cmd.RegisterFlagCompletionFunc("flaw", cobra.FixedCompletions(pocl.StrategyNames(), cobra.ShellCompDirectiveNoFileComp))
}

func (f *settingsFlags) anyGiven() bool { return slices.ContainsFunc(settingNames, f.given) }

// over returns base with the given flags in force.
func (f *settingsFlags) over(base learn.Settings) (learn.Settings, error) {
	switch {
	case f.Greedy && f.given("weight"):
		return base, errors.New("--greedy and --weight are two rankings: give one")
	case f.Tune && f.noTune:
		return base, errors.New("--tune and --no-tune contradict each other")
	}
	if f.given("weight") {
		base.Weight, base.Greedy = f.Weight, false
	}
	if f.given("flaw") {
		base.Flaw = f.Flaw
	}
	// An experiment must measure what it names. A ranking or an algorithm is for
	// all plans at once, which an agenda is not, and textbook refinement takes no short cuts.
	base.Agenda = base.Agenda && !f.given("weight") && !f.given("algorithm") && !f.Greedy && !f.Plain
	base.Lazy = base.Lazy && !f.Plain
	override := func(flag string, setting *bool, value bool) {
		if f.given(flag) {
			*setting = value
		}
	}
	override("greedy", &base.Greedy, f.Greedy)
	override("tune", &base.Tune, f.Tune)
	override("plain", &base.Plain, f.Plain)
	override("lazy", &base.Lazy, f.Lazy)
	override("agenda", &base.Agenda, f.Agenda)
	override("append", &base.Append, f.Append)
	override("ranked", &base.Ranked, f.Ranked)
	if f.given("next-goal") {
		base.NextGoal = f.NextGoal
	}
	if !base.Agenda && (f.Append || f.given("next-goal")) {
		return base, errors.New("--append and --next-goal are settings of the agenda: add --agenda")
	}
	base.Tune = base.Tune && !f.noTune
	return base, base.Check()
}

// heuristicFlag adds --heuristic, with the features' names in its help and in the shell.
func heuristicFlag(cmd *cobra.Command, value *string, byDefault, usage string) {
	cmd.Flags().StringVar(value, "heuristic", byDefault, usage+": "+strings.Join(heuristics.Names(), ", "))
	var choices []string
	for _, name := range heuristics.Names() {
		choices = append(choices, cobra.CompletionWithDesc(name, heuristics.About(name)))
	}
	_ = cmd.RegisterFlagCompletionFunc("heuristic", cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
}
