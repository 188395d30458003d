package repair

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"regpocl/internal/base/hashed"
	"regpocl/internal/base/work"
	"regpocl/internal/search"
)

// neighbourhood is a kind of move: it either takes steps out, or lists the operators anew.
type neighbourhood struct {
	name   string
	sizes  []int // the most steps that it takes out, or overtakes
	remove func(r *ruiner, size int)
	// relinks says that the steps which depend on those removed stay, with open conditions. Otherwise they go too, and leave goals open.
	relinks bool
	edit    func(r *ruiner, size int, list []operatorID) ([]operatorID, bool)
}

// everything is the size of a move that builds the plan anew.
const everything = math.MaxInt32

var neighbourhoods = []neighbourhood{
	{name: "rebuild", sizes: []int{everything}, remove: (*ruiner).removeAll},
	{name: "strings", sizes: []int{4, 12, 32}, remove: (*ruiner).removeStrings},
	{name: "nearest", sizes: []int{4, 16}, remove: (*ruiner).removeNearest},
	{name: "random", sizes: []int{1, 4}, remove: (*ruiner).removeAtRandom},
	{name: "stretch", sizes: []int{4, 16}, remove: (*ruiner).removeStretch},
	{name: "object", sizes: []int{4, 32}, remove: (*ruiner).removeByObject},
	{name: "relink-variable", sizes: []int{2, 6}, remove: (*ruiner).removeAlong, relinks: true},
	{name: "relink-stretch", sizes: []int{4, 10}, remove: (*ruiner).removeStretch, relinks: true},
	{name: "relink-object", sizes: []int{6}, remove: (*ruiner).removeByObject, relinks: true},
	{name: "promote", sizes: []int{1, 6}, edit: (*ruiner).promote},
	{name: "substitute", sizes: []int{1}, edit: (*ruiner).substitute},
}

func (r *ruiner) removeAll(int) {
	for i := range r.real {
		r.remove(i)
	}
}

// choice is an arm of the bandit.
type choice struct {
	*neighbourhood
	size int
}

// mover makes the moves of a large-neighbourhood search within one window.
type mover struct {
	*model
	random         *rand.Rand
	current, trial *plan
	ruiner         ruiner
	recreator      *recreator
	choices        []choice
	bandit         *bandit
	list           []operatorID
	// scale is the mean price of a step, by which noise and temperature are measured.
	scale float64
	moves int64
	// success is the part of the recent ruins of the whole plan that were recreated and accepted.
	success float64
}

func newMover(m *model, random *rand.Rand) *mover {
	mv := &mover{model: m, random: random, current: newPlan(m), trial: newPlan(m), recreator: newRecreator(m, random), success: 1}
	mv.ruiner.random = random
	for i := range neighbourhoods {
		for _, size := range neighbourhoods[i].sizes {
			mv.choices = append(mv.choices, choice{&neighbourhoods[i], size})
		}
	}
	mv.bandit = newBandit(len(mv.choices))
	return mv
}

// enter starts on a window, with the operators that it has. It reports whether they reach its goals.
func (mv *mover) enter(w *window, operators []operatorID) bool {
	mv.current.reset(w)
	mv.trial.reset(w)
	mv.trial.load(operators)
	if len(mv.trial.open) > 0 {
		return false
	}
	mv.accept()
	return true
}

func (mv *mover) accept() {
	mv.current, mv.trial = mv.trial, mv.current
	mv.current.link()
	if mv.timed {
		mv.current.lookAhead(0, nil)
	}
}

// shuffleEvery is how many moves are made on one linearisation, on average.
const shuffleEvery = 12

// greatestGain, in steps, is the most that one move is rewarded with. A gain such as the first rebuild's does not come again.
const greatestGain = 4

// move tries one neighbour, and goes there if annealing at this temperature allows. It reports whether it did.
func (mv *mover) move(temperature float64, budget search.Work) bool {
	if mv.current.real == 0 {
		mv.work += work.RepairMove
		return false
	}
	mv.moves++
	if mv.random.IntN(shuffleEvery) == 0 {
		mv.shuffle()
	}
	start := mv.work
	mv.work += work.RepairMove
	mv.bandit.arms[0].barred = mv.rebuildWork() > budget
	arm := mv.bandit.choose()
	before := mv.current.energy()
	allowance := allowanceAt(temperature, mv.random)
	accepted := mv.try(mv.choices[arm], allowance, budget) && mv.trial.energy() <= before+allowance
	gain := 0.0
	moved := accepted && !mv.trial.isSame(mv.current)
	if moved {
		gain = min(max(before-mv.trial.energy(), 0)/mv.scale, greatestGain)
		mv.accept()
	}
	if mv.choices[arm].remove != nil && mv.current.window.watched == nil {
		const fading = 0.99
		mv.success *= fading
		if accepted {
			mv.success += 1 - fading
		}
	}
	mv.bandit.reward(arm, gain, mv.work-start)
	return moved
}

