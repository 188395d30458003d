package draw

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"regpocl/internal/plan"
	"regpocl/internal/testkit/example"
)

// errands has two vans, each of which drives from a to b and back, and a bell that rings.
func errands() *plan.Plan {
	p := &plan.Plan{Links: []plan.Link{{From: 0, To: 2}, {From: 1, To: 3}}}
	for _, call := range []string{"drive v1 a b", "drive v2 a b", "drive v1 b a", "drive v2 b a", "ring"} {
		words := strings.Fields(call)
		p.Steps = append(p.Steps, plan.Step{Action: words[0], Args: words[1:]})
	}
	return p
}

func TestGroupings(t *testing.T) {
	const (
		actions = `(:action ring :effect (rung)) (:action drive :parameters (?v ?a ?b)
			:precondition (at ?v ?a) :effect (and (not (at ?v ?a)) (at ?v ?b) (seen ?b)))`
		predicates = `(:predicates (rung) (at ?v ?p) (seen ?p) (van ?v) (town ?p) (lake ?p))`
		facts      = `(:init (van v1) (van v2) (town a) (town b) (lake c) (seen b) (at v1 a) (at v2 a)) (:goal (rung))`
	)
	for name, c := range map[string]struct {
		types, objects string
		want           []string
		best           string
	}{
		// The types vehicle and object would give the lanes of lorry again, and no step has a pond.
		"declared": {
			"(:types lorry - vehicle place pond)", "v1 v2 - lorry a b - place c - pond",
			[]string{"lorry [1 1 1 1 -1]", "place [2 2 2 2 -1]", "action [0 0 0 0 0]"}, "lorry",
		},
		// An action changes seen, so that is no type.
		"static predicates": {"", "v1 v2 a b c", []string{"van [1 1 1 1 -1]", "town [2 2 2 2 -1]", "action [0 0 0 0 0]"}, "van"},
	} {
		task := example.Parse(t, fmt.Sprint("(define (domain d)", c.types, predicates, actions, ")"),
			fmt.Sprint("(define (problem p) (:domain d) (:objects ", c.objects, ")", facts, ")"))
		all, best := groupings(errands(), task)
		var got []string
		for _, g := range all {
			got = append(got, fmt.Sprint(g.Name, " ", g.Word))
		}
		if !slices.Equal(got, c.want) || all[best].Name != c.best {
			t.Errorf("%s: got %q and chose %s, want %q and %s", name, got, all[best].Name, c.want, c.best)
		}
	}
}

func TestLanesAreClearIfLinksStayInThem(t *testing.T) {
	for _, c := range []struct {
		name string
		word []int
		want float64
	}{
		{"by van", []int{1, 1, 1, 1, 0}, 0.5},
		{"with a step left over", []int{1, 1, 1, 1, noLane}, 0.4},
		{"all links in one lane", []int{0, 0, 0, 0, 0}, 0},
		{"by the town left", []int{2, 2, 2, 2, 0}, -0.5},
	} {
		if got := (grouping{Word: c.word}).clarity(errands()); got != c.want {
			t.Errorf("%s: clarity %v, want %v", c.name, got, c.want)
		}
	}
}
