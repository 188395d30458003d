; Robots pick apples and bring them to the shed. Driving and picking drain a
; battery, a basket holds only so much, and the charger is in the shed.
(define (domain orchard)
  (:requirements :typing :fluents)
  (:types robot place)
  (:constants shed - place)
  (:predicates (at ?r - robot ?p - place) (path ?from ?to - place))
  (:functions (battery ?r - robot) (full-battery ?r - robot)
              (basket ?r - robot) (full-basket ?r - robot)
              (ripe ?p - place) (stored)
              (distance ?from ?to - place) (energy-drawn))

  ; A load makes driving dearer.
  (:action drive
    :parameters (?r - robot ?from ?to - place)
    :precondition (and (at ?r ?from) (path ?from ?to)
                       (>= (battery ?r) (+ (distance ?from ?to) (basket ?r))))
    :effect (and (not (at ?r ?from)) (at ?r ?to)
                 (decrease (battery ?r) (+ (distance ?from ?to) (basket ?r)))))

  (:action pick
    :parameters (?r - robot ?p - place)
    :precondition (and (at ?r ?p) (>= (ripe ?p) 1) (>= (battery ?r) 1)
                       (<= (+ (basket ?r) 1) (full-basket ?r)))
    :effect (and (decrease (ripe ?p) 1) (increase (basket ?r) 1) (decrease (battery ?r) 1)))

  (:action unload
    :parameters (?r - robot)
    :precondition (and (at ?r shed) (>= (basket ?r) 1))
    :effect (and (increase (stored) (basket ?r)) (assign (basket ?r) 0)))

  (:action recharge
    :parameters (?r - robot)
    :precondition (and (at ?r shed))
    :effect (and (increase (energy-drawn) (- (full-battery ?r) (battery ?r)))
                 (assign (battery ?r) (full-battery ?r)))))
