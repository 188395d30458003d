package work

// Explorations of the delete relaxation.
const (
	RelaxedVisit          = 3  // adding a fact's cost to an operator
	RelaxedEntry          = 15 // queueing a fact and taking it out
	RelaxedOperatorsReset = 4  // the operators that are reset in one unit
	RelaxedFactsReset     = 2  // the facts that are reset in one unit
	RelaxedSizeItem       = 2  // an operator or a precondition, in the size by which graphs are compared
	RelaxedRepairFact     = 20 // repairing a fact's cost
	RelaxedRepairVisit    = 5  // a visit in a repair, which jumps about in memory
	RelaxedGap            = 8  // measuring how far a numeric condition is from holding
	RelaxedEvaluate       = 20 // evaluating a numeric effect, or a condition after it

	RelaxedCachedSize       = 1_000_000 // the size of graph at which cache misses double the time
	RelaxedMostSlowdown     = 4         // the most that they multiply it by
	RelaxedFactoredSlowdown = 1.5       // a factored graph spends a larger part of its time on effects
)

// Relaxed plans, and the labels for landmarks.
const (
	RelaxedSubgoal     = 30 // putting a subgoal in the plan
	RelaxedOrigin      = 50 // looking up the real operator for a factored one
	RelaxedSignature   = 2  // comparing an achiever, if the look-up fails
	RelaxedHelpfulTest = 5  // testing whether a subgoal's supporter applies
	RelaxedHelpful     = 20 // listing a helpful action
	LabelVisit         = 20 // testing an operator's preconditions, or uniting their labels
	LabelUnion         = 6  // a fact in that union
	LabelEffect        = 10 // cutting down an effect's label
	LabelTest          = 2  // a fact in that label
)
