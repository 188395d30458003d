package work

// The open lists of best-first search.
const (
	OpenListPop = 200 // taking an edge out
)

// Generating and storing the states of a ground task.
const (
	SuccessorSetUp   = 100 // filing an action in the successor generator
	SuccessorFact    = 5   // finding the buckets of a fact that holds
	SuccessorBucket  = 2   // testing a bucket
	SuccessorAction  = 12  // testing an action's preconditions
	StateDeadEndTest = 10  // asking whether an action leads to a dead end
	StateApply       = 30  // applying an action
	StateEffect      = 6   // a conditional effect of it
	StateRule        = 8   // a rule for derived facts
	StateComparison  = 8   // evaluating a numeric condition
	StateChanges     = 20  // listing what an action changes
	StateChangedFact = 4   // a fact in that list
	StateLookup      = 80  // finding a state by its hash
	StateWord        = 2   // hashing or comparing a word of a state
	StateWordsCopied = 2   // the words that are copied in one unit
	DominanceLookup  = 100 // finding the states that may dominate one
	PackedAdd        = 20  // storing a set
	PackedWriteByte  = 3   // a byte of its difference from another
	PackedRead       = 60  // finding a stored difference
	PackedReadByte   = 2   // applying a byte of it
)

// The forward searches.
const (
	GreedyExpand       = 600 // storing and queueing an evaluated state
	GreedyPeek         = 60  // finding the best node of the queue that is due
	GreedyPop          = 150 // removing a node that has no action left
	GreedyOthers       = 100 // listing the actions that are not preferred
	GreedyOtherAction  = 10  // one of them
	LandmarkTest       = 4   // looking at a landmark in a state
	LandmarkLookup     = 20  // finding whether a fact is a landmark
	CostSort           = 60  // sorting an action into its place by cost
	LookaheadSort      = 100 // sorting a subgoal into its place
	LookaheadTest      = 15  // trying a subgoal or an action
	WidthCount         = 40  // counting the goals left
	WidthGoal          = 2   // one of them
	RankedChild        = 60  // sorting a successor into its place
	RankedChange       = 15  // the novelty of a changed fact
	RankedPush         = 60  // queueing a successor
	OverlapNode        = 300 // registering a sequence, or taking it from the queue
	OverlapPathStep    = 20  // tracing a step of it
	OverlapApply       = 100 // applying a happening
	NeighbourhoodRoute = 150 // queueing a cheaper route to a state
)

// The novelty table for whole states. A word of a state counts 1.
const (
	NoveltyState   = 30 // finding a state's partition
	NoveltyValue   = 30 // looking up a numeric value
	NoveltyFact    = 15 // finding the row of a fact's pairs
	NoveltyRow     = 4  // making room for such a row
	NoveltyNewPair = 4  // recording a pair
)
