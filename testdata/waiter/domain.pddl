; Robot waiters bring dishes from the kitchen to the tables and take the empty
; ones back. A robot's tray has only a few slots, of one dish each.
;
; A slot is a resource that one step takes and a later one gives back. A
; heuristic that ignores delete effects thinks that a slot holds any number of
; dishes, and so misses most of the trips.
(define (domain waiter)
  (:requirements :strips :typing)
  (:types robot slot dish spot)
  (:predicates
    (aisle ?from ?to - spot)          ; never changes
    (slot-of ?s - slot ?r - robot)    ; never changes
    (at ?r - robot ?p - spot)
    (vacant ?s - slot)
    (holds ?s - slot ?d - dish)
    (stands ?d - dish ?p - spot))

  (:action roll
    :parameters (?r - robot ?from ?to - spot)
    :precondition (and (at ?r ?from) (aisle ?from ?to))
    :effect (and (at ?r ?to) (not (at ?r ?from))))

  (:action take
    :parameters (?r - robot ?d - dish ?s - slot ?p - spot)
    :precondition (and (at ?r ?p) (stands ?d ?p) (slot-of ?s ?r) (vacant ?s))
    :effect (and (holds ?s ?d) (not (stands ?d ?p)) (not (vacant ?s))))

  (:action put
    :parameters (?r - robot ?d - dish ?s - slot ?p - spot)
    :precondition (and (at ?r ?p) (holds ?s ?d) (slot-of ?s ?r))
    :effect (and (stands ?d ?p) (vacant ?s) (not (holds ?s ?d)))))
