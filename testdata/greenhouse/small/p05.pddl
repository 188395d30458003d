; Written by scripts/examples.
(define (problem greenhouse-small-p05)
  (:domain greenhouse)
  (:objects
    bay1 bay2 bay3 - bay gardener1 - gardener gardener1-hood1 gardener1-hood2 - hood fern1 fern2
    fern3 - fern cactus1 cactus2 - cactus)
  (:init
    (path bay1 bay2) (path bay2 bay1) (path bay1 bay3) (path bay3 bay1) (tap bay1) (tap bay3)
    (at gardener1 bay3) (carries gardener1 gardener1-hood1) (carries gardener1 gardener1-hood2)
    (grows fern1 bay1) (grows fern2 bay2) (grows fern3 bay3) (grows cactus1 bay2)
    (grows cactus2 bay2))
  (:goal (and
    (forall (?f - fern) (wet ?f)) (forall (?c - cactus) (and (not (wet ?c)) (not (covered ?c)))))))
