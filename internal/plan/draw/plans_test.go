package draw

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
)

// omelette has one threat of each kind: chop dirties the knife after slice has
// used it, and before wash makes it clean for the goal.
func omelette() *plan.Plan {
	const slice, beat, chop, fry, wash = 0, 1, 2, 3, 4
	return &plan.Plan{
		Domain: "breakfast", Problem: "monday", Cost: decimal.Int(5), Makespan: decimal.Int(3), Flex: 0.4,
		Steps: []plan.Step{
			slice: {Action: "slice", Args: []string{"bread"}, Cost: decimal.Int(1)},
			beat:  {Action: "beat", Args: []string{"eggs"}, Cost: decimal.Int(1), Latest: 1},
			chop:  {Action: "chop", Args: []string{"onion"}, Cost: decimal.Int(1), Earliest: 1, Latest: 1},
			fry:   {Action: "fry", Args: []string{"eggs", "onion"}, Cost: decimal.Int(1), Earliest: 2, Latest: 2},
			wash:  {Action: "wash", Cost: decimal.Int(1), Earliest: 2, Latest: 2},
		},
		Links: []plan.Link{
			{From: plan.Start, To: slice, Fact: "(clean knife)"},
			{From: wash, To: plan.Goal, Fact: "(clean knife)"},
			{From: beat, To: fry, Fact: "(beaten eggs)"},
			{From: chop, To: fry, Fact: "(chopped onion)"},
			{From: slice, To: plan.Goal, Fact: "(sliced bread)"},
			{From: fry, To: plan.Goal, Fact: "(fried eggs)"},
		},
		Orderings: []plan.Ordering{
			{Before: slice, After: chop}, {Before: beat, After: fry},
			{Before: chop, After: fry}, {Before: chop, After: wash},
		},
		Protections: []plan.Protection{{Link: 0, Threat: chop}, {Link: 1, Threat: chop, Demoted: true}},
	}
}

// radio has two unordered steps that take turns.
func radio() *plan.Plan {
	return &plan.Plan{
		Makespan: decimal.Int(2),
		Steps:    []plan.Step{{Action: "send", Args: []string{"soil"}}, {Action: "send", Args: []string{"rock"}, Earliest: 1, Latest: 1}},
		Turns:    []plan.Turn{{Ordering: plan.Ordering{Before: 0, After: 1}, Fact: "(free channel)"}},
	}
}

// awkwardNames would each be markup in one of the formats.
var awkwardNames = []string{`</script><b>x`, `"onclick="x'`, `a&lt;b&`, `]]>--><!--`, `\N\l\`, `{{.}}%s`, "größe-厨房"}

// named is a plan with the name in every place that takes one.
func named(name string) *plan.Plan {
	return &plan.Plan{
		Domain: name, Problem: name, Makespan: decimal.Int(2),
		Steps: []plan.Step{{Action: name, Args: []string{name}}, {Action: "next", Earliest: 1, Latest: 1}},
		Turns: []plan.Turn{{Ordering: plan.Ordering{Before: 0, After: 1}, Fact: name}},
		Links: []plan.Link{{From: plan.Start, To: 0, Fact: name}, {From: 0, To: plan.Goal, Fact: name}},
	}
}

// randomPlan has up to four steps at a time, each linked to a few earlier ones.
func randomPlan(seed uint64, steps int) *plan.Plan {
	random := rand.New(rand.NewPCG(seed, 0))
	p := &plan.Plan{Domain: "random", Problem: "random"}
	order := plan.NewOrder(steps)
	for time := 0; len(p.Steps) < steps; time++ {
		p.Makespan = decimal.Int(int64(time + 1))
		earlier := len(p.Steps)
		for range min(1+random.IntN(4), steps-earlier) {
			id := len(p.Steps)
			args := []string{fmt.Sprint("thing", id), "here", "somewhere-further-off"}[:1+random.IntN(3)]
			p.Steps = append(p.Steps, plan.Step{Action: "act", Args: args, Earliest: time, Latest: time + random.IntN(2)})
			for range 1 + random.IntN(3) {
				from := max(int(plan.Start), earlier-1-random.IntN(12))
				p.Links = append(p.Links, plan.Link{From: plan.StepID(from), To: plan.StepID(id), Fact: fmt.Sprintf("(fact%d)", len(p.Links))})
				if from >= 0 {
					order.Add(from, id)
				}
			}
			for _, parent := range order.Parents(id) {
				p.Orderings = append(p.Orderings, plan.Ordering{Before: plan.StepID(parent), After: plan.StepID(id)})
			}
		}
	}
	p.Links = append(p.Links, plan.Link{From: plan.StepID(steps - 1), To: plan.Goal, Fact: "(done)"})
	return p
}

func drawn(t *testing.T, format func(*plan.Plan) ([]byte, error), p *plan.Plan) string {
	t.Helper()
	text, err := format(p)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// pageOf draws a plan whose task has no types.
func pageOf(p *plan.Plan) ([]byte, error) {
	return HTML(p, &pddl.Task{Types: []pddl.Type{{Name: "object"}}})
}
