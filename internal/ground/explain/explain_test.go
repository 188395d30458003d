package explain

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"regpocl/internal/ground"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/pddl"
	"regpocl/internal/testkit/example"
)

func town(t *testing.T, init, goal string) *pddl.Task {
	return example.Parse(t, `(define (domain town) (:types place boat)
	  (:predicates (at ?p - place) (road ?a ?b - place) (seen ?p - place) (famous ?p - place) (ticket) (fit) (both))
	  (:derived (famous ?p - place) (seen ?p))
	  (:action walk :parameters (?a ?b - place) :precondition (and (at ?a) (road ?a ?b)) :effect (and (not (at ?a)) (at ?b)))
	  (:action look :parameters (?p - place) :precondition (at ?p) :effect (seen ?p))
	  (:action swim :precondition (ticket) :effect (and (fit) (not (ticket))))
	  (:action row :parameters (?b - boat) :effect (fit))
	  (:action straddle :parameters (?a ?b - place) :precondition (and (at ?a) (at ?b) (not (= ?a ?b))) :effect (both)))`,
		"(define (problem p) (:domain town) (:objects home shop park isle - place) (:init (at home) (road home shop) "+init+") (:goal "+goal+"))")
}

func noPlan(t *testing.T, task *ground.Task) (why string, proved bool) {
	proof := FindProof(task)
	if proof == nil {
		return "", false
	}
	return proof.Why(t.Context()), true
}

func TestNoPlan(t *testing.T) {
	const noRoad = "needs look, which needs (at park), which needs walk, which needs a (road _ park) that is not in :init"
	for _, c := range []struct{ init, goal, want string }{
		{"", "(seen park)", "the goal (seen park) is unreachable: it " + noRoad},
		{"", "(forall (?p - place) (seen ?p))", noRoad},
		{"", "(or (seen park) (seen isle))", noRoad},
		{"", "(famous park)", "it needs (seen park), which " + noRoad},
		{"(road isle park)", "(at park)", "needs walk, which needs (at isle), which needs walk, which needs a (road _ isle) that is not in :init"},
		{"(road isle park) (road park isle)", "(at park)", "it is not in :init; nor is (at isle), and they depend on each other"},
		{"", "(fit)", "needs swim, which needs (ticket), which is not in :init, and no action adds it"},
		{"", "(road shop home)", "(road shop home) is unreachable: it is not in :init, and no action adds it"},
		{"(seen isle)", "(not (seen isle))", "no action deletes the atom"},
		{"", "(= home shop)", "the goal can never hold"},
		{"", "(both)", "(both) is unreachable: it needs (straddle shop home), which can never apply: it needs (at shop) and (at home), which never hold together"},
		{"", "(and (at home) (seen shop) (at shop))", "(at home) and (seen shop) exclude each other"},
		{"", "(or (seen park) (seen shop))", ""},
	} {
		task, err := grounder.Ground(t.Context(), town(t, c.init, c.goal), grounder.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if why, proved := noPlan(t, task); proved != (c.want != "") || !strings.Contains(why, c.want) {
			t.Errorf("%s: got %q, want %q", c.goal, why, c.want)
		}
	}
}

func TestAReasonEndsAtItsCause(t *testing.T) {
	var places, line string
	for i := range 30 {
		places += fmt.Sprint(" p", i)
		line += fmt.Sprintf("(road p%d p%d)", i, i+1)
	}
	ring := line + "(road p30 p0)"
	for _, c := range []struct{ init, goal, want string }{
		{line, "(at p9)", "it needs walk, which needs a (at _), which is not in :init, and walk cannot give it from nothing"},
		{"(at home)", "(on box p0)", "it needs drop, which needs (at p0), which needs walk, which needs a (road _ p0) that is not in :init"},
		{"(at home)", "(on box home)", "it needs drop, which needs (held box), which is not in :init; nor is a (on box _), and they depend on each other"},
		{"(at home)" + ring, "(at p9)", "it is not in :init; nor is (at p8) or (at p7) or (at p6) or 27 more, and they depend on each other"},
		{"(at home)" + line, "(at p30)", "(at p27), which by way of 23 more needs (at p3), which needs walk, which needs (at p2), " +
			"which needs walk, which needs (at p1), which needs walk, which needs (at p0), which needs walk, which needs a (road _ p0) that is not in :init"},
	} {
		source := example.Parse(t, `(define (domain d) (:predicates (at ?p) (road ?a ?b) (on ?x ?p) (held ?x))
		  (:action walk :parameters (?a ?b) :precondition (and (at ?a) (road ?a ?b)) :effect (and (not (at ?a)) (at ?b)))
		  (:action drop :parameters (?x ?p) :precondition (and (at ?p) (held ?x)) :effect (on ?x ?p))
		  (:action take :parameters (?x ?p) :precondition (and (at ?p) (on ?x ?p)) :effect (held ?x)))`,
			fmt.Sprintf("(define (problem p) (:domain d) (:objects box home p30 %s) (:init %s) (:goal %s))", places, c.init, c.goal))
		task, err := grounder.Ground(t.Context(), source, grounder.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if why, _ := noPlan(t, task); !strings.HasSuffix(why, c.want) {
			t.Errorf("got  %s\nwant %s", why, c.want)
		}
	}
}

func TestAMissingCostIsNamed(t *testing.T) {
	source := example.Parse(t, `(define (domain d) (:predicates (at ?p) (road ?a ?b)) (:functions (total-cost) (toll ?a ?b))
	  (:action drive :parameters (?a ?b) :precondition (and (at ?a) (road ?a ?b)) :effect (and (at ?b) (increase (total-cost) (toll ?a ?b)))))`,
		`(define (problem p) (:domain d) (:objects a b c) (:init (at a) (road a b) (road b c) (= (toll a b) 1))
	  (:goal (at c)) (:metric minimize (total-cost)))`)
	task, err := grounder.Ground(t.Context(), source, grounder.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if why, _ := noPlan(t, task); !strings.HasSuffix(why, "needs drive, whose cost (toll b c) has no value in :init") {
		t.Errorf("got %q", why)
	}
}

func TestFindings(t *testing.T) {
	findings, err := Findings(t.Context(), town(t, "", "(seen shop)"))
	var got []string
	for _, f := range findings {
		got = append(got, f.Pos.String()+" "+f.Message)
	}
	want := []string{
		"domain.pddl:6:32 predicate ticket is needed here but is never true",
		"domain.pddl:6:4 action swim can never apply: it needs (ticket), which is not in :init, and no action adds it",
		"domain.pddl:7:4 action row can never apply: there is no object of type boat for ?b",
	}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v\nwant %q", got, err, want)
	}
}
