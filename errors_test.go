package regpocl_test

import (
	"strings"
	"testing"

	"regpocl"
)

func TestErrorsNameNoFlags(t *testing.T) {
	var none regpocl.Source
	bell := text(`(define (domain d) (:predicates (rung)) (:action ring :effect (rung))) (define (problem p) (:domain d) (:goal (rung)))`)
	model, err := regpocl.Learn(t.Context(), none, []regpocl.Source{bell}, regpocl.LearnOptions{Jobs: 1})
	if err != nil {
		t.Fatal(err)
	}
	_, conflict := regpocl.Solve(t.Context(), bell, none, regpocl.SolveOptions{Optimal: true, Model: model})
	tight := text(`(define (domain d) (:predicates (lit) (read))
		  (:durative-action burn :duration (= ?duration 2) :effect (and (at start (lit)) (at end (not (lit)))))
		  (:durative-action look :duration (= ?duration 1) :condition (and (at start (lit)) (at end (lit))) :effect (at end (read))))
		(define (problem p) (:domain d) (:goal (read)))`)
	_, unprovable := regpocl.Solve(t.Context(), tight, none, regpocl.SolveOptions{Optimal: true})
	_, unscheduled := regpocl.Deorder(t.Context(), tight, none, text("0: (burn) [2]\n0.5: (look) [1]"), regpocl.DeorderOptions{Separation: 1})
	for want, err := range map[string]error{"takes no model": conflict, "optimal search does not support": unprovable, "a separation of 1": unscheduled} {
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "--") {
			t.Errorf("got %v, want %q and no flag", err, want)
		}
	}
}
