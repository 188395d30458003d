; Written by scripts/examples.
(define (problem snowplough-small-p12)
  (:domain snowplough)
  (:objects
    fuel0 fuel1 fuel2 fuel3 fuel4 - level c1 c2 c3 c4 c5 c6 c7 c8 c9 c10 c11 c12 - corner plough1
    plough2 - plough)
  (:init
    (= (total-cost) 0) (one-less fuel1 fuel0) (one-less fuel2 fuel1) (one-less fuel3 fuel2)
    (one-less fuel4 fuel3) (full fuel4) (depot c8) (depot c11) (depot c10) (= (distance c1 c2) 5)
    (= (distance c2 c1) 5) (snowy c1 c2) (snowy c2 c1) (= (distance c1 c3) 2)
    (= (distance c3 c1) 2) (snowy c1 c3) (snowy c3 c1) (= (distance c1 c4) 4)
    (= (distance c4 c1) 4) (snowy c1 c4) (snowy c4 c1) (= (distance c2 c4) 4)
    (= (distance c4 c2) 4) (clear c2 c4) (clear c4 c2) (= (distance c2 c5) 3)
    (= (distance c5 c2) 3) (snowy c2 c5) (snowy c5 c2) (= (distance c5 c6) 3)
    (= (distance c6 c5) 3) (snowy c5 c6) (snowy c6 c5) (= (distance c3 c7) 5)
    (= (distance c7 c3) 5) (snowy c3 c7) (snowy c7 c3) (= (distance c6 c8) 3)
    (= (distance c8 c6) 3) (clear c6 c8) (clear c8 c6) (= (distance c7 c9) 3)
    (= (distance c9 c7) 3) (snowy c7 c9) (snowy c9 c7) (= (distance c7 c10) 3)
    (= (distance c10 c7) 3) (snowy c7 c10) (snowy c10 c7) (= (distance c8 c11) 3)
    (= (distance c11 c8) 3) (snowy c8 c11) (snowy c11 c8) (= (distance c8 c12) 2)
    (= (distance c12 c8) 2) (clear c8 c12) (clear c12 c8) (at plough1 c2) (fuel plough1 fuel1)
    (at plough2 c7) (fuel plough2 fuel1))
  (:goal (and
    (clear c1 c2) (clear c1 c3) (clear c1 c4) (clear c2 c5) (clear c5 c6) (clear c3 c7)
    (clear c7 c9) (clear c7 c10) (clear c8 c11)))
  (:metric minimize (total-cost)))
