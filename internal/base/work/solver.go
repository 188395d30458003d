package work

// The work that the solver does around a search.
const (
	// ScheduleHappening is linking and timing one happening of a plan.
	ScheduleHappening = 8000
	// FinishStep is checking and deordering one step of a plan.
	FinishStep = 6000
	// BuildGraphOperator is adding one operator to a relaxed graph, which no search counts.
	BuildGraphOperator = 1000
	// GroundPartAction is grounding one action of a partial grounding.
	GroundPartAction = 4000
	// RestartImprover is setting up a search anew, so that even one which ends at once takes up its share.
	RestartImprover = 20_000
)

// Action elimination.
const (
	// EliminationTest is testing the preconditions of one step.
	EliminationTest = 4
	// EliminationSimpleStep is applying an action that only adds and deletes.
	EliminationSimpleStep = 8
	// EliminationStep is applying any other action, apart from its rules and numeric conditions.
	EliminationStep = 20
	// EliminationDerivation is evaluating one rule or one numeric condition.
	EliminationDerivation = 8
	// EliminationSchedule is the caller's test of a shorter plan, for each of its steps.
	EliminationSchedule = 100
	// EliminationWordsPerUnit is how many words of a state are copied for one unit.
	EliminationWordsPerUnit = 2
)