// rebuildWork is about the least that it takes to close all goals anew.
func (mv *mover) rebuildWork() search.Work {
	return 2 * work.RepairAccess * search.Work(len(mv.current.window.goals)*len(mv.current.records))
}

func (mv *mover) shuffle() {
	mv.ruiner.begin(mv.current)
	mv.list = mv.ruiner.shuffle(mv.list)
	mv.trial.load(mv.list)
	const rounding = 1e-9
	if len(mv.trial.open)+len(mv.trial.failed) == 0 && mv.trial.cost() <= mv.current.cost()*(1+rounding) {
		mv.accept()
	}
}

// try makes the trial plan a neighbour of the current one, and reports whether that is complete and costs little enough.
func (mv *mover) try(c choice, allowance float64, budget search.Work) (possible bool) {
	r, trial := &mv.ruiner, mv.trial
	r.begin(mv.current)
	// A plan that costs more may still have the lower energy, by ending most of its steps sooner.
	ceiling := mv.current.cost() + allowance + timeTolerance
	if mv.timePrice > 0 {
		ceiling += weightOfEnds * mv.scale
	}
	mv.recreator.tactics = mv.drawTactics()
	if c.remove != nil {
		c.remove(r, c.size-mv.random.IntN((c.size+1)/2))
		if mv.random.IntN(3) == 0 {
			mv.recreator.shunned, mv.recreator.aversion = r.anyRemoved(), 3*mv.scale
		}
	}

	switch {
	case c.relinks:
		mv.list = r.withPlaceholders(mv.list)
		removed := len(mv.list) - len(r.origins)
		if removed > cascade*c.size {
			return false
		}
		trial.load(mv.list)
		return len(trial.failed)+len(trial.open) == 0 && mv.recreator.relink(trial, ceiling, min(budget, mv.drawBudget(removed)))
	case c.remove != nil:
		mv.list, possible = r.ruin(trial, mv.list)
	default:
		mv.list, possible = c.edit(r, c.size, mv.list)
		if possible {
			trial.load(mv.list)
			possible = !mv.hasLiteral(trial.failed)
		}
	}
	if c.size < everything {
		possible = possible && len(trial.open) <= cascade*c.size
		budget = min(budget, mv.drawBudget(len(trial.open)))
	}
	return possible && mv.recreator.recreate(trial, ceiling, budget, mv.drawOrder())
}

// cascade bounds the flaws that a move may leave for each step that it takes out. One that takes most of the plan with it would be as slow as a rebuild.
const cascade = 4

func (mv *mover) isStuck() bool { return mv.success < 0.2 }

func (mv *mover) hasLiteral(places []int) bool {
	for _, place := range places {
		if mv.timed && mv.actions[mv.operators[mv.list[place]].action].isLiteral {
			return true
		}
	}
	return false
}

func pick[T int | float64](random *rand.Rand, options ...T) T {
	return options[random.IntN(len(options))]
}

// drawTactics varies the way that goals are closed, since no one way suits every task or every moment.
func (mv *mover) drawTactics() tactics {
	t := tactics{
		width:   pick(mv.random, 2, 4, 8),
		detours: mv.random.IntN(8) == 0,
		noise:   mv.scale * pick(mv.random, 0.001, 0.001, 0.05, 0.3),
	}
	if mv.timePrice > 0 {
		t.weightOfBusy = pick(mv.random, 0.02, 0.3, 1)
		t.weightOfPath = pick(mv.random, 0.01, 0.1)
		t.weightOfEnd = pick(mv.random, 0.01, 0.1)
		t.noise *= t.weightOfEnd
	}
	return t
}

// drawBudget allows most moves several times what an easy one takes, and a few far more. A sweep that finds
// nothing is the slowest of all, and on some tasks most are such. Each doubling of the budget is half as likely.
func (mv *mover) drawBudget(flaws int) search.Work {
	const perRecord = 150
	easy := perRecord * search.Work((len(mv.current.records)+fewestRecords)*flaws)
	return easy << bits.TrailingZeros32(mv.random.Uint32()|1<<10)
}

// drawOrder returns a ranking of the goals: at random, or as the current plan reaches them.
func (mv *mover) drawOrder() func(operatorID) float64 {
	salt := mv.random.Uint64()
	if mv.random.IntN(3) > 0 {
		return func(goal operatorID) float64 { return float64(hashed.Mix(hashed.Mix(salt, uint64(goal)), 0) >> 11) }
	}
	p := mv.current
	return func(goal operatorID) float64 {
		needs := mv.operators[goal].needs
		if len(needs) == 0 {
			return math.Inf(1)
		}
		return float64(p.users[needs[0].variable].producer)
	}
}
