package work

// The prover of unsolvability. Copying an atom's truth counts 1.
const (
	RefuteViewStep  = 3000 // projecting a step into a view; building the model counts as two more views
	RefuteTest      = 40   // testing the conditions of a happening, or the body of a rule
	RefuteRelaxed   = 200  // applying a happening in the relaxation
	RefuteScan      = 20   // ruling a happening in or out in a state
	RefuteApply     = 500  // applying one there
	RefuteValue     = 30   // and each fluent, and each bound of the zone
	RefuteCopyCount = 4    // and each step's count of running copies
	RefuteKeyByte   = 2    // looking a state up, for each byte of its key
	RefuteCompare   = 10   // comparing two zones, or testing a goal
	RefuteQueue     = 800  // storing and queueing a new state
)
