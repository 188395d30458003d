; Written by scripts/examples.
(define (problem snowplough-small-p01)
  (:domain snowplough)
  (:objects
    fuel0 fuel1 fuel2 fuel3 - level c1 c2 c3 c4 - corner plough1 - plough)
  (:init
    (= (total-cost) 0) (one-less fuel1 fuel0) (one-less fuel2 fuel1) (one-less fuel3 fuel2)
    (full fuel3) (depot c2) (= (distance c1 c2) 1) (= (distance c2 c1) 1) (snowy c1 c2)
    (snowy c2 c1) (= (distance c2 c3) 4) (= (distance c3 c2) 4) (snowy c2 c3) (snowy c3 c2)
    (= (distance c1 c3) 4) (= (distance c3 c1) 4) (snowy c1 c3) (snowy c3 c1)
    (= (distance c1 c4) 2) (= (distance c4 c1) 2) (clear c1 c4) (clear c4 c1)
    (= (distance c3 c4) 2) (= (distance c4 c3) 2) (snowy c3 c4) (snowy c4 c3) (at plough1 c1)
    (fuel plough1 fuel0))
  (:goal (and
    (clear c1 c2) (clear c2 c3) (clear c1 c3) (clear c3 c4)))
  (:metric minimize (total-cost)))
