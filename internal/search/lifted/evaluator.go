package lifted

import (
	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/forward"
	"regpocl/internal/search/novelty"
)

// evaluator scores the current state, which it follows change by change. It counts unmet goals, or asks a Ranking.
type evaluator struct {
	ranking *rankedAtoms // may be nil
	wanted  []int8       // by fact: 1 if a goal wants it true, and -1 if false
	// left counts the literals of the goal that do not hold.
	left, leftAtFirst int
}

func newEvaluator(s *space) evaluator {
	e := evaluator{wanted: make([]int8, s.facts.Len())}
	for _, goal := range s.goals {
		if goal.isPositive() {
			e.wanted[goal.fact()]++
		} else {
			e.wanted[goal.fact()]--
		}
		if !s.meets(goal) {
			e.left++
		}
	}
	e.leftAtFirst = e.left
	return e
}

// set notes that a fact has changed.
func (e *evaluator) set(f ground.Fact, holds bool) {
	if int(f) < len(e.wanted) && holds {
		e.left -= int(e.wanted[f])
	} else if int(f) < len(e.wanted) {
		e.left += int(e.wanted[f])
	}
	if e.ranking != nil {
		e.ranking.Set(f, holds)
	}
}

// score returns how good the state is, and the class of the states that count as equally good for novelty.
func (e *evaluator) score() (score int32, class uint64) {
	if e.ranking == nil || e.left == 0 {
		return int32(e.left), uint64(e.left)
	}
	// Scores within a 64th of a step tie, and those within a quarter of a step share a class.
	const perStep, perClass = 64, 16
	// A ranking may be negative, but a key may not.
	const limit = 1 << novelty.TieBits
	score = int32(min(max(e.ranking.Score()/(forward.Unit/perStep)+limit/2, 1), limit-1))
	return score, uint64(score / perClass)
}

func (e *evaluator) progress() float64 { return 1 - float64(e.left)/float64(max(e.leftAtFirst, 1)) }

func (e *evaluator) rankingWork() search.Work {
	if e.ranking == nil {
		return 0
	}
	return e.ranking.Work()
}

// Ranking scores a state that it follows change by change, from the one in which nothing holds.
type Ranking = forward.Ranking

// rankedAtoms adapts a Ranking, which is written for a ground task, to the atoms of a database. The task
// that the ranking sees has the positive goals and the atoms numbered so far, and no actions or mutexes.
type rankedAtoms struct {
	Ranking
	db   *database
	task *ground.Task
}

func newRankedAtoms(s *space, rank func(*ground.Task) Ranking) *rankedAtoms {
	facts := s.facts.Len()
	task := &ground.Task{Source: s.source, Basic: facts, NumericEnd: facts, Mutexes: &ground.Mutexes{}, Achievers: make([][]ground.OperatorID, facts)}
	r := &rankedAtoms{db: s.database, task: task}
	r.addNewAtoms()
	task.Init = task.NewFactSet()
	for _, goal := range s.goals {
		if goal.isPositive() {
			task.Goal = append(task.Goal, goal.fact())
		}
	}
	r.Ranking = rank(task)
	for _, relation := range s.relations {
		for i := 0; !relation.static && i < len(relation.facts); i++ {
			r.Set(relation.facts[i], true)
		}
	}
	return r
}

func (r *rankedAtoms) Set(f ground.Fact, holds bool) {
	r.addNewAtoms()
	r.Ranking.Set(f, holds)
}

func (r *rankedAtoms) addNewAtoms() {
	for f := ground.Fact(len(r.task.Facts)); int(f) < r.db.facts.Len(); f++ {
		r.task.Facts = append(r.task.Facts, ground.FactInfo{Kind: ground.Atom, Predicate: r.db.facts.Head(f), Args: r.db.facts.Args(f)})
	}
}
