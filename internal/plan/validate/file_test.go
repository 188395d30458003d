package validate

import (
	"errors"
	"strings"
	"testing"

	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/testkit/example"
)

func house(t testing.TB) *pddl.Task {
	return example.Parse(t, `(define (domain house) (:requirements :adl :derived-predicates :action-costs)
	  (:types room lamp)
	  (:predicates (at ?r - room) (door ?a ?b - room) (on ?l - lamp) (in ?l - lamp ?r - room) (bright ?r - room) (power) (read))
	  (:functions (total-cost) (distance ?a ?b - room))
	  (:derived (bright ?r - room) (exists (?l - lamp) (and (in ?l ?r) (on ?l))))
	  (:action walk :parameters (?a ?b - room) :precondition (and (at ?a) (door ?a ?b))
	    :effect (and (not (at ?a)) (at ?b) (increase (total-cost) (distance ?a ?b))))
	  (:action connect :effect (power))
	  (:action cut :effect (not (power)))
	  (:action switch :parameters (?l - lamp) :effect (when (power) (on ?l)))
	  (:action surge :effect (forall (?l - lamp) (when (power) (not (on ?l)))))
	  (:action rest :precondition (or (read) (forall (?l - lamp) (on ?l))) :effect (and))
	  (:action sleep :precondition (forall (?l - lamp) (not (on ?l))) :effect (and))
	  (:action study :parameters (?r - room) :precondition (and (at ?r) (bright ?r)) :effect (and (read) (increase (total-cost) 1))))`,
		`(define (problem evening) (:domain house) (:objects hall den attic - room bulb - lamp)
	  (:init (at hall) (door hall den) (door hall attic) (in bulb den) (= (distance hall den) 2.5))
	  (:goal (read)) (:metric minimize (total-cost)))`)
}

const (
	listed = "(connect)\n(switch bulb)\n(walk hall den)\n(study den)\n"
	timed  = "0: (connect)\n0: (walk hall den)\n1: (switch bulb)\n2: (study den)\n"
	linked = `{"format": "regpocl-plan", "version": 1, "cost": 99,
"steps": [{"id":0,"action":"study","args":["den"]}, {"id":1,"action":"connect"},
  {"id":2,"action":"switch","args":["bulb"]}, {"id":3,"action":"walk","args":["hall","den"]}],
"links": [{"from":"start","to":3,"fact":"(at hall)"}, {"from":1,"to":2,"fact":"(power)"},
  {"from":2,"to":0,"fact":"(on bulb)"}, {"from":3,"to":0,"fact":"(at den)"}, {"from":0,"to":"goal","fact":"(read)"}],
"orderings": [{"before":1,"after":2}, {"before":2,"after":0}, {"before":3,"after":0}]}`
)

var parallel = edit(linked, `"id":0,`, `"id":0,"after":[2,3],`, `"id":2,`, `"id":2,"after":[1],`)

func edit(text string, pairs ...string) string { return strings.NewReplacer(pairs...).Replace(text) }

func TestValidFiles(t *testing.T) {
	task := house(t)
	for _, text := range []string{
		listed, strings.ToUpper(listed), timed, linked, parallel,
		"2: (study den)\n1: (switch bulb)\n0: (connect)\n0: (walk hall den)",
		edit(timed, "1:", "0.00001:"),
		edit(linked, `"links": [`, `"links": [{"from":"start","to":3,"fact":"(door hall den)"}, {"from":"start","to":1,"fact":"(NOT (at attic))"},`),
	} {
		if v, err := File(task, "f", text); err != nil || v.Steps != 4 || v.Cost.String() != "3.5" || v.PartialOrder != plan.IsJSON(text) {
			t.Errorf("%s\ngave %+v, %v", text, v, err)
		}
	}
}

