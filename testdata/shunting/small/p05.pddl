; Written by scripts/examples.
(define (problem shunting-small-p05)
  (:domain shunting)
  (:objects
    wagon1 wagon2 wagon3 wagon4 - wagon buffer1 buffer2 buffer3 buffer4 - buffer engine1 - engine)
  (:init
    (idle engine1) (coupled wagon1 buffer1) (coupled wagon4 wagon1) (coupled wagon3 buffer2)
    (coupled wagon2 buffer4) (outermost wagon3) (outermost buffer3) (outermost wagon2)
    (outermost wagon4))
  (:goal (and
    (coupled wagon1 buffer2) (coupled wagon4 wagon1) (coupled wagon3 buffer1)
    (coupled wagon2 wagon4))))
