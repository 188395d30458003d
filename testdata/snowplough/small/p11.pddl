; Written by scripts/examples.
(define (problem snowplough-small-p11)
  (:domain snowplough)
  (:objects
    fuel0 fuel1 fuel2 fuel3 fuel4 - level c1 c2 c3 c4 c5 c6 c7 c8 c9 c10 c11 - corner plough1
    plough2 - plough)
  (:init
    (= (total-cost) 0) (one-less fuel1 fuel0) (one-less fuel2 fuel1) (one-less fuel3 fuel2)
    (one-less fuel4 fuel3) (full fuel4) (depot c2) (depot c4) (depot c11) (= (distance c1 c2) 5)
    (= (distance c2 c1) 5) (snowy c1 c2) (snowy c2 c1) (= (distance c2 c3) 4)
    (= (distance c3 c2) 4) (snowy c2 c3) (snowy c3 c2) (= (distance c3 c4) 2)
    (= (distance c4 c3) 2) (snowy c3 c4) (snowy c4 c3) (= (distance c1 c5) 5)
    (= (distance c5 c1) 5) (clear c1 c5) (clear c5 c1) (= (distance c2 c6) 1)
    (= (distance c6 c2) 1) (snowy c2 c6) (snowy c6 c2) (= (distance c6 c7) 5)
    (= (distance c7 c6) 5) (snowy c6 c7) (snowy c7 c6) (= (distance c4 c7) 2)
    (= (distance c7 c4) 2) (snowy c4 c7) (snowy c7 c4) (= (distance c6 c8) 1)
    (= (distance c8 c6) 1) (clear c6 c8) (clear c8 c6) (= (distance c8 c9) 2)
    (= (distance c9 c8) 2) (snowy c8 c9) (snowy c9 c8) (= (distance c6 c9) 1)
    (= (distance c9 c6) 1) (snowy c6 c9) (snowy c9 c6) (= (distance c6 c10) 2)
    (= (distance c10 c6) 2) (snowy c6 c10) (snowy c10 c6) (= (distance c7 c10) 2)
    (= (distance c10 c7) 2) (clear c7 c10) (clear c10 c7) (= (distance c8 c11) 2)
    (= (distance c11 c8) 2) (snowy c8 c11) (snowy c11 c8) (= (distance c9 c11) 1)
    (= (distance c11 c9) 1) (snowy c9 c11) (snowy c11 c9) (at plough1 c9) (fuel plough1 fuel3)
    (at plough2 c5) (fuel plough2 fuel0))
  (:goal (and
    (clear c1 c2) (clear c2 c3) (clear c3 c4) (clear c2 c6) (clear c6 c7) (clear c4 c7)
    (clear c8 c9) (clear c6 c9) (clear c6 c10) (clear c8 c11) (clear c9 c11)))
  (:metric minimize (total-cost)))
