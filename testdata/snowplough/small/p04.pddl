; Written by scripts/examples.
(define (problem snowplough-small-p04)
  (:domain snowplough)
  (:objects
    fuel0 fuel1 fuel2 fuel3 - level c1 c2 c3 c4 c5 c6 - corner plough1 - plough)
  (:init
    (= (total-cost) 0) (one-less fuel1 fuel0) (one-less fuel2 fuel1) (one-less fuel3 fuel2)
    (full fuel3) (depot c1) (depot c3) (= (distance c1 c2) 5) (= (distance c2 c1) 5) (snowy c1 c2)
    (snowy c2 c1) (= (distance c1 c3) 5) (= (distance c3 c1) 5) (snowy c1 c3) (snowy c3 c1)
    (= (distance c2 c4) 5) (= (distance c4 c2) 5) (snowy c2 c4) (snowy c4 c2)
    (= (distance c4 c5) 5) (= (distance c5 c4) 5) (clear c4 c5) (clear c5 c4)
    (= (distance c1 c5) 5) (= (distance c5 c1) 5) (snowy c1 c5) (snowy c5 c1)
    (= (distance c3 c6) 4) (= (distance c6 c3) 4) (snowy c3 c6) (snowy c6 c3) (at plough1 c3)
    (fuel plough1 fuel3))
  (:goal (and
    (clear c1 c2) (clear c1 c3) (clear c2 c4) (clear c1 c5) (clear c3 c6)))
  (:metric minimize (total-cost)))
