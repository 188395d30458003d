package forward

import (
	"fmt"
	"testing"

	"regpocl/internal/base/decimal"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
	"regpocl/internal/testkit/example"
)

// street is a round of houses that stand at these distances from the first, which is home.
func street(positions []int) string {
	var houses, walks, goals string
	for i, from := range positions {
		houses += fmt.Sprintf(" h%d", i)
		for j, to := range positions {
			walks += fmt.Sprintf(" (= (walk h%d h%d) %d)", i, j, max(from-to, to-from))
		}
		if i > 0 {
			goals += fmt.Sprintf(" (served h%d)", i)
		}
	}
	return fmt.Sprintf(`(define (problem street) (:domain post) (:objects %s) (:init (at h0) (= (total-cost) 0) %s)
	  (:goal (and (at h0) %s)) (:metric minimize (total-cost)))`, houses, walks, goals)
}

// To go to the nearest house next is optimal here: once up the street and back. The order of the names zigzags.
func TestTiesGoToTheCheapestAction(t *testing.T) {
	const upAndBack, stops, knock = 2 * 80, 8, 50
	problem := street([]int{0, 10, 80, 20, 70, 30, 60, 40, 50})
	const walk = `(:action walk :parameters (?a ?b) :precondition (at ?a)
	  :effect (and (not (at ?a)) (at ?b) (increase (total-cost) (walk ?a ?b)) %s))`
	serve := fmt.Sprintf(`(:action serve :parameters (?a) :precondition (at ?a)
	  :effect (and (served ?a) (increase (total-cost) %d)))`, knock)
	for _, c := range []struct {
		name, actions string
		steps         int
		cost          int64
	}{
		{"served on arrival", fmt.Sprintf(walk, "(served ?b)"), stops + 1, upAndBack},
		{"served by an action that costs more than a walk", fmt.Sprintf(walk, "") + serve, 2*stops + 1, upAndBack + stops*knock},
	} {
		domain := `(define (domain post) (:requirements :action-costs) (:predicates (at ?a) (served ?a))
		  (:functions (walk ?a ?b) (total-cost)) ` + c.actions + ")"
		task := groundTask(t, example.Parse(t, domain, problem))
		graph := relaxed.NewGraph(task)
		for name, engine := range map[string]search.Engine{
			"greedy": NewLazyGreedy(graph, Config{}), "seeded greedy": NewLazyGreedy(graph, Config{Seed: 1}),
			"width": NewBestFirstWidth(graph, nil), "lookahead": NewLookahead(graph, 0),
		} {
			if status := finish(engine); status != search.Solved {
				t.Fatalf("%s: %s search ends with status %d", c.name, name, status)
			}
			plan := engine.Solution()
			if len(plan) != c.steps || task.Cost(plan).Cmp(decimal.Int(c.cost)) != 0 {
				t.Errorf("%s: %s search takes %d steps for %v, want %d for %d", c.name, name, len(plan), task.Cost(plan), c.steps, c.cost)
			}
		}
	}
}
