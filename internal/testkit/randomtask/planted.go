package randomtask

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
)

// Planted is a temporal task that was built around a plan, so that it is sure to have one.
type Planted struct {
	Task
	// Plan is the text of that plan.
	Plan string
}

// GeneratePlanted returns the planted task of a seed. It draws actions that have only effects, and a plan in which
// they overlap each other and their own copies. It runs the plan, and takes the actions' conditions, the windows of
// timed literals and the goal from what it saw, most of them as tight as the plan allows. Nothing in it knows a planner.
func GeneratePlanted(seed uint64) Planted {
	const stream = 200 // apart from those of the other generators
	random := rand.New(rand.NewPCG(seed, stream))
	for {
		p := &planter{Rand: random, atoms: 3 + random.IntN(4), fluents: random.IntN(3)}
		p.drawActions()
		p.drawPlan()
		if !p.run() || !p.overlaps() {
			continue
		}
		if goal := p.goal(); goal != "" {
			p.addConditions()
			p.addWindows()
			return Planted{parse(p.domainText(), p.problemText(goal)), p.planText()}
		}
	}
}

// amount is a time or a value in hundredths, so that the planted plan is run exactly.
type amount int

const whole amount = 100

func (a amount) String() string { return fmt.Sprint(float64(a) / float64(whole)) }

// planter builds one planted task.
type planter struct {
	*rand.Rand
	atoms, fluents int
	actions        []*plantedAction
	steps          []*plantedStep
	literals       []plantedLiteral
	// states has the initial state, and then that after each happening.
	states []plantedState
	// The windows add these to the domain, and to :init.
	predicates, init []string
}

type plantedState struct {
	atoms  map[int]bool
	values map[int]amount
}

// The ends of a step index its effects.
const (
	startSnap = iota
	endSnap
)

type plantedAction struct {
	name    string
	instant bool
	// The duration is from least to most. If timedBy names a fluent, its value is added to the lower bound or to a fixed duration.
	least, most amount
	timedBy     int
	effects     [2][]plantedEffect
	conditions  []string
}

const noFluent, noAtom = -1, -1

// plantedEffect sets an atom, or else updates a fluent by a number or by the duration.
type plantedEffect struct {
	atom         int
	holds        bool
	update       string
	fluent       int
	by           amount
	usesDuration bool
	when         int // an atom, or noAtom
}

type plantedStep struct {
	*plantedAction
	start, duration amount
	// before is, for either end, the place in states of the state that it meets.
	before [2]int
}

type plantedLiteral struct {
	time  amount
	atom  int
	holds bool
}

func (p *planter) chance(probability float64) bool { return p.Float64() < probability }

func (p *planter) wholes(least, most int) amount { return whole * amount(least+p.IntN(most-least+1)) }

// moment draws a time at which steps are likely to be running. Few fall together.
func (p *planter) moment() amount { return 5 * amount(p.IntN(140)) }

func (p *planter) drawActions() {
	for i := range 2 + p.IntN(3) {
		a := &plantedAction{name: fmt.Sprint("act", i), instant: i > 0 && p.chance(0.2), least: p.wholes(1, 10) / 2, timedBy: noFluent}
		a.most = a.least
		if p.chance(0.35) {
			a.most += p.wholes(1, 3)
		}
		if p.fluents > 0 && p.chance(0.15) {
			a.timedBy = p.IntN(p.fluents)
			a.least, a.most = whole, []amount{whole, 6 * whole}[p.IntN(2)]
		}
		a.effects[startSnap] = p.drawEffects(a, p.IntN(3))
		if a.instant {
			a.effects[startSnap] = p.drawEffects(a, 1+p.IntN(3))
		} else {
			a.effects[endSnap] = p.drawEffects(a, 1+p.IntN(2))
			p.maybeLend(a)
		}
		p.actions = append(p.actions, a)
	}
}

// drawEffects returns effects on so many different atoms and fluents.
func (p *planter) drawEffects(a *plantedAction, count int) (effects []plantedEffect) {
	for _, target := range p.Perm(p.atoms + 2*p.fluents)[:count] {
		e := plantedEffect{atom: target, holds: p.chance(0.6), fluent: noFluent, when: noAtom}
		if target >= p.atoms {
			e.atom, e.fluent, e.by = noAtom, (target-p.atoms)/2, p.wholes(1, 3)
			e.update = []string{"increase", "increase", "decrease", "decrease", "assign"}[p.IntN(5)]
			e.usesDuration = !a.instant && p.chance(0.15)
		}
		if p.chance(0.08) {
			e.when = p.IntN(p.atoms)
		}
		if !slices.ContainsFunc(effects, e.hasTargetOf) {
			effects = append(effects, e)
		}
	}
	return effects
}

