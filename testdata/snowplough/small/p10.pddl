; Written by scripts/examples.
(define (problem snowplough-small-p10)
  (:domain snowplough)
  (:objects
    fuel0 fuel1 fuel2 fuel3 fuel4 - level c1 c2 c3 c4 c5 c6 c7 c8 c9 c10 - corner plough1 plough2
    - plough)
  (:init
    (= (total-cost) 0) (one-less fuel1 fuel0) (one-less fuel2 fuel1) (one-less fuel3 fuel2)
    (one-less fuel4 fuel3) (full fuel4) (depot c3) (depot c2) (depot c4) (= (distance c1 c2) 5)
    (= (distance c2 c1) 5) (snowy c1 c2) (snowy c2 c1) (= (distance c2 c3) 2)
    (= (distance c3 c2) 2) (snowy c2 c3) (snowy c3 c2) (= (distance c2 c4) 2)
    (= (distance c4 c2) 2) (snowy c2 c4) (snowy c4 c2) (= (distance c4 c5) 3)
    (= (distance c5 c4) 3) (clear c4 c5) (clear c5 c4) (= (distance c5 c6) 5)
    (= (distance c6 c5) 5) (snowy c5 c6) (snowy c6 c5) (= (distance c4 c7) 3)
    (= (distance c7 c4) 3) (snowy c4 c7) (snowy c7 c4) (= (distance c7 c8) 4)
    (= (distance c8 c7) 4) (snowy c7 c8) (snowy c8 c7) (= (distance c5 c9) 4)
    (= (distance c9 c5) 4) (clear c5 c9) (clear c9 c5) (= (distance c8 c9) 1)
    (= (distance c9 c8) 1) (snowy c8 c9) (snowy c9 c8) (= (distance c8 c10) 1)
    (= (distance c10 c8) 1) (snowy c8 c10) (snowy c10 c8) (= (distance c6 c10) 4)
    (= (distance c10 c6) 4) (snowy c6 c10) (snowy c10 c6) (at plough1 c1) (fuel plough1 fuel1)
    (at plough2 c8) (fuel plough2 fuel2))
  (:goal (and
    (clear c1 c2) (clear c2 c3) (clear c2 c4) (clear c5 c6) (clear c4 c7) (clear c7 c8)
    (clear c8 c9) (clear c8 c10) (clear c6 c10)))
  (:metric minimize (total-cost)))
