// This file is the table of all searches and improvers.

package solver

import (
	"regpocl/internal/learn"
	"regpocl/internal/search"
	"regpocl/internal/search/portfolio"
)

// Amounts of work, by the time that they roughly take.
const (
	millisecond search.Work = 1_000_000
	second                  = 1000 * millisecond
)

// row declares a search.
type row struct {
	// name starts with the kind, which is POCL or Forward. The refuter has no kind, and runs in every mode.
	name string
	kind Mode

	takes features
	view  view
	// needs, if set, says whether the search applies to the task at all.
	needs func(*attempt) bool
	// skips, if set, says whether it is not worth running there unless it is asked for.
	skips func(*attempt) bool

	role role
	// first and better are its shares of the work on a first plan and on better ones. With none it does not run.
	first, better shares
	// planSpaceShare replaces first.classical under --search pocl.
	planSpaceShare float64
	// delay is how long it waits once the leader's head start is over. The others together do about ten times that work meanwhile.
	delay search.Work
	// budget, if positive, is the work after which it gives up or, if it is only an improver, starts again with a larger one.
	budget search.Work
	// adjust, if set, fits the share, delay or charge to the task.
	adjust func(*attempt, *portfolio.Member)
	// copies, if set, says how many copies run, each with a seed of its own.
	copies func(Options) int

	// start is the constructor. That of an improver returns nil when it has nothing new to try.
	start func(*attempt) portfolio.Search
	// isComplete, if set, says whether the search would find any plan of a task with time or
	// numbers. Otherwise it proves nothing there by running out of nodes.
	isComplete func(*attempt) bool
	config     *PlanSpaceConfig // of a plan-space search
	learned    *learn.Member    // of a model's search
	// reports says that the figures of its heuristic go into the Stats.
	reports bool
}

// shares has a share for classical tasks, and one for those with time or numbers, whose plans are checked during search.
type shares struct{ classical, checked float64 }

// role is a search's place in the portfolio.
type role uint8

const (
	// The ordinary searches are the leader and those that follow when its head start is over.
	follower role = iota
	leader
	// The share of a learned search, or of a prover, is a multiple of the ordinary ones' together.
	learned
	prover
	// An extra search has a schedule of its own.
	extra
)

// The names of the rows that the options single out.
const (
	namedSearch     = "pocl"
	agendaMember    = "pocl-agenda"
	restartMember   = "pocl-restart"
	insertionMember = "pocl-insertion"
	repairMember    = "pocl-repair"
	partMember      = "pocl-part"
	liftedMember    = "forward-lifted"
	optimalMember   = "forward-optimal"
	refuterMember   = "refuter"
)

