package work

// The open lists of best-first search.
const (
	OpenListPop = 200 // taking an edge out
)

// The novelty table for whole states. A word of a state counts 1.
const (
	NoveltyState   = 30 // finding a state's partition
	NoveltyValue   = 30 // looking up a numeric value
	NoveltyFact    = 15 // finding the row of a fact's pairs
	NoveltyRow     = 4  // making room for such a row
	NoveltyNewPair = 4  // recording a pair
)
