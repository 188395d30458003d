(define (problem lamps-2) (:domain lamps)
  (:objects a b)
  (:init (loose a) (loose b))
  (:goal (and (lit a) (lit b))))
