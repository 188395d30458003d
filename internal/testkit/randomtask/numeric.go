package randomtask

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"regpocl/internal/pddl"
)

// These bound the searches of numeric tasks, whose states may be endless.
const (
	numericStates = 1500
	goalStates    = 120
)

// The functions that change have three fluents in all. (size) is static.
var quantities = []symbol{{"fuel", nil}, {"load", []string{"small"}}}

const numericFunctions = " (fuel) - number (load ?x - small) - number (size ?x - thing) - number"

// GenerateNumeric returns the numeric task of a seed. Some have a fluent without a value, a division
// by zero or a metric over fluents, and some have endless states. Goals are drawn as Generate draws them.
func GenerateNumeric(seed uint64, level Level) Task {
	const stream = 200
	g := &generator{Rand: rand.New(rand.NewPCG(seed, stream+uint64(level))), level: level, numeric: true}
	for {
		g.costs, g.fenced = g.chance(0.2), g.chance(0.75)
		domain, init := g.domain(), g.init()
		var states []State
		empty := parse(domain, g.problem(init, "(and)"))
		search(empty.Task, Initial(empty.Task), goalStates, func(s State, _ []pddl.Call) bool {
			states = append(states, s)
			return true
		})
		if len(states) < 8 || !empty.IsNumeric() {
			continue
		}
		goal := g.goalFrom(states[len(states)-1-g.IntN(len(states)/3)])
		if g.chance(0.3) {
			goal = "(and " + g.some(2, 4, func() string { return g.condition(nil, 1) }) + ")"
		}
		return parse(domain, g.withMetric(g.problem(init, goal)))
	}
}

// GenerateTimedNumeric is GenerateTemporal with numbers, which durations may read, and with ?duration in effects.
func GenerateTimedNumeric(seed uint64, level Level) Task {
	const stream = 300
	g := &generator{Rand: rand.New(rand.NewPCG(seed, stream+uint64(level))), level: level, temporal: true, numeric: true}
	g.nested, g.fenced = g.chance(0.3), g.chance(0.75)
	return g.temporalTask()
}

// SolveNumeric returns a plan with the fewest steps, if it finds one among the first 1,500 states.
// If it finds none and was exhaustive, there is none.
func SolveNumeric(task *pddl.Task) (calls []pddl.Call, found, exhaustive bool) {
	return solveFrom(task, Initial(task), numericStates)
}

// SolveTimedNumeric is SolveOnGrid that also says whether a search without a plan has tried all that the grid
// allows. Even then, a plan may need finer times or more steps at once.
func SolveTimedNumeric(task *pddl.Task) (calls []pddl.TimedCall, found, exhaustive bool) {
	return newGrid(task).solve(gridNodes / 6)
}

// withMetric sometimes gives a problem without a metric one over (fuel), which always has a value.
func (g *generator) withMetric(problem string) string {
	if !g.numeric || g.costs || g.chance(0.6) {
		return problem
	}
	metric := pick(g, []string{"minimize (fuel)", "maximize (fuel)", "minimize (+ (total-time) (* 2 (fuel)))", "maximize (- (* (fuel) (fuel)) (total-time))"})
	return strings.TrimSuffix(problem, ")\n") + "\n  (:metric " + metric + "))\n"
}

func (g *generator) numericInit() string {
	init := fmt.Sprintf("(= (fuel) %d) (= (load a) %d) (= (size a) 1) (= (size b) %d)", g.IntN(5), g.IntN(4), 2*g.IntN(2))
	if g.chance(0.85) {
		init += fmt.Sprintf(" (= (load b) %d)", g.IntN(4))
	}
	if g.chance(0.85) {
		init += " (= (size c) 2)"
	}
	return init
}

func (g *generator) amount(scope []term) string {
	switch g.IntN(10) {
	case 0:
		return "(size " + g.term(scope, "thing") + ")"
	case 1:
		return g.atom(scope, quantities)
	}
	return pick(g, []string{"1", "1", "1", "2", "2", "3", "0.5"})
}

func (g *generator) comparison(scope []term) string {
	left, right := g.atom(scope, quantities), fmt.Sprint(g.IntN(5))
	switch g.IntN(12) {
	case 0, 1:
		left = "(" + pick(g, []string{"+", "-"}) + " " + left + " " + g.atom(scope, quantities) + ")"
	case 2:
		left = "(* " + g.amount(scope) + " " + left + ")"
	case 3:
		left = "(/ " + left + " (size " + g.term(scope, "thing") + "))"
	case 4:
		right = g.atom(scope, quantities)
	}
	return g.negated(0.15, "("+pick(g, []string{">=", ">=", "<=", "<=", ">", "<", "="})+" "+left+" "+right+")")
}

func (g *generator) update(scope []term, timed bool) string {
	fluent, op := g.atom(scope, quantities), pick(g, []string{"increase", "increase", "increase", "decrease", "decrease", "decrease", "assign"})
	amount := g.amount(scope)
	switch {
	case g.chance(0.06):
		op, amount = "scale-up", "2"
	case g.chance(0.04) && !g.fenced:
		op, amount = "scale-down", "(size "+g.term(scope, "thing")+")"
	case timed && g.chance(0.2):
		amount = "(* 2 ?duration)"
	}
	return "(" + op + " " + fluent + " " + amount + ")"
}

// fence is a condition that keeps the states finite, or nearly so.
func (g *generator) fence() string {
	if !g.fenced {
		return ""
	}
	return "(>= (fuel) 0) (<= (fuel) 5) (>= (load a) 0) (<= (load a) 4)"
}

// numericGoal describes some of the values of a state.
func (g *generator) numericGoal(state State) []string {
	var parts []string
	for _, fluent := range slices.Concat(groundAtoms(quantities[0]), groundAtoms(quantities[1])) {
		if value := state.Value(fluent); !math.IsNaN(value) && g.chance(0.6) {
			parts = append(parts, strings.Replace(valueAtom(fluent, value), "=", pick(g, []string{"=", ">=", "<="}), 1))
		}
	}
	return parts
}
