(define (domain ferry)
  (:requirements :strips :action-costs)
  (:predicates (at ?port) (route ?from ?to))
  (:functions (total-cost))
  (:action sail
    :parameters (?from ?to)
    :precondition (and (at ?from) (route ?from ?to))
    :effect (and (at ?to) (not (at ?from)) (increase (total-cost) 5))))
