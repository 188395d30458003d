package work

// The operations of a learned ranking, which scores a state or a partial plan by the relational patterns in it.
const (
	SceneSetUpFact   = 8  // making room for a fact in a new scene
	SceneReadAtom    = 20 // looking at a fact or an initial atom, to decide whether it is shown
	SceneSetFact     = 8  // noting that a fact became true or false
	SceneUpdateGoal  = 10 // finding a goal's status
	SceneNoteNeed    = 10 // noting an open condition
	SceneScore       = 10 // asking for the score
	ScenePendingFact = 5  // checking whether a noted change still stands
	SceneChangeFact  = 30 // showing a fact with another status
	SceneCountLabel  = 10 // changing an object's count of a label, besides 1 for each label that is passed over
	SceneAddEdge     = 30

	ColourLookUp = 20
	ColourNew    = 100 // storing a colour that is seen for the first time
	ColourMatch  = 25  // looking up one of its patterns
)

// ExpensivePlanNode is the most that a node of plan-space search may take and still count as one
// against the node limit of gen-data.
const ExpensivePlanNode = 2000
