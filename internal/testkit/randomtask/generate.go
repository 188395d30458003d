// Package randomtask makes small random planning tasks for property tests, and
// solves them by brute force. The solver reads the syntax tree in the plainest
// way there is, so that cleverer code can be checked against it.
package randomtask

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"regpocl/internal/pddl"
)

// Level is how much of PDDL a task may use.
type Level int

// Each level includes those before it.
const (
	STRIPS  Level = iota // with types, constants, equality and negative conditions
	ADL                  // and sometimes action costs
	Derived              // recursive, in two strata
)

// Levels lists them all.
var Levels = []Level{STRIPS, ADL, Derived}

func (l Level) String() string { return [...]string{"strips", "adl", "derived"}[l] }

// Task is a random task as text and as a syntax tree.
type Task struct {
	*pddl.Task
	DomainText, ProblemText string
}

// String is both files, for the message of a failed test.
func (t Task) String() string { return t.DomainText + t.ProblemText }

// Generate returns the task of a seed, which has at most 1,024 states. Most
// goals are taken from a state a few steps deep. The others are drawn blindly,
// and many of those are unsolvable.
func Generate(seed uint64, level Level) Task {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, uint64(level))), level: level}
	for {
		g.costs = level >= ADL && g.chance(0.3)
		domain, init := g.domain(), g.init()
		states := Reachable(parse(domain, g.problem(init, "(and)")).Task)
		// A task in which little can happen tests little.
		if len(states) < 8 {
			continue
		}
		if g.chance(0.3) {
			return parse(domain, g.problem(init, "(and "+g.some(2, 5, func() string { return g.condition(nil, 1) })+")"))
		}
		return parse(domain, g.problem(init, g.goalFrom(states[len(states)-1-g.IntN(len(states)/3)])))
	}
}

func parse(domain, problem string) Task {
	task, _, err := pddl.Parse(&pddl.File{Name: "domain.pddl", Text: domain}, &pddl.File{Name: "problem.pddl", Text: problem})
	if err != nil {
		panic(fmt.Sprintf("the generated task does not parse: %v\n%s%s", err, domain, problem))
	}
	return Task{task, domain, problem}
}

// symbol is a predicate with the types of its parameters.
type symbol struct {
	name  string
	types []string
}

// term is an object or a variable in scope.
type term struct{ name, typ string }

// A `small` is a `thing`. The fluents have ten ground atoms in all.
var (
	constants = []term{{"a", "small"}, {"c", "thing"}}
	objects   = append([]term{{"b", "small"}}, constants...)
	fluents   = []symbol{{"p", nil}, {"q", []string{"thing"}}, {"r", []string{"small"}}, {"s", []string{"small", "small"}}}
	statics   = []symbol{{"fixed", []string{"thing"}}, {"edge", []string{"thing", "thing"}}}
	lower     = symbol{"low", []string{"thing"}}
	upper     = symbol{"high", nil}
)

type generator struct {
	*rand.Rand
	level Level
	costs bool
	// nested is set if a temporal task has an action that must run inside another.
	temporal, nested bool
	// fenced is set if the actions of a numeric task need its fluents to be within bounds.
	numeric, fenced bool
	// derived may be used with either sign, and recursive only positively.
	derived, recursive []symbol
	variables          int
}

func (g *generator) chance(p float64) bool { return g.Float64() < p }

func pick[T any](g *generator, items []T) T { return items[g.IntN(len(items))] }

// some joins between least and most pieces of text.
func (g *generator) some(least, most int, piece func() string) string {
	pieces := make([]string, least+g.IntN(most-least+1))
	for i := range pieces {
		pieces[i] = piece()
	}
	return strings.Join(pieces, " ")
}

