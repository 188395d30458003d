package timeline

import (
	"strings"
	"testing"

	"regpocl/internal/ground"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/testkit/example"
)

// A lamp burns for 5, and each of three jobs takes 2 of its light and the one pair of hands. The shop is open from 10 to 20.
const workshop = `(define (domain d) (:predicates (lit) (free) (done ?j) (open) (sold))
  (:durative-action burn :duration (= ?duration 5) :effect (and (at start (lit)) (at end (not (lit)))))
  (:durative-action work :parameters (?j) :duration (= ?duration 2) :condition (and (at start (free)) (over all (lit)))
    :effect (and (at start (not (free))) (at end (free)) (at end (done ?j))))
  (:durative-action sell :duration (= ?duration 4) :condition (and (at start (free)) (over all (open)))
    :effect (and (at start (not (free))) (at end (free)) (at end (sold)))))`

func TestFits(t *testing.T) {
	task, err := grounder.Ground(t.Context(), example.Parse(t, workshop, `(define (problem p) (:domain d) (:objects a b c)
	  (:init (free) (at 10 (open)) (at 20 (not (open)))) (:goal (and (done a) (done b) (done c) (sold))))`), grounder.Options{})
	if err != nil {
		t.Fatal(err)
	}
	ids := map[string][]ground.ActionID{"open": task.Snaps.Literals[:1]}
	for id := range ground.ActionID(len(task.Actions)) {
		if a := &task.Actions[id]; a.Snap() == ground.Start {
			name := strings.NewReplacer("(", "", ")", "", "work ", "").Replace(task.Source.CallString(a.Call))
			ids[name], ids[name+"["], ids["]"+name] = []ground.ActionID{id, a.Timing.Other}, []ground.ActionID{id}, []ground.ActionID{a.Timing.Other}
		}
	}
	for sequence, want := range map[string]string{
		"burn[ a b ]burn":                "5",
		"burn[ a b c":                    "none",   // the lamp cannot end in time
		"burn[ a[ ]burn":                 "none",   // nor while it is needed
		"open sell burn[ a ]burn":        "16.001", // the lamp is lit late
		"open sell sell":                 "18.001",
		"open sell sell sell":            "none", // the shop has yet to close
		"burn[ a b ]burn burn[ c ]burn ": "10.001",
	} {
		var happenings []ground.ActionID
		for word := range strings.FieldsSeq(sequence) {
			happenings = append(happenings, ids[word]...)
		}
		line, got := New(task, 1000), "none"
		if line.Fits(happenings) {
			got = line.Makespan.Number().String()
		}
		if got != want {
			t.Errorf("%s: the makespan is %s, want %s", sequence, got, want)
		}
	}
}
