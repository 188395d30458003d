; Written by scripts/examples.
(define (problem greenhouse-large-p01)
  (:domain greenhouse)
  (:objects
    bay1 bay2 bay3 bay4 bay5 bay6 bay7 bay8 bay9 bay10 bay11 bay12 bay13 bay14 - bay gardener1
    gardener2 - gardener gardener1-hood1 gardener1-hood2 - hood gardener2-hood1 gardener2-hood2
    - hood fern1 fern2 fern3 fern4 fern5 fern6 fern7 fern8 fern9 fern10 fern11 fern12 fern13 fern14
    - fern cactus1 cactus2 cactus3 cactus4 cactus5 cactus6 cactus7 cactus8 cactus9 cactus10
    - cactus)
  (:init
    (path bay1 bay2) (path bay2 bay1) (path bay1 bay3) (path bay3 bay1) (path bay2 bay3)
    (path bay3 bay2) (path bay3 bay4) (path bay4 bay3) (path bay2 bay4) (path bay4 bay2)
    (path bay2 bay5) (path bay5 bay2) (path bay3 bay6) (path bay6 bay3) (path bay5 bay6)
    (path bay6 bay5) (path bay5 bay7) (path bay7 bay5) (path bay4 bay8) (path bay8 bay4)
    (path bay6 bay9) (path bay9 bay6) (path bay8 bay9) (path bay9 bay8) (path bay8 bay10)
    (path bay10 bay8) (path bay9 bay11) (path bay11 bay9) (path bay7 bay11) (path bay11 bay7)
    (path bay10 bay12) (path bay12 bay10) (path bay11 bay13) (path bay13 bay11) (path bay10 bay13)
    (path bay13 bay10) (path bay12 bay14) (path bay14 bay12) (path bay10 bay14) (path bay14 bay10)
    (tap bay14) (tap bay3) (tap bay11) (tap bay4) (tap bay7) (at gardener1 bay13)
    (carries gardener1 gardener1-hood1) (carries gardener1 gardener1-hood2) (at gardener2 bay11)
    (carries gardener2 gardener2-hood1) (carries gardener2 gardener2-hood2) (grows fern1 bay1)
    (grows fern2 bay2) (grows fern3 bay3) (grows fern4 bay4) (grows fern5 bay5) (grows fern6 bay6)
    (grows fern7 bay7) (grows fern8 bay8) (grows fern9 bay9) (grows fern10 bay10)
    (grows fern11 bay11) (grows fern12 bay12) (grows fern13 bay13) (grows fern14 bay14)
    (grows cactus1 bay7) (grows cactus2 bay10) (grows cactus3 bay14) (grows cactus4 bay3)
    (grows cactus5 bay13) (grows cactus6 bay11) (grows cactus7 bay3) (grows cactus8 bay9)
    (grows cactus9 bay1) (grows cactus10 bay12))
  (:goal (and
    (forall (?f - fern) (wet ?f)) (forall (?c - cactus) (and (not (wet ?c)) (not (covered ?c)))))))