func (e plantedEffect) hasTargetOf(other plantedEffect) bool {
	return e.atom == other.atom && e.fluent == other.fluent
}

// maybeLend may have the end take back what the start did, which is what makes other steps run inside this one.
func (p *planter) maybeLend(a *plantedAction) {
	if len(a.effects[startSnap]) == 0 || p.chance(0.5) {
		return
	}
	back := a.effects[startSnap][0]
	back.holds = !back.holds
	back.update = map[string]string{"increase": "decrease", "decrease": "increase", "assign": "decrease"}[back.update]
	a.effects[endSnap] = append(slices.DeleteFunc(a.effects[endSnap], back.hasTargetOf), back)
}

func (p *planter) drawPlan() {
	for i := range len(p.actions) + p.IntN(4) {
		a := p.actions[p.IntN(len(p.actions))]
		if i < len(p.actions) {
			a = p.actions[i]
		}
		p.steps = append(p.steps, &plantedStep{plantedAction: a, start: p.moment()})
	}
	for range p.IntN(3) {
		p.literals = append(p.literals, plantedLiteral{5 + p.moment(), p.IntN(p.atoms), p.chance(0.5)})
	}
}

// plantedHappening is an end of a step, or a timed literal.
type plantedHappening struct {
	time    amount
	step    *plantedStep
	end     int
	effects []plantedEffect
}

// run chooses the durations and fills in states. It fails if two happenings fall together, or a step can have no duration.
func (p *planter) run() bool {
	initial := plantedState{map[int]bool{}, map[int]amount{}}
	for atom := range p.atoms {
		initial.atoms[atom] = p.chance(0.4)
	}
	for fluent := range p.fluents {
		initial.values[fluent] = p.wholes(0, 4)
	}
	p.states = []plantedState{initial}
	var agenda []plantedHappening
	for _, s := range p.steps {
		agenda = append(agenda, plantedHappening{s.start, s, startSnap, s.effects[startSnap]})
	}
	for _, l := range p.literals {
		agenda = append(agenda, plantedHappening{time: l.time, effects: []plantedEffect{{atom: l.atom, holds: l.holds, when: noAtom}}})
	}
	for now := amount(-1); len(agenda) > 0; {
		slices.SortStableFunc(agenda, func(a, b plantedHappening) int { return cmp.Compare(a.time, b.time) })
		h := agenda[0]
		if h.time <= now {
			return false
		}
		now, agenda = h.time, agenda[1:]
		if s := h.step; s != nil {
			s.before[h.end] = len(p.states) - 1
			if h.end == startSnap && !s.instant {
				s.duration = p.drawDuration(s.plantedAction)
				agenda = append(agenda, plantedHappening{now + s.duration, s, endSnap, s.effects[endSnap]})
			}
		}
		p.states = append(p.states, p.final().after(h))
	}
	return true
}

// final is the latest state.
func (p *planter) final() plantedState { return p.states[len(p.states)-1] }

// drawDuration returns 0 if the bounds allow no duration.
func (p *planter) drawDuration(a *plantedAction) amount {
	least, most := a.least, a.most
	if a.timedBy != noFluent {
		least += p.final().values[a.timedBy]
		if a.least == a.most {
			most = least
		}
	}
	if least <= 0 || least > most {
		return 0
	}
	const half = whole / 2
	return least + half*amount(p.IntN(1+int((most-least)/half)))
}

func (s plantedState) after(h plantedHappening) plantedState {
	next := plantedState{maps.Clone(s.atoms), maps.Clone(s.values)}
	for _, e := range h.effects {
		if e.usesDuration {
			e.by = h.step.duration
		}
		switch {
		case e.when != noAtom && !s.atoms[e.when]:
		case e.atom != noAtom:
			next.atoms[e.atom] = e.holds
		case e.update == "increase":
			next.values[e.fluent] += e.by
		case e.update == "decrease":
			next.values[e.fluent] -= e.by
		default:
			next.values[e.fluent] = e.by
		}
	}
	return next
}

func (p *planter) overlaps() bool {
	return slices.ContainsFunc(p.steps, func(s *plantedStep) bool {
		return slices.ContainsFunc(p.steps, func(t *plantedStep) bool { return s.start < t.start && t.start < s.start+s.duration })
	})
}
