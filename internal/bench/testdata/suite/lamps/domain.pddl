; Lamps are independent of each other, so any plan has a makespan of 2.
(define (domain lamps)
  (:requirements :strips)
  (:predicates (loose ?lamp) (plugged ?lamp) (lit ?lamp))
  (:action plug :parameters (?lamp) :precondition (loose ?lamp) :effect (and (plugged ?lamp) (not (loose ?lamp))))
  (:action light :parameters (?lamp) :precondition (plugged ?lamp) :effect (lit ?lamp)))
