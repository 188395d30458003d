package work

// Ruin and repair.
const (
	RepairCompile   = 900 // putting one ground action into finite-domain form, with its operator and its transitions
	RepairEdge      = 8   // one edge in a search for shortest paths
	RepairValue     = 100 // one value in such a search
	RepairStep      = 25  // taking a step, apart from its accesses
	RepairAccess    = 22  // one access of a variable by a step that is taken
	RepairPass      = 7   // passing over an access or a step that has been recorded
	RepairCandidate = 16  // a look at an operator that might be inserted
	RepairLabel     = 40  // laying a label over the plan's state, or scoring it
	RepairChange    = 14  // each of its changes in that
	RepairSort      = 90  // sorting one step into place
	RepairMove      = 400 // choosing a move
)
