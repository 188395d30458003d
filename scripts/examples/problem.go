package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// A problem is a PDDL problem being built, with the random stream to build it from.
type problem struct {
	*rand.Rand
	domain, name   string
	objects        []string
	initial, goals []string
	hasCosts       bool
}

// declare adds the objects prefix1 to prefixN, of the given type.
func (p *problem) declare(prefix string, n int, typ string) []string {
	names := make([]string, n)
	for i := range names {
		names[i] = prefix + strconv.Itoa(i+1)
	}
	return p.declareNamed(typ, names...)
}

func (p *problem) declareNamed(typ string, names ...string) []string {
	p.objects = append(append(p.objects, names...), "- "+typ)
	return names
}

func (p *problem) fact(words ...string) { p.initial = append(p.initial, atom(words...)) }
func (p *problem) goal(words ...string) { p.goals = append(p.goals, atom(words...)) }

// bothWays states a predicate along each edge and back.
func (p *problem) bothWays(predicate string, edges ...edge) {
	for _, e := range edges {
		p.fact(predicate, e.from, e.to)
		p.fact(predicate, e.to, e.from)
	}
}

func atom(words ...string) string { return "(" + strings.Join(words, " ") + ")" }

func (p *problem) pick(names []string) string { return names[p.IntN(len(names))] }

// sample returns n different names in random order.
func (p *problem) sample(names []string, n int) []string {
	names = slices.Clone(names)
	p.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
	return names[:n]
}

type edge struct{ from, to string }

// sparseMap connects the places by a random tree and adds a few shortcuts.
func (p *problem) sparseMap(places []string) []edge {
	const reach = 4 // joining only nearby places keeps routes long
	var edges []edge
	for i := 1; i < len(places); i++ {
		ways := 1
		if i > 1 && p.IntN(3) == 0 {
			ways = 2
		}
		for _, near := range p.sample(places[max(0, i-reach):i], ways) {
			edges = append(edges, edge{near, places[i]})
		}
	}
	return edges
}

func (p *problem) String() string {
	metric := ""
	if p.hasCosts {
		metric = "\n  (:metric minimize (total-cost))"
	}
	return fmt.Sprintf(`; Written by scripts/examples.
(define (problem %s)
  (:domain %s)
  (:objects%s)
  (:init%s)
  (:goal (and%s))%s)
`, p.name, p.domain, fill(p.objects), fill(p.initial), fill(p.goals), metric)
}

// fill sets the items in indented lines, each after a line break.
func fill(items []string) string {
	const indent, width = "\n   ", 100
	var text strings.Builder
	column := width
	for _, item := range items {
		if column+len(item) >= width {
			text.WriteString(indent)
			column = len(indent)
		}
		text.WriteString(" " + item)
		column += 1 + len(item)
	}
	return text.String()
}