func TestInvalidFiles(t *testing.T) {
	task := house(t)
	with := func(action string) string {
		return edit(linked, `["hall","den"]}]`, `["hall","den"]}, {"id":4,"action":"`+action+`"}]`)
	}
	for text, want := range map[string]string{
		"":                             "f: invalid plan: the file lists no steps, and the goal (read) does not hold at the end",
		"; note\n(walk den hall)":      "f:2: invalid plan: step 1, (walk den hall): the precondition (at den) does not hold",
		"(walk hall hall)":             "the precondition (door hall hall) does not hold",
		"(walk hall attic)":            "its cost (distance hall attic) has no value in :init",
		"(rest)":                       "the precondition (or (read) (forall (?l - lamp) (on ?l))) does not hold",
		listed + "(sleep)":             "step 5, (sleep): the precondition (not (on bulb)) does not hold",
		edit(listed, "(connect)", ""):  "step 3, (study den): the precondition (bright den) does not hold",
		"(wakl hall den)":              `the task has no action "wakl"; did you mean "walk"?`,
		"(walk hal den)":               `the task has no object "hal"; did you mean "hall"?`,
		"(walk hall)":                  "walk takes 2, not 1",
		"(walk hall bulb)":             "bulb is not of type room, as ?b must be",
		edit(timed, "1:", "0.000:"):    "(bright den) does not hold",
		timed + "0: (cut)":             "f:5: invalid plan: step 3, (cut): it deletes (power), which step 1, (connect), adds at the same time",
		timed + "1: (cut)":             "it deletes (power), which step 3, (switch bulb), reads",
		timed + "2: (surge)":           "it deletes (on bulb), which step 4, (study den), reads",
		with("cut"):                    "the link for (power) from (connect) [id 1] to (switch bulb) [id 2]: it is unprotected: (cut) [id 4] may come between",
		with("surge"):                  "(on bulb) from (switch bulb) [id 2] to (study den) [id 0]: it is unprotected: (surge) [id 4]",
		with("sleep"):                  "(sleep) [id 4]: no causal link supports the precondition (not (on bulb))",
		edit(parallel, "[2,3]", "[2]"): `(study den) [id 0] is ordered after (walk hall den) [id 3], but its "after" lets it start sooner`,
		edit(parallel, "[1]", "[1,0]"): `the "after" lists form a cycle`,
		edit(parallel, `"den"]}],`, `"den"]}, {"id":4,"action":"connect"}],`):            `(connect) [id 4]: it adds (power), which (switch bulb) [id 2] reads, and "after" lets them run at once`,
		edit(linked, `"before":3`, `"before":1`):                                         "the orderings do not put its producer before its consumer",
		edit(linked, `"orderings": [`, `"orderings": [{"before":0,"after":1},`):          "the orderings form a cycle",
		edit(linked, `"orderings": [`, `"orderings": [{"before":"goal","after":1},`):     "the goal cannot be ordered before (connect) [id 1]",
		edit(linked, `{"from":1,"to":2,"fact":"(power)"},`, ""):                          "only under a condition that no causal link supports",
		edit(linked, `{"from":2,"to":0,"fact":"(on bulb)"},`, ""):                        "no causal link supports the precondition (bright den)",
		edit(linked, `"to":"goal","fact":"(read)"`, `"to":"goal","fact":"(not (read))"`): "no causal link supports the goal (read)",
		edit(linked, `"from":1`, `"from":"start"`):                                       "the fact does not hold at the start",
		edit(linked, `"from":3`, `"from":1`):                                             "its producer does not make the fact true",
		edit(linked, "(on bulb)", "(bright den)"):                                        "the fact is derived",
		edit(linked, "(at hall)", "(at attic)"):                                          "neither :init nor any step mentions the fact",
		edit(linked, "(power)", "(power den)"):                                           "power takes 0",
	} {
		_, err := File(task, "f", text)
		if _, unreadable := errors.AsType[*plan.ReadError](err); err == nil || unreadable || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngave %v\nwant %s", text, err, want)
		}
	}
}

// FuzzFile feeds both readers, and the checks behind them.
func FuzzFile(f *testing.F) {
	task := house(f)
	for _, seed := range []string{listed, timed, linked, parallel, "step 0: CONNECT [D:1; C:1]\nTime: 3", "PLAN FOUND:\nSTEP 0: cut()", "((cut))"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		verdict, err := File(task, "f", text)
		if err != nil || !verdict.PartialOrder {
			return
		}
		if _, err := Sequence(task, verdict.Calls); err != nil {
			t.Errorf("a linearisation of a proved plan fails: %v", err)
		}
	})
}
