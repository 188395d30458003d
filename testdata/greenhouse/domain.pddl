; Gardeners water the ferns of a greenhouse and must keep its cacti dry. Spraying
; a bay wets every plant in it that is not under a hood.
;
; This domain uses ADL: quantifiers, disjunction and conditional effects. `spray`
; threatens the goal that a cactus stays dry, and no ordering can prevent that.
; The planner must confront the effect, that is, make its condition false.
(define (domain greenhouse)
  (:requirements :adl)
  (:types gardener bay hood plant - object
          fern cactus - plant)
  (:predicates
    ; These never change.
    (path ?from ?to - bay) (tap ?b - bay) (grows ?p - plant ?b - bay)
    ; These do.
    (at ?g - gardener ?b - bay)
    (can-full ?g - gardener)
    (carries ?g - gardener ?h - hood)
    (under ?p - plant ?h - hood)
    (covered ?p - plant)
    (wet ?p - plant))

  (:action walk
    :parameters (?g - gardener ?from ?to - bay)
    :precondition (and (at ?g ?from) (path ?from ?to))
    :effect (and (at ?g ?to) (not (at ?g ?from))))

  (:action fill-can
    :parameters (?g - gardener)
    :precondition (exists (?b - bay) (and (at ?g ?b) (tap ?b)))
    :effect (can-full ?g))

  (:action cover
    :parameters (?g - gardener ?c - cactus ?h - hood ?b - bay)
    :precondition (and (at ?g ?b) (grows ?c ?b) (carries ?g ?h) (not (covered ?c)))
    :effect (and (covered ?c) (under ?c ?h) (not (carries ?g ?h))))

  (:action uncover
    :parameters (?g - gardener ?c - cactus ?h - hood ?b - bay)
    :precondition (and (at ?g ?b) (grows ?c ?b) (under ?c ?h))
    :effect (and (carries ?g ?h) (not (covered ?c)) (not (under ?c ?h))))

  ; A bay without a tap takes a whole can.
  (:action spray
    :parameters (?g - gardener ?b - bay)
    :precondition (and (at ?g ?b) (or (tap ?b) (can-full ?g)))
    :effect (and (when (not (tap ?b)) (not (can-full ?g)))
                 (forall (?p - plant)
                   (when (and (grows ?p ?b) (not (covered ?p))) (wet ?p))))))
