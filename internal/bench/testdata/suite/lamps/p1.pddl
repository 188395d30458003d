(define (problem lamps-1) (:domain lamps)
  (:objects a)
  (:init (loose a))
  (:goal (and (lit a))))
