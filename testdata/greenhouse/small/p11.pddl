; Written by scripts/examples.
(define (problem greenhouse-small-p11)
  (:domain greenhouse)
  (:objects
    bay1 bay2 bay3 bay4 bay5 bay6 - bay gardener1 - gardener gardener1-hood1 gardener1-hood2 - hood
    fern1 fern2 fern3 fern4 fern5 fern6 - fern cactus1 cactus2 cactus3 cactus4 - cactus)
  (:init
    (path bay1 bay2) (path bay2 bay1) (path bay1 bay3) (path bay3 bay1) (path bay1 bay4)
    (path bay4 bay1) (path bay3 bay4) (path bay4 bay3) (path bay3 bay5) (path bay5 bay3)
    (path bay4 bay5) (path bay5 bay4) (path bay2 bay6) (path bay6 bay2) (tap bay6) (tap bay1)
    (tap bay4) (at gardener1 bay6) (carries gardener1 gardener1-hood1)
    (carries gardener1 gardener1-hood2) (grows fern1 bay1) (grows fern2 bay2) (grows fern3 bay3)
    (grows fern4 bay4) (grows fern5 bay5) (grows fern6 bay6) (grows cactus1 bay5)
    (grows cactus2 bay2) (grows cactus3 bay6) (grows cactus4 bay5))
  (:goal (and
    (forall (?f - fern) (wet ?f)) (forall (?c - cactus) (and (not (wet ?c)) (not (covered ?c)))))))
