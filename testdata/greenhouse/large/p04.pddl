; Written by scripts/examples.
(define (problem greenhouse-large-p04)
  (:domain greenhouse)
  (:objects
    bay1 bay2 bay3 bay4 bay5 bay6 bay7 bay8 bay9 bay10 bay11 bay12 bay13 bay14 bay15 bay16 bay17
    bay18 bay19 - bay gardener1 gardener2 - gardener gardener1-hood1 gardener1-hood2 - hood
    gardener2-hood1 gardener2-hood2 - hood fern1 fern2 fern3 fern4 fern5 fern6 fern7 fern8 fern9
    fern10 fern11 fern12 fern13 fern14 fern15 fern16 fern17 fern18 fern19 - fern cactus1 cactus2
    cactus3 cactus4 cactus5 cactus6 cactus7 cactus8 cactus9 cactus10 cactus11 cactus12 cactus13
    cactus14 - cactus)
  (:init
    (path bay1 bay2) (path bay2 bay1) (path bay1 bay3) (path bay3 bay1) (path bay2 bay3)
    (path bay3 bay2) (path bay2 bay4) (path bay4 bay2) (path bay3 bay5) (path bay5 bay3)
    (path bay5 bay6) (path bay6 bay5) (path bay6 bay7) (path bay7 bay6) (path bay5 bay7)
    (path bay7 bay5) (path bay6 bay8) (path bay8 bay6) (path bay4 bay8) (path bay8 bay4)
    (path bay5 bay9) (path bay9 bay5) (path bay9 bay10) (path bay10 bay9) (path bay6 bay10)
    (path bay10 bay6) (path bay10 bay11) (path bay11 bay10) (path bay9 bay11) (path bay11 bay9)
    (path bay9 bay12) (path bay12 bay9) (path bay11 bay13) (path bay13 bay11) (path bay13 bay14)
    (path bay14 bay13) (path bay12 bay15) (path bay15 bay12) (path bay14 bay16) (path bay16 bay14)
    (path bay15 bay16) (path bay16 bay15) (path bay16 bay17) (path bay17 bay16) (path bay17 bay18)
    (path bay18 bay17) (path bay18 bay19) (path bay19 bay18) (path bay16 bay19) (path bay19 bay16)
    (tap bay9) (tap bay11) (tap bay1) (tap bay3) (tap bay5) (tap bay2) (tap bay15)
    (at gardener1 bay18) (carries gardener1 gardener1-hood1) (carries gardener1 gardener1-hood2)
    (at gardener2 bay6) (carries gardener2 gardener2-hood1) (carries gardener2 gardener2-hood2)
    (grows fern1 bay1) (grows fern2 bay2) (grows fern3 bay3) (grows fern4 bay4) (grows fern5 bay5)
    (grows fern6 bay6) (grows fern7 bay7) (grows fern8 bay8) (grows fern9 bay9)
    (grows fern10 bay10) (grows fern11 bay11) (grows fern12 bay12) (grows fern13 bay13)
    (grows fern14 bay14) (grows fern15 bay15) (grows fern16 bay16) (grows fern17 bay17)
    (grows fern18 bay18) (grows fern19 bay19) (grows cactus1 bay9) (grows cactus2 bay6)
    (grows cactus3 bay10) (grows cactus4 bay15) (grows cactus5 bay12) (grows cactus6 bay13)
    (grows cactus7 bay1) (grows cactus8 bay16) (grows cactus9 bay7) (grows cactus10 bay12)
    (grows cactus11 bay16) (grows cactus12 bay5) (grows cactus13 bay14) (grows cactus14 bay8))
  (:goal (and
    (forall (?f - fern) (wet ?f)) (forall (?c - cactus) (and (not (wet ?c)) (not (covered ?c)))))))
