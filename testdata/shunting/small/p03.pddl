; Written by scripts/examples.
(define (problem shunting-small-p03)
  (:domain shunting)
  (:objects
    wagon1 wagon2 wagon3 wagon4 - wagon buffer1 buffer2 buffer3 buffer4 - buffer engine1 - engine)
  (:init
    (idle engine1) (coupled wagon1 buffer2) (coupled wagon3 buffer4) (coupled wagon4 wagon3)
    (coupled wagon2 buffer1) (outermost wagon1) (outermost wagon4) (outermost wagon2)
    (outermost buffer3))
  (:goal (and
    (coupled wagon4 buffer1) (coupled wagon2 buffer2) (coupled wagon3 wagon4)
    (coupled wagon1 wagon3))))
