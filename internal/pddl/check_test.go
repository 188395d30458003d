package pddl

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

// example adds sections to a small domain and problem, or replaces one that
// starts with (define. A ^ marks the place of the one diagnostic it should get.
type example struct{ domain, problem, want string }

func (e example) file() (*File, Pos) {
	if !strings.Contains(e.domain, "(def") {
		e.domain = `(define (domain d) (:types truck - vehicle vehicle place) (:constants home - place)
			(:predicates (at ?v - vehicle ?p - place) (fast ?t - truck) (ready))
			(:functions (toll ?p - place) - number (owner ?v - vehicle) - place)
			` + e.domain + ")"
	}
	if !strings.Contains(e.problem, ":goal") {
		e.problem += " (:goal ())"
	}
	if !strings.Contains(e.problem, "(def") {
		e.problem = "(define (problem p) (:objects red - truck) " + e.problem + ")"
	}
	before, after, marked := strings.Cut(e.domain+"\n"+e.problem, "^")
	file := &File{"f", before + after}
	if !marked {
		return file, Pos{}
	}
	line := before[strings.LastIndex(before, "\n")+1:]
	return file, Pos{file, int32(strings.Count(before, "\n") + 1), int32(utf8.RuneCountInString(line) + 1)}
}

func action(parts string) string {
	return "(:action go :parameters (?v - vehicle ?p - place) " + parts + ")"
}
func needs(formula string) string { return action(":precondition " + formula) }
func does(effect string) string   { return action(":effect " + effect) }

const metric = "(:metric minimize (total-cost))"

// accepted examples want some text in their description. A ^ marks a warning.
var accepted = []example{
	{"", "(:domain ^town)", "goal (and)"},
	{"(:requirements ^:typng)", "", "goal (and)"},
	{"", "^(:length (:serial 9))", "goal (and)"},
	{"(:types truck - load object - object place - place)", "", "type vehicle [red]\ntype place [home]\ntype load [red]"},
	{"(:types object - ^thing)", "", "type thing [home red]"},
	{"(:types ark - ^(either vehicle place))", "(:objects a - ark)", "type vehicle [red a]\ntype place [home a]"},
	{"(:types number)", "(:objects 1 2nd - number)", "type number [1 2nd]"},
	{"(:types van - vehicle)", "(:objects ^red - van)", "type truck [red]\ntype vehicle [red]\ntype place [home]\ntype van [red]"},
	{"", "(:objects red - vehicle blue blue - truck)", "type truck [red blue]"},
	{"(:predicates (on ?c - crate))", "(:objects c - ^crate)", "type crate [c]"},
	{"(:predicates (on ?x ?x) (= ?a ?b) (clear? ?x))", "(:init (on red home) (clear? red))", "init [(on red home) (clear? red)]"},
	{"(:predicates (^fast ?p - place))", "(:init (fast home) (fast red))", "init [(fast home) (fast red)]"},
	{"(:predicates (place ?p - place))", "(:objects place - place) (:goal (place place))", "goal (place place)"},
	{"(:predicates (assign ?a ?b) (increase ?a ?b) (or ?a))" + does("(and (assign ?v ?p) (increase ?v ?p) (or ?v))"), "", "add [(assign ?v ?p) (increase ?v ?p) (or ?v)]"},
	{"", "(:objects 5 start - truck) (:init (at 5 home) (at start home)) (:goal (= 5 red))", "goal (= 5 red)"},
	{"", "(:objects blue) (:init (fast ^blue))", "init [(fast blue)]"},
	{needs("(and (fast ?v) (fast red) ())"), "", "needs (and (fast ?v) (fast red) (and))"},
	{needs("(or)"), "", "needs (or)"},
	{"(:action go)", "", "action go/0 []\n  needs (and)\ninit"},
	{"(:action go :effect (fast ?t) :precondition () :parameters (?t))", "", "add [(fast ?t)]"},
	{"(:action go :effect (ready)) (:action ^go :effect (not (ready)))", "", "add [(ready)]\naction go/0"},
	{action(":vars (^?t - truck) :effect (fast ?t)"), "", "action go/3"},
	{does("(when (ready) (forall (?v - truck) (forall (?q - place) (at ?v ?q))))"), "", "for [2 3] when (ready) del [] add [(at ?v ?q)]"},
	{does("(and (forall (?v) ()) (when (ready) ()) (increase (total-cost) 0))"), metric, "needs (and)\n  costs 0\ninit"},
	{does("(increase (total-cost) 2)"), "^(define (problem p) (:goal ()))", "costs false"},
	{"", "(:init (= (total-cost) ^5) (= (toll home) -1))" + metric, "value (toll home) -1"},
	{"", "(:metric minimize (total-time))", "costs false"},
	{"(:functions (fuel))" + does("(increase (fuel) 2)"), "(:init (= (fuel) 0)) (:metric minimize (fuel))", "costs 2"},
	{"(:functions (total-time))" + does("(increase (total-time) 2)"), "(:metric minimize total-time)", "costs true"},
	{"(:functions (fuel))" + does("(increase (fuel) 2)"), "(:metric minimize (total-time))", "costs false"},
	{"(:predicates (on ?x, ?y))", "(:objects p1,2) (:init (on p1,2 red))", "init [(on p1,2 red)]"},
	{"", "(:objects caf\u00e9 e\u0301 - truck) (:init (fast cafe\u0301) (fast \u00c9))", "init [(fast caf\u00e9) (fast e\u0301)]"},
	{"(:derived (^idle) (not (ready)))", "(:goal (idle))", "axiom idle/0 [] stratum 0"},
	{"(:predicates (a) (b)) (:derived (a) (imply (b) (a))) (:derived (b) (not (ready))) (:derived (ready) (not (not (ready))))", "", "axiom a/0 [] stratum 2"},
}

