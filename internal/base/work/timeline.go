package work

// Timing the happenings of a temporal task.
const (
	NetworkEdge       = 8  // passing a delay along an edge of a temporal network
	SequenceEdge      = 20 // adding such an edge for a sequence
	SequencePair      = 20 // comparing the footprints of two happenings
	SequenceUse       = 3  // one entry of those footprints
	TimelineHappening = 60 // giving a happening its time
	TimelineLiteral   = 10 // checking that a timed literal can still come
	EarliestVisit     = 10 // one look at a fact, an operator or a precondition
	EarliestQueued    = 80 // queueing a fact at an earlier time
)
