; Written by scripts/examples.
(define (problem snowplough-small-p09)
  (:domain snowplough)
  (:objects
    fuel0 fuel1 fuel2 fuel3 fuel4 - level c1 c2 c3 c4 c5 c6 c7 c8 c9 - corner plough1 plough2
    - plough)
  (:init
    (= (total-cost) 0) (one-less fuel1 fuel0) (one-less fuel2 fuel1) (one-less fuel3 fuel2)
    (one-less fuel4 fuel3) (full fuel4) (depot c7) (depot c1) (depot c6) (= (distance c1 c2) 2)
    (= (distance c2 c1) 2) (snowy c1 c2) (snowy c2 c1) (= (distance c2 c3) 1)
    (= (distance c3 c2) 1) (snowy c2 c3) (snowy c3 c2) (= (distance c1 c3) 3)
    (= (distance c3 c1) 3) (snowy c1 c3) (snowy c3 c1) (= (distance c2 c4) 1)
    (= (distance c4 c2) 1) (clear c2 c4) (clear c4 c2) (= (distance c3 c4) 4)
    (= (distance c4 c3) 4) (snowy c3 c4) (snowy c4 c3) (= (distance c2 c5) 3)
    (= (distance c5 c2) 3) (snowy c2 c5) (snowy c5 c2) (= (distance c3 c6) 4)
    (= (distance c6 c3) 4) (snowy c3 c6) (snowy c6 c3) (= (distance c6 c7) 3)
    (= (distance c7 c6) 3) (clear c6 c7) (clear c7 c6) (= (distance c5 c8) 5)
    (= (distance c8 c5) 5) (snowy c5 c8) (snowy c8 c5) (= (distance c6 c9) 2)
    (= (distance c9 c6) 2) (snowy c6 c9) (snowy c9 c6) (= (distance c8 c9) 3)
    (= (distance c9 c8) 3) (snowy c8 c9) (snowy c9 c8) (at plough1 c9) (fuel plough1 fuel2)
    (at plough2 c8) (fuel plough2 fuel4))
  (:goal (and
    (clear c1 c2) (clear c2 c3) (clear c1 c3) (clear c3 c4) (clear c2 c5) (clear c3 c6)
    (clear c5 c8) (clear c6 c9) (clear c8 c9)))
  (:metric minimize (total-cost)))