var invalid = []example{
	{needs("(^raedy)"), "", "unknown predicate raedy; did you mean ready?"},
	{needs("(^adn (ready))"), "", "did you mean and?"},
	{needs("(^alway (ready))"), "", "unknown predicate alway"},
	{needs("(at ?v ^hoem)"), "", "unknown object hoem; did you mean home?"},
	{needs("(at ?v ^p)"), "", "did you mean ?p?"},
	{needs("(at ?v ^?home)"), "", "did you mean the object home?"},
	{needs("(at ?v ^?pp)"), "", "did you mean ?p?"},
	{needs("(and (exists (?t) (fast ?t)) (fast ^?t))"), "", "?t is not a parameter"},
	{does("(when (exists (?t) (fast ?t)) (fast ^?t))"), "", "in scope: ?v ?p"},
	{action("") + "(:action stop :effect (fast ^?v))", "", "?v is not a parameter"},
	{needs("(exists (?t - ^trukc) ())"), "", "unknown type trukc; did you mean truck?"},
	{needs("(exists (?t ^?t) ())"), "", "declared twice"},
	{needs("(exists (^t) (fast ?t))"), "", "did you mean ?t"},
	{needs("(exists ^?t ())"), "", "expected a list of variables"},
	{needs("(exists (?t ^-) ())"), "", "expected a type after -"},
	{needs("(exists (?t - ^(either)) ())"), "", "expected a type"},
	{needs("^(at ?v)"), "", "at takes 2 arguments, not 1"},
	{needs("(fast ^?p)"), "", "type mismatch: ?p has type place, but argument 1 of fast has type truck"},
	{needs("(fast ^(ready))"), "", "expected an object or a variable"},
	{needs("^(not (ready) (ready))"), "", "not takes 1 argument, not 2"},
	{needs("^(imply (ready))"), "", "imply takes 2 arguments"},
	{needs("^(= ?v)"), "", "= takes 2 arguments"},
	{needs("^((ready) (ready))"), "", "is an and missing?"},
	{needs("(ready) ^(ready)"), "", "with (and ...)"},
	{needs("^ready"), "", "in parentheses"},
	{needs("^(when (ready) (ready))"), "", "write imply"},
	{needs("^(toll ?p)"), "", "toll is a function"},
	{does("^(or (ready) (fast ?v))"), "", "cannot be an effect"},
	{does("(not ^(and (ready) (fast ?v)))"), "", "expected an atom"},
	{does("(not ^(= ?v ?p))"), "", "expected an atom"},
	{does("(increase (^total-cots) 1)"), "", "did you mean total-cost?"},
	{does("(increase (total-cost) (^tol ?p))"), "", "did you mean toll?"},
	{does("(increase (total-cost) ^nan)"), "", "unknown function nan"},
	{does("(increase (total-cost) ^1e999)"), metric, "too large"},
	{action("^:efect ()"), "", "did you mean :effect?"},
	{action(":effect () ^:effect ()"), "", "a second :effect"},
	{action("^:precondition :effect ()"), "", "expected a list after :precondition"},
	{"^(:action :effect ())", "", "the action's name"},
	{"(^:actoin go)", "", "did you mean :action?"},
	{"^(:init)", "", "does not belong in a domain"},
	{"(:predicates (^ready ?x))", "", "with 1 parameter here and with 0"},
	{"(:predicates ^wet)", "", "expected a predicate"},
	{"(:types ^a - b b - c c - a)", "", "cycle"},
	{"(:derived (ready) (not ^(ready)))", "", "cannot be stratified"},
	{"(:derived (ready) (forall (?t) (imply ^(fast ?t) (or)))) (:derived (fast ?t) (ready))", "", "through the negation of fast"},
	{"(:derived ^(ready ?x) ())", "", "takes 0 arguments"},
	{"(:derived (^= ?x ?y) ())", "", "built in"},
	{"(:derived (ready) ())" + does("(not ^(ready))"), "", "an effect cannot change it"},
	{"(:derived (ready) ())", "(:init ^(ready))", "cannot be in :init"},
	{"", "(:objects blue - ^trukc)", "unknown type trukc; did you mean truck?"},
	{"", "(:objects ^home - truck)", "two unrelated types"},
	{"(:types van - vehicle)", "(:objects ^RED - van)", "names ignore letter case"},
	{"", "(:objects ^?x)", "expected the name of an object"},
	{"", "(:init (fast ^home))", "type mismatch"},
	{"", "(:init (fast ^?x))", "?x is not a parameter"},
	{"", "(:init (fast red) (not ^(fast red)))", "contradicts itself: (fast red)"},
	{"", "(:init (= (toll home) ^inf))", "expected a number"},
	{"", "(:init (ready^\x00))", "control character"},
	{"", "^#| (:init)", "no closing |#"},
	{"", "(:objects é) (:goal (at red ^hóme))", "did you mean home?"},
	{"", "^(:goal (ready) (ready))", "(:goal (and"},
	{"", "(:goal ()) ^(:goal (ready))", "a second :goal"},
	{"", "^(define (problem p)) ; no :goal", "has no (:goal"},
	{"", "(:metric ^least (total-cost))", "expected minimize"},
	{"^(defin (domain d))", "", "did you mean define?"},
	{"(define ^(domian d))", "", "did you mean domain?"},
	{"(define ^(domain))", "", "with one name"},
	{"(define (domain d)) ^(define (domain e))", "", "a second domain"},
	{"^(define (domain d))", "; (define (:goal", "no problem was given"},
	{"^; (define", "; (define (:goal", "the file is empty"},

	// One mistake gets one error, however often it shows.
	{"", "(:objects a^, b, c - truck) (:init (fast a) (fast b))", "remove this comma, the first of 2"},
	{"", "(:init (at red^,home))", "remove this comma:"},
	{needs("(at ?v^, ?p)"), "", "remove this comma"},
	{"", "(:objects p1,2 - truck) (:init (fast p1,2) (fast ^blue))", "unknown object blue"},
	{"", "(:init (= (toll home) ^2,5))", "expected a number, found 2,5"},
	{"", "(:init (fast ^blue) (at blue home))", "unknown object blue"},
	{needs("(^wet ?p)"), "(:init (wet home))", "unknown predicate wet"},
	{needs("(and (fast ^?t) (at ?t ?p))"), "", "?t is not a parameter"},
	{needs("(and (fast ^v) (at v ?p))"), "", "did you mean ?v?"},
	{needs("^(at ?v)"), "(:init (at red))", "at takes 2 arguments"},
	{"(:predicates (^ready ?x))", "(:init (ready red))", "with 1 parameter here"},
	{"(:predicates ^wet ?x)", "(:init (wet red))", "expected a predicate"},
	{"", "(:objects blue - ^trukc) (:init (fast blue) (at blue home))", "unknown type trukc"},
	{"", "(:objects blue - place) (:init (fast ^blue) (at blue home))", "type mismatch"},
	{"", "(:objects shop - place) (:init (fast ^home) (fast shop))", "type mismatch"},
	{"(define (domain d) (:action go :effect (and (^p) (q))))", "(define (problem p) (:goal (r)))", "declares none"},
	{"(define (domain d) (:predicates (p ?x)))", "(define (problem p) (:init (p ^a)) (:goal (p b)))", "declares none"},
	{"(define (domain d) (:action go)^) (:action stop) (:action wait)", "", "ends (define of line 1 too early"},
	{"(:action go^) :precondition () :effect ()", "", "ends (:action go of line 4 too early"},
	{"", "(:init (ready)^) (fast red) (at red home)", "ends (:init of line 5 too early"},
	{"(:predicates (on ?x ^truck))", "(:init (on red))", "expected a variable"},
	{needs("(exists (?t - ^?u) (fast ?u))"), "", "expected a type"},
	{"(:types van ^-)", "(:objects v - van) (:init (at v home))", "expected a type after -"},
	{"", "(:init (ready) ^at red home)", "expected an atom in parentheses"},
	{"", "(:init) (^goal (ready))", "did you mean :goal?"},
	{"", "(:init (= (toll home) ^1e-2000))", "at most 1000 digits"},

	{"^(define (domain d) (:predicates (p))", "", "(define is not closed before (define on line 2"},
	{"", "^(define (problem p) (:goal (ready))", "(define is not closed before the end of the file"},
	{"^(:action go :effect (ready)\n(:action stop)", "", "(:action go is not closed before (:action on line 5"},
	{needs("^(and (ready) :effect (ready)"), "", "(and is not closed before :effect"},
	{needs("(and ^(at ?v ?p (ready)) :effect ()"), "", "(at is probably not closed"},
	{does("(and ^(not (ready) (fast ?v))"), "", "(not is probably not closed"},
	{needs("\n(and\n ^(or (ready) (fast ?v)\n (ready))"), "", "(or is probably not closed"},
	{"", "(:init ^(fast red (ready))", "(fast is probably not closed"},
	{"(:predicates ^(p ?x - (either truck place) (q))", "", "(p is probably not closed"},
	{needs("(and (ready))^) :effect ()"), "", "ends (:action go of line 4 too early, before :effect"},
	{"", "(:init (ready)^) (fast red))", "ends (:init of line 5 too early"},
	{"(:action go)^) (:action stop)", "", "ends (define of line 1 too early"},
	{"^) (define (domain d))", "", "closes nothing"},
	{"^(:action go :effect (ready)\n(:action stop))", "", "(:action go is not closed before (:action on line 5"},
	{"(:requirements :constraints) ^(:action go (:action stop)", "", "(:action go is not closed"},
	{does("(and (ready) ^fast ?v) (ready))"), "", "expected ( before fast"},
	{"", "(:init (ready) ^fast red) (ready))", "expected ( before fast"},
	{does("(and (ready)^) (fast ?v))"), "", "probably here, where (and of line 4 ends"},
	{needs("(not (and\n(or (ready)^)\n    (fast ?v)))) :effect ()"), "", "probably here, where (or of line 5 ends"},
	{"^:action go)", "", "expected ( before :action"},
}

