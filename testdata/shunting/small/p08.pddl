; Written by scripts/examples.
(define (problem shunting-small-p08)
  (:domain shunting)
  (:objects
    wagon1 wagon2 wagon3 wagon4 wagon5 - wagon buffer1 buffer2 buffer3 buffer4 - buffer engine1
    - engine)
  (:init
    (idle engine1) (coupled wagon1 buffer2) (coupled wagon4 buffer4) (coupled wagon5 wagon4)
    (coupled wagon2 wagon1) (coupled wagon3 wagon5) (outermost wagon3) (outermost buffer1)
    (outermost wagon2) (outermost buffer3))
  (:goal (and
    (coupled wagon5 buffer1) (coupled wagon1 wagon5) (coupled wagon4 buffer2)
    (coupled wagon2 wagon4) (coupled wagon3 wagon1))))
