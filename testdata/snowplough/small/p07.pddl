; Written by scripts/examples.
(define (problem snowplough-small-p07)
  (:domain snowplough)
  (:objects
    fuel0 fuel1 fuel2 fuel3 - level c1 c2 c3 c4 c5 c6 c7 - corner plough1 - plough)
  (:init
    (= (total-cost) 0) (one-less fuel1 fuel0) (one-less fuel2 fuel1) (one-less fuel3 fuel2)
    (full fuel3) (depot c5) (depot c4) (= (distance c1 c2) 3) (= (distance c2 c1) 3) (snowy c1 c2)
    (snowy c2 c1) (= (distance c2 c3) 2) (= (distance c3 c2) 2) (snowy c2 c3) (snowy c3 c2)
    (= (distance c3 c4) 3) (= (distance c4 c3) 3) (snowy c3 c4) (snowy c4 c3)
    (= (distance c1 c4) 2) (= (distance c4 c1) 2) (clear c1 c4) (clear c4 c1)
    (= (distance c3 c5) 1) (= (distance c5 c3) 1) (snowy c3 c5) (snowy c5 c3)
    (= (distance c5 c6) 3) (= (distance c6 c5) 3) (snowy c5 c6) (snowy c6 c5)
    (= (distance c2 c6) 4) (= (distance c6 c2) 4) (snowy c2 c6) (snowy c6 c2)
    (= (distance c4 c7) 3) (= (distance c7 c4) 3) (clear c4 c7) (clear c7 c4)
    (= (distance c6 c7) 1) (= (distance c7 c6) 1) (snowy c6 c7) (snowy c7 c6) (at plough1 c7)
    (fuel plough1 fuel2))
  (:goal (and
    (clear c1 c2) (clear c2 c3) (clear c3 c4) (clear c3 c5) (clear c5 c6) (clear c2 c6)
    (clear c6 c7)))
  (:metric minimize (total-cost)))
