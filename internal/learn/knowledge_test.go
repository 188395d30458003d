package learn

import (
	"os"
	"reflect"
	"strings"
	"testing"

	"regpocl/internal/heuristics"
	"regpocl/internal/testkit/example"
)

// The fixture stands for users' files: never write it again.
func version2(t testing.TB) (string, *Model) {
	t.Helper()
	text, err := os.ReadFile("testdata/v2/shunting.json")
	if err != nil {
		t.Fatal(err)
	}
	model, err := Parse("m.json", string(text), heuristics.Names())
	if err != nil {
		t.Fatal(err)
	}
	return string(text), model
}

func TestVersion2ReadsBackWhole(t *testing.T) {
	text, model := version2(t)
	if got := string(fileOf(t, model)); got != text {
		t.Errorf("got\n%s", got)
	}
	for _, want := range []string{"(coupled ?a _) before (coupled _ ?a)", "-0.70  ready (coupled ?a ?b), holds (hauls _ ?a), holds (outermost ?b)", "forward-learned, share 0.25"} {
		if !strings.Contains(model.String(), want) {
			t.Errorf("%q is not in\n%s", want, model)
		}
	}
}

func TestDamagedKnowledgeIsNamed(t *testing.T) {
	text, _ := version2(t)
	for _, c := range []struct{ old, damage, want string }{
		{`"first": "(coupled ?a _)"`, `"first": "coupled"`, `"coupled" is not an atom`},
		{`"first": "(coupled ?a _)"`, `"first": "(coupled _ _)"`, "goal_order, rule 1"},
		{`"open (idle ?a)"`, `"opn (idle ?a)"`, "is not a pattern"},
		{`"open (idle ?a)"`, `null`, "missing or empty"},
		{`"weight": -1.41`, `"weight": -1e300`, "beyond 10000"},
		{`"goals": 2.35`, `"goal": 2.35`, `member 2: unknown number "goal"`},
		{`"goals": 2.35`, `"goals": -2`, "must be from 0"},
		{`"search": "forward"`, `"search": "backward"`, `not "backward"`},
		{`"search": "pocl"`, `"search": "forward"`, "must have a ranking"},
		{`"share": 0.5`, `"share": 0`, "the share must be"},
		{`"delay": 0`, `"delay": -1`, "the delay must be"},
		{`"next_goal": "learned"`, `"next_goal": "last"`, "the next goal must be"},
		{`"portfolio"`, `"portfolios"`, "portfolios"},
		{`"version": 2`, `"version": 3`, "use a newer regpocl"},
	} {
		if _, err := Parse("m.json", strings.Replace(text, c.old, c.damage, 1), heuristics.Names()); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", c.damage, err, c.want)
		}
	}
}

func TestAModelMustSpeakOfItsDomain(t *testing.T) {
	_, model := version2(t)
	other := example.Parse(t, "(define (domain d) (:predicates (coupled ?x)))", "(define (problem p) (:domain d) (:init) (:goal (and)))")
	if err := model.CheckDomain(example.Load(t, "shunting", "small/p01")); err != nil {
		t.Error(err)
	}
	if err := model.CheckDomain(example.Load(t, "waiter", "small/p01")); err == nil || !strings.Contains(err.Error(), "has no predicate coupled") {
		t.Errorf("got %v", err)
	}
	if err := model.CheckDomain(other); err == nil || !strings.Contains(err.Error(), "arity of coupled is 1") {
		t.Errorf("got %v", err)
	}
}

func TestWithoutKeepsTheSearchesAndTheOriginal(t *testing.T) {
	_, model := version2(t)
	_, untouched := version2(t)
	less := model.Without(GoalOrder).Without(Ranking)
	if err := less.check(); err != nil || less.CheckDomain(example.Load(t, "waiter", "small/p01")) != nil {
		t.Errorf("it still knows the domain, or is damaged: %v\n%s", err, less)
	}
	if !reflect.DeepEqual(less.MemberNames(), model.MemberNames()) || !less.Search.Append || !reflect.DeepEqual(model, untouched) {
		t.Errorf("got\n%s\nfrom\n%s", less, model)
	}
}