// table lists the searches. Of two that end at the same virtual time, the earlier wins.
//
// The shares were tuned on the competitions' suites. A search has no share where it solves
// nothing that the others do not, and a small one where its wins take little work.
func table() []row {
	// A plan-space search seldom succeeds late, and its memory is better spent on the rest.
	const planSpaceBudget = 5 * second
	agenda, whole, fewest, tight, mostWork, yield := planSpaceConfigs()
	return []row{
		{
			// It solves most easy tasks at once, and those do not pay for the analysis of dead ends.
			name: agendaMember, kind: POCL, takes: planSpaceFeatures, view: planSpaceView, skips: suitsForwardSearch,
			role: leader, first: shares{1, 1}, better: shares{checked: 3}, planSpaceShare: 1, budget: planSpaceBudget,
			start: startPlanSpace, config: agenda, reports: true,
		}, {
			name: "pocl-whole", kind: POCL, takes: planSpaceFeatures, view: prunedPlanSpaceView, skips: suitsForwardSearch,
			first: shares{0.6, 0.4}, better: shares{checked: 0.4}, budget: planSpaceBudget,
			start: startPlanSpace, config: whole, isComplete: refinesExactly,
		}, {
			name: "pocl-fewest", kind: POCL, takes: planSpaceFeatures, view: prunedPlanSpaceView, skips: suitsForwardSearch,
			first: shares{checked: 0.4}, better: shares{checked: 0.4}, budget: planSpaceBudget,
			start: startPlanSpace, config: fewest,
		}, {
			name: "pocl-tight", kind: POCL, takes: planSpaceFeatures, view: prunedPlanSpaceView, skips: suitsForwardSearch,
			first: shares{checked: 0.4}, better: shares{checked: 0.4}, planSpaceShare: 0.4, budget: planSpaceBudget,
			start: startPlanSpace, config: tight, isComplete: refinesExactly,
		}, {
			name: "pocl-work", kind: POCL, takes: planSpaceFeatures, view: prunedPlanSpaceView, skips: suitsForwardSearch,
			first: shares{0.7, 0.4}, better: shares{checked: 0.4}, budget: planSpaceBudget,
			start: startPlanSpace, config: mostWork,
		}, {
			// Its plans cost more, so the others first get about a second's work.
			name: "pocl-yield", kind: POCL, takes: planSpaceFeatures, view: prunedPlanSpaceView, skips: suitsForwardSearch,
			first: shares{classical: 0.8}, planSpaceShare: 3, delay: 100 * millisecond, budget: planSpaceBudget,
			start: startPlanSpace, config: yield,
		}, {
			// It is for where the others search the compressed task, which lacks the plans whose steps must overlap.
			name: "pocl-overlap", kind: POCL, takes: planSpaceFeatures, view: spannedView, needs: refinesCompressed, skips: hasManyLiterals,
			first: shares{checked: 0.4}, better: shares{checked: 0.4}, budget: longBudget,
			start: startPlanSpace, config: whole, isComplete: refinesExactly,
		}, {
			// It heeds the metric, and it is quick where goals share vehicles or machines but do not undo each other.
			name: insertionMember, kind: POCL, takes: repairFeatures, view: compressedView, skips: isTooLongToInsert,
			first: shares{1, 1.5}, planSpaceShare: 0.5, budget: planSpaceBudget, adjust: delayByRepairSetUp,
			start: startInsertion,
		}, {
			// This is the search that Options.PlanSpace describes. It only ever runs alone.
			name: namedSearch, kind: POCL, takes: planSpaceFeatures, view: planSpaceView,
			start: startPlanSpace, isComplete: refinesExactly, reports: true,
		},

		{
			name: "forward-guided", kind: Forward, takes: forwardFeatures, view: prunedCompressedView,
			first: shares{5, 5}, better: shares{checked: 5},
			start: startGuided, isComplete: searchesAllStates,
		}, {
			// Width search lives on cheap states, and checking deadlines makes them expensive.
			name: "forward-width", kind: Forward, takes: forwardFeatures, view: prunedCompressedView, skips: (*attempt).hasDeadline,
			first: shares{4, 4}, better: shares{checked: 4}, budget: 120 * second,
			start: startWidth, isComplete: searchesAllStates,
		}, {
			name: "forward-early", kind: Forward, takes: forwardFeatures, view: prunedCompressedView, needs: (*attempt).hasDeadline,
			first: shares{checked: 4}, better: shares{checked: 4}, budget: 120 * second,
			start: startEarly,
		}, {
			// It is for small tasks whose steps must overlap in ways that the other searches miss.
			name: "forward-overlap", kind: Forward, takes: forwardFeatures, view: snapView, needs: (*attempt).IsTemporal,
			first: shares{checked: 3}, better: shares{checked: 3}, budget: second, adjust: demoteIfLarge,
			start: startOverlap,
		}, {
			// Its plans cost more, so it starts late.
			name: "forward-lookahead", kind: Forward, takes: classicalFeatures, view: prunedCompressedView,
			first: shares{classical: 3}, delay: 25 * millisecond,
			start: startLookahead,
		}, {
			name: "forward-serial", kind: Forward, takes: forwardFeatures, view: compressedView, needs: (*attempt).isChecked, skips: scalesWithoutSerial,
			role: extra, first: shares{checked: 5}, adjust: runSerialFirst,
			start: startSerial,
		}, {
			// How long a greedy search takes varies widely with its seed, so idle cores try others.
			name: "forward-spare", kind: Forward, takes: classicalFeatures, view: prunedCompressedView,
			role: extra, first: shares{classical: 1}, adjust: runOnIdleCores, copies: reseededCopies,
			start: startReseeded,
		},

		// Each search of a model is a copy of the rows of its kind, with the model's name, share and delay for it.
		{
			kind: POCL, takes: planSpaceFeatures, view: planSpaceView, skips: hasManyLiterals,
			role: learned, budget: longBudget,
			start: startPlanSpace, isComplete: refinesExactly, reports: true,
		}, {
			kind: Forward, takes: forwardFeatures, view: compressedView,
			role: learned, budget: longBudget,
			start: startRanked, isComplete: searchesAllStates,
		},

		// These do without the ground task.
		{name: liftedMember, kind: Forward, view: liftedView, first: shares{classical: 1}, start: startLifted},
		{kind: Forward, view: liftedView, role: learned, start: startLiftedRanked},
		{name: partMember, kind: POCL, view: liftedView, first: shares{classical: 0.25}, planSpaceShare: 0.25, start: startPartSearch},

		// These only improve a plan.
		{
			// Where it works it keeps gaining, and so gets most of the work. In classical puzzles it must leave the systematic searches room.
			name: repairMember, kind: POCL, takes: repairFeatures, view: compressedView,
			better: shares{1.5, 16}, copies: everyCore, skips: isOneCopyTooMany,
			start: startRepair,
		}, {
			name: restartMember, kind: POCL, takes: classicalFeatures, view: planSpaceView,
			better: shares{classical: 0.5}, budget: 100 * millisecond,
			start: restartPlanSpace,
		}, {
			// It finds the last plan of many puzzles, and a unit of its work takes less time than the others'.
			name: "forward-neighbourhood", kind: Forward, takes: classicalFeatures, view: compressedView,
			better: shares{classical: 2},
			start:  startNeighbourhood,
		}, {
			name: "forward-weighted", kind: Forward, takes: classicalFeatures, view: compressedView,
			better: shares{classical: 2.5}, budget: second,
			start: startWeighted,
		},

		// A proof succeeds on small tasks or not at all, so these have shares that the search for plans hardly misses.
		{
			name: optimalMember, kind: Forward, takes: classicalFeatures, view: compressedView,
			role: prover, better: shares{classical: 0.05}, adjust: delayBySetUp,
			start: startOptimal,
		}, {
			// Without time and numbers the searches run out of states by themselves. It stops
			// well within its budget, but having one makes it the first to go when memory is short.
			name: refuterMember, takes: forwardFeatures, view: snapView, skips: isTooLargeToRefute,
			role: prover, first: shares{checked: 0.03}, budget: 5 * second, adjust: giveFirstLook,
			start: startRefuter,
		},
	}
}

