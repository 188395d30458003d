package work

// The database and the joins of lifted search.
const (
	LiftedAtomLookup   = 25  // finding an atom by its hash
	LiftedNewAtom      = 100 // numbering one
	LiftedFlip         = 15  // making one true or false
	LiftedIndexInsert  = 20  // adding one of its arguments to the index
	LiftedIndexRemove  = 25  // taking one out, once it is found
	LiftedScansPerUnit = 2   // a divisor: entries of an index that one unit scans
	LiftedJoinTest     = 4   // testing one value or condition
	LiftedJoinIndex    = 12  // choosing the shortest list of an atom's candidates
	LiftedEffects      = 100 // sorting out what a call changes
	LiftedGoalInstance = 100 // listing an instance of a universal goal
	LiftedSymmetry     = 30  // finding the objects that are symmetric to one
)

// Lifted best-first search.
const (
	LiftedPush           = 100 // queueing an edge
	LiftedStateLookup    = 150 // looking for a duplicate state
	LiftedStateHashFact  = 5   // and hashing each of its facts
	LiftedStateMergeFact = 6   // copying a fact to the next state
	LiftedEvaluation     = 60  // scoring a successor
	LiftedSubgoalTest    = 8   // and testing each subgoal in it
	LiftedNoveltyFact    = 40  // recording an added fact
	LiftedNoveltyPair    = 4   // and each of its pairs
)

// Lifted relaxed plans, and the unary relaxation that guides them.
const (
	LiftedGoalEstimate = 20  // estimating a goal
	LiftedSubgoal      = 120 // opening a subgoal
	LiftedAchiever     = 300 // recording an achiever
	LiftedPrecondition = 60  // and each of its preconditions
	UnaryTrueFact      = 4   // entering an argument of a true fact
	UnaryNewObject     = 3   // noting the layer of an object
	UnaryColumn        = 10  // ending a layer for one position of a predicate
	UnaryColumnWord    = 2   // and each word of its set of objects
	UnaryIntersection  = 8   // narrowing a variable, beside 1 for each word
	UnaryStaticAtom    = 20  // narrowing by a static atom
	UnaryStaticFact    = 8   // and each of its facts
)