func (g *generator) domain() string {
	requirements, functions := ":adl :derived-predicates :action-costs", ""
	if g.costs {
		functions = " (total-cost) - number (price ?x - thing) - number"
	}
	if g.temporal {
		requirements += " :durative-actions :duration-inequalities :timed-initial-literals :fluents"
		functions += " (span ?x - thing) - number"
	}
	if g.numeric {
		requirements, functions = strings.TrimSuffix(requirements, " :fluents")+" :fluents", functions+numericFunctions
	}
	text := `(define (domain random)
  (:requirements ` + requirements + `)
  (:types thing - object small - thing)
  (:constants a - small c - thing)
  (:predicates (p) (q ?x - thing) (r ?x - small) (s ?x ?y - small) (fixed ?x - thing) (edge ?x ?y - thing)`
	if g.level == Derived {
		text += " (low ?x - thing) (high)"
	}
	if g.temporal {
		text += " " + done
	}
	text += ")\n"
	if functions != "" {
		text += "  (:functions" + functions + ")\n"
	}
	g.derived = nil
	if g.level == Derived {
		text += g.axioms(lower) + g.axioms(upper)
	}
	if g.temporal {
		return text + g.temporalActions() + ")\n"
	}
	for i := range 3 + g.IntN(4) {
		text += g.action(i)
	}
	return text + ")\n"
}

func (g *generator) axioms(head symbol) string {
	var scope []term
	for _, typ := range head.types {
		scope = append(scope, term{"?x", typ})
	}
	axiom := func(body string) string {
		return fmt.Sprintf("  (:derived (%s %s) %s)\n", head.name, declare(scope), body)
	}
	text := axiom(g.condition(scope, 1))
	g.recursive = []symbol{head}
	if len(scope) > 0 && g.chance(0.6) {
		text += axiom(fmt.Sprintf("(exists (?y - thing) (and (low ?y) %s))", g.literal(append(scope, term{"?y", "thing"}))))
	} else {
		text += axiom(g.condition(scope, 2))
	}
	g.derived, g.recursive = append(g.derived, head), nil
	return text
}

func (g *generator) action(number int) string {
	var scope []term
	for range g.IntN(3) {
		scope = append(scope, g.variable())
	}
	precondition := g.some(0, 3, func() string { return g.condition(scope, g.IntN(3)) })
	effect := g.some(1, 3, func() string { return g.effect(scope) })
	if g.numeric {
		precondition, effect = precondition+" "+g.fence(), effect+" "+g.update(scope, false)
	}
	if g.costs {
		amount := pick(g, []string{"0", "1", "3", "(price " + g.term(scope, "thing") + ")"})
		effect += " (increase (total-cost) " + amount + ")"
	}
	return fmt.Sprintf("  (:action act%d :parameters (%s)\n    :precondition (and %s)\n    :effect (and %s))\n",
		number, declare(scope), precondition, effect)
}

func (g *generator) init() string {
	var facts []string
	for _, predicate := range slices.Concat(fluents, statics) {
		for _, atom := range groundAtoms(predicate) {
			if g.chance(0.4) {
				facts = append(facts, atom)
			}
		}
	}
	if g.costs {
		facts = append(facts, fmt.Sprintf("(= (total-cost) 0) (= (price a) %d) (= (price b) %d) (= (price c) 2)", g.IntN(4), g.IntN(4)))
	}
	if g.numeric {
		facts = append(facts, g.numericInit())
	}
	return strings.Join(facts, " ")
}

func (g *generator) problem(init, goal string) string {
	metric := ""
	if g.costs {
		metric = "\n  (:metric minimize (total-cost))"
	}
	return fmt.Sprintf("(define (problem random) (:domain random)\n  (:objects b - small)\n  (:init %s)\n  (:goal %s)%s)\n", init, goal, metric)
}

// goalFrom describes part of a state.
func (g *generator) goalFrom(state State) string {
	var parts []string
	for _, predicate := range slices.Concat(fluents, g.derived) {
		for _, atom := range groundAtoms(predicate) {
			if state[atom] && g.chance(0.75) {
				parts = append(parts, atom)
			} else if !state[atom] && g.chance(0.4) {
				parts = append(parts, "(not "+atom+")")
			}
		}
	}
	if g.numeric {
		parts = append(g.numericGoal(state), parts...)
	}
	if g.level >= ADL && len(parts) > 0 && g.chance(0.5) {
		parts[0] = "(or " + g.condition(nil, 1) + " " + parts[0] + ")"
	}
	return "(and " + strings.Join(parts, " ") + ")"
}

func groundAtoms(predicate symbol) []string {
	atoms := []string{"(" + predicate.name}
	for _, typ := range predicate.types {
		var longer []string
		for _, atom := range atoms {
			for _, object := range ofType(objects, typ) {
				longer = append(longer, atom+" "+object.name)
			}
		}
		atoms = longer
	}
	for i := range atoms {
		atoms[i] += ")"
	}
	return atoms
}
