; Written by scripts/examples.
(define (problem shunting-small-p01)
  (:domain shunting)
  (:objects
    wagon1 wagon2 wagon3 - wagon buffer1 buffer2 buffer3 - buffer engine1 - engine)
  (:init
    (idle engine1) (coupled wagon2 buffer2) (coupled wagon3 buffer3) (coupled wagon1 wagon3)
    (outermost wagon2) (outermost wagon1) (outermost buffer1))
  (:goal (and
    (coupled wagon3 buffer1) (coupled wagon1 buffer2) (coupled wagon2 wagon1))))