// longBudget bounds the memory of a search that seldom succeeds so late.
const longBudget = 30 * second

// planSpaceConfigs returns the settings of the ordinary plan-space searches, which vary those of the built-in model.
func planSpaceConfigs() (agenda, whole, fewest, tight, mostWork, yield *PlanSpaceConfig) {
	agenda = new(ModelConfig(learn.Builtin()))

	whole = new(*agenda)
	whole.Agenda = false

	fewest = new(*agenda)
	fewest.Flaw = "LCFR"
	fewest.Weight = 1.5

	tight = new(*whole)
	tight.Flaw = ThreatsLast

	mostWork = &PlanSpaceConfig{Feature: "usable_w", Settings: agenda.Settings}

	// The model's count of conditions would shun steps that have many.
	yield = &PlanSpaceConfig{Feature: "ff", Settings: agenda.Settings, Yield: true}
	yield.Append = true
	yield.NextGoal = learn.LeastWork
	return agenda, whole, fewest, tight, mostWork, yield
}

// PlanSpaceMember is a plan-space member of the portfolio.
type PlanSpaceMember struct {
	Name string
	PlanSpaceConfig
}

// PlanSpaceMembers lists the plan-space searches that apply to every kind of task.
func PlanSpaceMembers() []PlanSpaceMember {
	var members []PlanSpaceMember
	for _, row := range table() {
		if row.config != nil && row.needs == nil {
			members = append(members, PlanSpaceMember{row.name, *row.config})
		}
	}
	return members
}
