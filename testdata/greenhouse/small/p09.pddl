; Written by scripts/examples.
(define (problem greenhouse-small-p09)
  (:domain greenhouse)
  (:objects
    bay1 bay2 bay3 bay4 bay5 - bay gardener1 - gardener gardener1-hood1 gardener1-hood2 - hood
    fern1 fern2 fern3 fern4 fern5 - fern cactus1 cactus2 cactus3 - cactus)
  (:init
    (path bay1 bay2) (path bay2 bay1) (path bay2 bay3) (path bay3 bay2) (path bay2 bay4)
    (path bay4 bay2) (path bay1 bay5) (path bay5 bay1) (path bay4 bay5) (path bay5 bay4) (tap bay3)
    (tap bay5) (at gardener1 bay5) (carries gardener1 gardener1-hood1)
    (carries gardener1 gardener1-hood2) (grows fern1 bay1) (grows fern2 bay2) (grows fern3 bay3)
    (grows fern4 bay4) (grows fern5 bay5) (grows cactus1 bay4) (grows cactus2 bay4)
    (grows cactus3 bay3))
  (:goal (and
    (forall (?f - fern) (wet ?f)) (forall (?c - cactus) (and (not (wet ?c)) (not (covered ?c)))))))
