package lifted

import (
	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/forward"
)

// Ranking scores a state that it follows change by change, from the one in which nothing holds.
type Ranking = forward.Ranking

// evaluator follows the state, to say how good it is.
type evaluator struct {
	ranking Ranking // may be nil
	wanted  []int8  // by fact: 1 if a goal wants it true, and -1 if false
	// left counts the literals of the goal that do not hold.
	left, leftAtFirst int
}

// Scores are not negative and have so many bits.
const scoreBits = 28

func newEvaluator(s *space, rank func(*ground.Task) Ranking) evaluator {
	r := evaluator{wanted: make([]int8, len(s.seen.Facts))}
	for _, goal := range s.goals {
		if goal.isPositive() {
			r.wanted[goal.fact()]++
			s.seen.Goal = append(s.seen.Goal, goal.fact())
		} else {
			r.wanted[goal.fact()]--
		}
		if !s.meets(goal) {
			r.left++
		}
	}
	if r.leftAtFirst = r.left; rank == nil {
		return r
	}
	task := s.seen
	task.Basic, task.NumericEnd, task.Mutexes = len(task.Facts), len(task.Facts), &ground.Mutexes{}
	task.Achievers, task.Init = make([][]ground.OperatorID, len(task.Facts)), task.NewFactSet()
	r.ranking = rank(task)
	for _, relation := range s.relations {
		for i := 0; !relation.static && i < len(relation.facts); i++ {
			r.ranking.Set(relation.facts[i], true)
		}
	}
	return r
}

// set notes that a fact has changed.
func (r *evaluator) set(f ground.Fact, holds bool) {
	if int(f) < len(r.wanted) && holds {
		r.left -= int(r.wanted[f])
	} else if int(f) < len(r.wanted) {
		r.left += int(r.wanted[f])
	}
	if r.ranking != nil {
		r.ranking.Set(f, holds)
	}
}

// score returns how good the state is, and the class of the states that count as equally good for novelty.
func (r *evaluator) score() (score int32, class uint64) {
	if r.ranking == nil || r.left == 0 {
		return int32(r.left), uint64(r.left)
	}
	// Scores within a 64th of a step tie, and those within a quarter share a class.
	score = int32(min(max(r.ranking.Score()/(forward.Unit/64)+1<<(scoreBits-1), 1), 1<<scoreBits-1))
	return score, uint64(score / 16)
}

func (r *evaluator) progress() float64 { return 1 - float64(r.left)/float64(max(r.leftAtFirst, 1)) }

func (r *evaluator) rankingWork() search.Work {
	if r.ranking == nil {
		return 0
	}
	return r.ranking.Work()
}
