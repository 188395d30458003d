; Drones inspect the turbines of a wind farm. Any plan is easy to find.
; A good one keeps every drone busy, and has them all finish together.
(define (domain windfarm)
  (:requirements :typing :durative-actions :fluents :universal-preconditions)
  (:types drone turbine)
  (:predicates (ready ?d - drone) (due ?t - turbine) (inspected ?t - turbine))
  (:functions (minutes ?t - turbine))

  (:durative-action inspect
    :parameters (?d - drone ?t - turbine)
    :duration (= ?duration (minutes ?t))
    :condition (and (at start (ready ?d)) (at start (due ?t)))
    :effect (and (at start (not (ready ?d))) (at start (not (due ?t)))
                 (at end (ready ?d)) (at end (inspected ?t)))))
