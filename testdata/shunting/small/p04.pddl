; Written by scripts/examples.
(define (problem shunting-small-p04)
  (:domain shunting)
  (:objects
    wagon1 wagon2 wagon3 wagon4 - wagon buffer1 buffer2 buffer3 buffer4 - buffer engine1 - engine)
  (:init
    (idle engine1) (coupled wagon3 buffer3) (coupled wagon2 wagon3) (coupled wagon1 buffer1)
    (coupled wagon4 buffer2) (outermost wagon1) (outermost wagon2) (outermost wagon4)
    (outermost buffer4))
  (:goal (and
    (coupled wagon3 buffer1) (coupled wagon2 wagon3) (coupled wagon1 buffer2)
    (coupled wagon4 wagon1))))
