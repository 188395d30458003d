package forward

import "regpocl/internal/search"

// lanes are the queues between which Guided takes turns. Each ranks the same nodes in its own way.
type lanes [laneCount]struct {
	search.Queue
	turns int
}

type laneID int

// The helpful lanes offer only a node's helpful actions.
const (
	relaxedHelpful laneID = iota
	landmarksHelpful
	novelHelpful
	relaxedAll
	landmarksAll
	novelAll
	laneCount
)

func (id laneID) isHelpful() bool { return id < relaxedAll }

// due returns the lane that has had the fewest turns, of those that are not empty.
func (l *lanes) due() (due laneID, found bool) {
	for id := range laneCount {
		if l[id].Len() > 0 && (!found || l[id].turns < l[due].turns) {
			due, found = id, true
		}
	}
	return due, found
}

// push queues a node in a lane for all actions and, if it has helpful ones, in that lane's twin.
func (l *lanes) push(all laneID, node search.NodeID, rank search.Rank, hasHelpful bool) {
	if l[all].Push(node, rank); hasHelpful {
		l[all-relaxedAll].Push(node, rank)
	}
}

// boostTurns is how many extra turns the helpful lanes earn with each new best estimate.
const boostTurns = 100

func (l *lanes) boost() {
	for id := range relaxedAll {
		l[id].turns -= boostTurns
	}
}
