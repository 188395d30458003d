; Written by scripts/examples.
(define (problem snowplough-small-p02)
  (:domain snowplough)
  (:objects
    fuel0 fuel1 fuel2 fuel3 - level c1 c2 c3 c4 c5 - corner plough1 - plough)
  (:init
    (= (total-cost) 0) (one-less fuel1 fuel0) (one-less fuel2 fuel1) (one-less fuel3 fuel2)
    (full fuel3) (depot c4) (depot c1) (= (distance c1 c2) 5) (= (distance c2 c1) 5) (snowy c1 c2)
    (snowy c2 c1) (= (distance c2 c3) 1) (= (distance c3 c2) 1) (snowy c2 c3) (snowy c3 c2)
    (= (distance c3 c4) 5) (= (distance c4 c3) 5) (snowy c3 c4) (snowy c4 c3)
    (= (distance c2 c5) 3) (= (distance c5 c2) 3) (clear c2 c5) (clear c5 c2) (at plough1 c5)
    (fuel plough1 fuel3))
  (:goal (and
    (clear c1 c2) (clear c2 c3) (clear c3 c4)))
  (:metric minimize (total-cost)))
