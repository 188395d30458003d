package randomtask

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"regpocl/internal/pddl"
)

// GenerateTemporal returns the temporal task of a seed. About half have an action that can only run
// inside another, and half have deadlines or windows. Times and durations are multiples of Tick.
// Most goals are taken from a state that SolveOnGrid reaches. The others are drawn blindly.
func GenerateTemporal(seed uint64, level Level) Task {
	const stream = 100 // apart from those of Generate
	g := &generator{Rand: rand.New(rand.NewPCG(seed, stream+uint64(level))), level: level, temporal: true}
	g.nested = g.chance(0.5)
	return g.temporalTask()
}

func (g *generator) temporalTask() Task {
	for {
		g.costs = g.level >= ADL && g.chance(0.3)
		domain, init := g.domain(), g.temporalInit()
		empty := parse(domain, g.problem(init, "(and)"))
		if g.numeric && !empty.IsNumeric() {
			continue
		}
		ends := newGrid(empty.Task).endStates(goalNodes)
		// A task in which little can happen tests little.
		ends = slices.DeleteFunc(ends, func(s State) bool { return s[done] != g.nested })
		if len(ends) < 4 {
			continue
		}
		goal := g.goalFrom(ends[len(ends)-1-g.IntN(len(ends)/3)])
		if g.chance(0.25) {
			goal = "(and " + g.some(2, 4, func() string { return g.condition(nil, 1) }) + ")"
		}
		if g.nested {
			goal = "(and " + done + " " + goal + ")"
		}
		metric := pick(g, []string{"(total-time)", "(total-cost)", "(+ (* 2 (total-time)) (total-cost))"})
		return parse(domain, strings.Replace(g.withMetric(g.problem(init, goal)), "minimize (total-cost)", "minimize "+metric, 1))
	}
}

// done is what the inner of two nested actions gives.
const done = "(done)"

// goalNodes is how far the search for a goal goes.
const goalNodes = 1500

// temporalActions makes the first give (p) only while it runs, and the second need that, if nested.
func (g *generator) temporalActions() string {
	text := ""
	for i := range 3 + g.IntN(3) {
		switch {
		case g.nested && i == 0:
			text += g.durativeAction(i, 3, "", "(at start (p)) (at end (not (p)))")
		case g.nested && i == 1:
			text += g.durativeAction(i, 1, pick(g, []string{"(over all (p))", "(over all (p))", "(at start (p))", "(at end (p))"}), "(at end "+done+")")
		case i > 0 && g.chance(0.15):
			text += g.action(i)
		default:
			text += g.durativeAction(i, 1, "", "")
		}
	}
	return text
}

func (g *generator) time(least, most int) string {
	return fmt.Sprint(Tick.Float() * float64(least+g.IntN(most-least+1)))
}

// durativeAction adds to a condition and an effect. It usually lasts at least so many ticks.
func (g *generator) durativeAction(number, ticks int, condition, effect string) string {
	var scope []term
	if g.chance(0.5) {
		scope = append(scope, g.variable())
	}
	duration := "(= ?duration " + g.time(ticks, ticks+3) + ")"
	switch length := "(span " + g.term(scope, "thing") + ")"; g.IntN(8) {
	case 0:
		duration = "(= ?duration " + length + ")"
	case 1:
		duration = "(= ?duration (/ (+ " + length + " 1) 2))"
	case 2:
		duration = "(and (>= ?duration " + g.time(1, 2) + ") (<= ?duration " + g.time(ticks+1, ticks+3) + "))"
	}
	if g.numeric && g.chance(0.2) {
		duration = "(= ?duration (/ (+ (fuel) 1) 2))"
	}
	most := 2
	if effect != "" { // or nested actions could seldom both be applied
		most = 1
	}
	condition += " " + g.some(0, most, func() string { return g.timedCondition(scope) })
	effect += " " + g.some(1, 3, func() string { return g.timedEffect(scope) })
	if g.fenced {
		condition += " (at start (and " + g.fence() + "))"
	}
	if g.costs {
		effect += " (at " + pick(g, []string{"start", "end"}) + " (increase (total-cost) " + pick(g, []string{"0", "1", "3"}) + "))"
	}
	return fmt.Sprintf("  (:durative-action act%d :parameters (%s) :duration %s\n    :condition (and %s)\n    :effect (and %s))\n",
		number, declare(scope), duration, condition, effect)
}

func (g *generator) timedCondition(scope []term) string {
	if g.level >= ADL && g.chance(0.08) {
		v := []term{g.variable()}
		return "(forall (" + declare(v) + ") " + g.timedCondition(slices.Concat(scope, v)) + ")"
	}
	return "(" + pick(g, []string{"at start", "at start", "over all", "over all", "at end"}) + " " + g.condition(scope, g.IntN(2)) + ")"
}

func (g *generator) timedEffect(scope []term) string {
	change := g.negated(0.4, g.atom(scope, fluents))
	if g.numeric && g.chance(0.5) {
		change = g.update(scope, true)
	}
	switch {
	case g.level == STRIPS || g.chance(0.6):
		return "(" + pick(g, []string{"at start", "at end", "at end"}) + " " + change + ")"
	case g.chance(0.3):
		v := []term{g.variable()}
		return "(forall (" + declare(v) + ") " + g.timedEffect(slices.Concat(scope, v)) + ")"
	case g.chance(0.3):
		return "(when (at start " + g.condition(scope, g.IntN(2)) + ") (at start " + change + "))"
	}
	condition := func() string {
		return "(" + pick(g, []string{"at start", "over all", "at end"}) + " " + g.condition(scope, g.IntN(2)) + ")"
	}
	return "(when (and " + g.some(1, 2, condition) + ") (at end " + change + "))"
}

func (g *generator) temporalInit() string {
	init := g.init()
	if g.nested {
		init = strings.Replace(init, "(p)", "", 1)
	}
	init += fmt.Sprintf(" (= (span a) %d) (= (span b) %d)", 1+g.IntN(2), g.IntN(3))
	if g.chance(0.8) {
		init += " (= (span c) 2)"
	}
	if g.chance(0.5) {
		return init
	}
	atoms := slices.Concat(groundAtoms(fluents[1]), groundAtoms(fluents[2]), groundAtoms(fluents[0]))
	for _, k := range g.Perm(len(atoms))[:1+g.IntN(2)] {
		if !strings.Contains(init, atoms[k]) {
			init += fmt.Sprintf(" (at %s %s)", g.time(1, 3), atoms[k])
		}
		if g.chance(0.8) {
			init += fmt.Sprintf(" (at %s (not %s))", g.time(4, 8), atoms[k])
		}
	}
	return init
}

// WithGoal returns the same task with a goal that describes a state in full, or an empty one if state is nil.
func (t Task) WithGoal(state State) Task {
	goal := "(:goal (and"
	for _, predicate := range fluents {
		for _, atom := range groundAtoms(predicate) {
			if !state[atom] {
				atom = "(not " + atom + ")"
			}
			if state != nil {
				goal += " " + atom
			}
		}
	}
	head, rest, _ := strings.Cut(t.ProblemText, "(:goal")
	if _, metric, found := strings.Cut(rest, "(:metric"); found {
		return parse(t.DomainText, head+goal+"))\n  (:metric"+metric)
	}
	return parse(t.DomainText, head+goal+")))\n")
}

// PlanText writes a temporal plan as a file has it.
func (t Task) PlanText(calls []pddl.TimedCall) string {
	var text strings.Builder
	for _, c := range calls {
		fmt.Fprintf(&text, "%v: %s [%v]\n", c.Start, t.CallString(c.Call), c.Duration)
	}
	return text.String()
}
