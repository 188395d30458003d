; Ploughs clear the snow from some of a town's streets, as cheaply as they can.
; Each street driven or ploughed burns one level of fuel. Filling up at a depot
; is cheap; a can of fuel reaches any corner, but is dear and holds one level.
;
; Classical PDDL has no numbers in its states, so the fuel gauge is a chain of
; objects. Numbers appear only as action costs, which here depend on the street:
; the plan with the fewest steps is not always the cheapest.
(define (domain snowplough)
  (:requirements :strips :typing :action-costs)
  (:types plough corner level)
  (:predicates
    ; These never change.
    (depot ?c - corner) (one-less ?l ?less - level) (full ?l - level)
    ; These do.
    (at ?p - plough ?c - corner)
    (fuel ?p - plough ?l - level)
    (snowy ?from ?to - corner)
    (clear ?from ?to - corner))
  (:functions (total-cost) (distance ?from ?to - corner))

  (:action drive
    :parameters (?p - plough ?from ?to - corner ?l ?less - level)
    :precondition (and (at ?p ?from) (clear ?from ?to) (fuel ?p ?l) (one-less ?l ?less))
    :effect (and (at ?p ?to) (not (at ?p ?from))
                 (fuel ?p ?less) (not (fuel ?p ?l))
                 (increase (total-cost) (distance ?from ?to))))

  ; One pass clears a street in both directions.
  (:action sweep
    :parameters (?p - plough ?from ?to - corner ?l ?less - level)
    :precondition (and (at ?p ?from) (snowy ?from ?to) (fuel ?p ?l) (one-less ?l ?less))
    :effect (and (at ?p ?to) (not (at ?p ?from))
                 (fuel ?p ?less) (not (fuel ?p ?l))
                 (clear ?from ?to) (not (snowy ?from ?to))
                 (clear ?to ?from) (not (snowy ?to ?from))
                 (increase (total-cost) (distance ?from ?to))))

  (:action fill-up
    :parameters (?p - plough ?c - corner ?l ?top - level)
    :precondition (and (at ?p ?c) (depot ?c) (fuel ?p ?l) (full ?top))
    :effect (and (not (fuel ?p ?l)) (fuel ?p ?top)
                 (increase (total-cost) 2)))

  (:action send-can
    :parameters (?p - plough ?l ?more - level)
    :precondition (and (fuel ?p ?l) (one-less ?more ?l))
    :effect (and (fuel ?p ?more) (not (fuel ?p ?l))
                 (increase (total-cost) 8))))