var unsupported = []example{
	{needs("(= ^(owner ?v) ?p)"), "", "object fluents"},
	{needs("(at ?v ^(owner ?v))"), "", "object fluents"},
	{does("(assign ^(owner ?v) ?p)"), "", "object fluents"},
	{"", "(:init (= ^(owner red) home))", "object fluents"},
	{"^(:process leak :effect ())", "", "processes"},
	{"", "(:goal (forall (?t) ^(preference p (fast ?t))))", "preferences"},
	{"^(:constraints (always (ready)))", "", "constraints"},
	{"", "^(:constraints (sometime (ready)))", "constraints"},
	{"", "(:goal ^(sometime (ready)))", "constraints"},
	{does("^(oneof (ready) (fast ?v))"), "", "non-deterministic"},
	{action("^:observe (ready)"), "", "partially observable"},
	{"", "(:init ^(or (ready) (fast red)))", "formulas in :init"},
	{"^(:method m :task (go))", "", "hierarchical"},
	{"(:predicates ^(:private (p)))", "", "multi-agent"},
	{"^(:axiom :vars () :context (and) :implies (ready))", "", "PDDL 1.2 axioms"},
	{"^(:timeless (ready))", "", ":timeless"},
}

func diagnosticsOf(t *testing.T, err error) []Diagnostic {
	t.Helper()
	failure, ok := errors.AsType[*Error](err)
	if !ok || len(failure.Diagnostics) == 0 {
		t.Fatalf("got %v, want an Error with diagnostics", err)
	}
	return failure.Diagnostics
}

