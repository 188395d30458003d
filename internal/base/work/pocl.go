package work

// Plan-space search.
const (
	PlanExpansion     = 100 // taking a node from the queue
	PlanEstimate      = 100 // ranking a plan and queueing it
	PlanOpenCondition = 25  // a heuristic's look at one open condition
	PlanRelaxedStep   = 20  // one operator of a heuristic's relaxed plan
	PlanSignature     = 60  // counting a plan among those with the same flaws
	PlanFlaw          = 10  // one look at a flaw, to select or to hash it
	PlanRefinement    = 60  // applying a refinement and undoing it
	PlanOrderWord     = 4   // changing a word of the order and restoring it
	PlanRowRate       = 4   // so many words in a row of the order add one unit to that
	PlanScanRate      = 2   // so many steps, or words of a set, are scanned in one unit
	PlanStep          = 60  // indexing a new step
	PlanEffect        = 20  // indexing one of its conditional effects
	PlanThreat        = 8   // finding the resolvers of a threat
	PlanProducer      = 10  // looking for a clobberer between a producer and a consumer
	PlanMutexTest     = 5   // testing two conditions of a step for a mutex
	PlanDisjunct      = 20  // testing one fact of a disjunct for support
	PlanSupplyChange  = 10  // reporting a fact that has entered or left the supply
	PlanSortedStep    = 100 // placing one step in a linearisation
	PlanSimulatedStep = 30  // applying a step to a state
	PlanChosenRule    = 10  // testing a chosen rule for circularity
	PlanUpdate        = 20  // passing a step, or one of its numeric effects, in a linearisation
	PlanInvariant     = 10  // testing a numeric invariant at a step

	AchieverGrouping = 100 // putting an achiever in its family
	AchieverFamily   = 20  // bounding the cost of a family
	AchieverGuess    = 30  // guessing the cost of an achiever
)

// The goal agenda.
const (
	AgendaRecount     = 10 // going over a goal or a stage after backtracking
	AgendaCandidate   = 30 // considering a goal for the next stage
	AgendaState       = 50 // looking up a visited state
	AgendaRelaxedStep = 50 // one action of a relaxed plan
	AgendaClobberWord = 4  // a word of the set of facts that it clobbers
)

// Serial search.
const (
	SerialSetup    = 100 // preparing for one operator
	SerialNode     = 200 // storing and queueing a node
	SerialOpenRate = 8   // so many queued nodes add one unit to that
	SerialStep     = 400 // pushing and popping a step, beyond any look at the whole state
	SerialWord     = 2   // searching a changed word of the state for undone goals
	SerialAchiever = 15  // one look at an achiever
)
