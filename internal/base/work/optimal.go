package work

// A* and its pruning. The start-up weights are per action or operator, and predict work that cannot be paused.
const (
	AStarVisit             = 200         // taking a node from the open list
	AStarStart             = 500         // setting up the search, and again for finding dead ends
	AStarStartFact         = 2           // and each fact, for dead ends
	AStarStartMostDeadEnds = 100_000_000 // the bound on that part
	AStarStartStep         = 5           // and each step of a plan, for the first LM-cut
	StubbornSet            = 100         // computing a stubborn set
	StubbornAction         = 25          // and each of its actions
	SymmetryState          = 100         // colouring the objects of a state
	SymmetryColourFact     = 15          // and each fact, to prune actions
	SymmetryAction         = 10          // testing whether an action is canonical
	SymmetrySwap           = 50          // testing a swap of two objects
	SymmetrySwapFact       = 4           // and each fact that names one
	SymmetryRenameFact     = 30          // renaming a fact for a normal form
	SymmetryRefineFact     = 12          // and each round of colour refinement on it
	SymmetryRenameObject   = 20          // renaming an object
)

// LM-cut. A plain pass over a list counts 1 for each entry.
const (
	HMaxSetUp         = 20  // indexing a precondition or an effect
	HMaxPop           = 16  // taking a fact from the queue
	HMaxCountDown     = 2   // looking at a precondition
	HMaxFire          = 8   // applying an operator
	HMaxUpdatePop     = 20  // taking a fact from the queue after a cut
	HMaxRefire        = 12  // applying an operator again
	LMCutCut          = 100 // finding a cut
	LMCutCrossing     = 8   // and each operator that may cross it
	LMCutZoneFact     = 10  // adding a fact to the goal zone
	LMCutAchiever     = 4   // looking at an achiever
	LMCutEdge         = 3   // following an edge towards the cut
	LMCutLookup       = 50  // finding a landmark by its hash
	LMCutLookupAction = 4   // and each of its actions
	LMCutStore        = 100 // storing a new one
	LMCutStoreAction  = 2   // and each of its actions
	LMCutRecall       = 20  // fetching an ancestor, or one of its landmarks
	LMCutCopies       = 4   // a divisor: costs or counts that one unit copies
)

// Pattern databases.
const (
	PDBImprove      = 1000 // starting on a pattern or a cost partition
	PDBFindPattern  = 500  // looking for a pattern in the pool
	PDBIndexAction  = 60   // listing an action by the facts that it changes
	PDBAction       = 20   // looking at an action, to group facts, label it or find a flaw
	PDBActionValue  = 5    // and each variable or value that goes with it
	PDBMove         = 40   // projecting an action on a variable, and again to store that
	PDBMoveEffect   = 10   // and each of its conditional effects
	PDBLabel        = 50   // setting up a label for a variable, or choosing its action in a plan
	PDBProject      = 20   // making a transition, or a variable of a state
	PDBProjectValue = 12   // and each variable of the transition
	PDBSearch       = 100  // starting Dijkstra's algorithm
	PDBSettle       = 30   // settling an abstract state
	PDBArc          = 3    // following a transition, or setting a value that allows one
	PDBItem         = 4    // looking at a label, an abstract state or a true fact
	PDBEntry        = 2    // reading or writing an entry of a table
	PDBLookup       = 3    // starting a look-up in a projection or a partition
)