func TestAccepted(t *testing.T) {
	for _, e := range slices.Concat(accepted, temporalAccepted, numericAccepted) {
		file, pos := e.file()
		task, warnings, err := Parse(file)
		switch {
		case err != nil:
			t.Error(err)
		case pos.File == nil && len(warnings) > 0, pos.File != nil && (len(warnings) != 1 || warnings[0].Pos != pos):
			t.Errorf("%v: got the warnings %v", e, warnings)
		case !strings.Contains(describe(task), e.want):
			t.Errorf("%v: got\n%s", e, describe(task))
		}
	}
}

func TestRejected(t *testing.T) {
	for severity, examples := range map[Severity][]example{Invalid: slices.Concat(invalid, temporalInvalid, numericInvalid), Unsupported: slices.Concat(unsupported, temporalUnsupported, numericUnsupported)} {
		for _, e := range examples {
			file, pos := e.file()
			_, _, err := Parse(file)
			failure, ok := errors.AsType[*Error](err)
			if !ok || len(failure.Diagnostics) != 1 || failure.Unsupported != (severity == Unsupported) {
				t.Errorf("%v: want one %s, got\n%v", e, severity, err)
			} else if d := failure.Diagnostics[0]; d.Pos != pos || d.Severity != severity || !strings.Contains(d.Message, e.want) {
				t.Errorf("%v: want it at %s, got\n%v", e, pos, d)
			}
		}
	}
}
