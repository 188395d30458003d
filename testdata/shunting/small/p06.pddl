; Written by scripts/examples.
(define (problem shunting-small-p06)
  (:domain shunting)
  (:objects
    wagon1 wagon2 wagon3 wagon4 wagon5 - wagon buffer1 buffer2 buffer3 buffer4 - buffer engine1
    - engine)
  (:init
    (idle engine1) (coupled wagon2 buffer3) (coupled wagon1 buffer2) (coupled wagon4 buffer4)
    (coupled wagon5 wagon2) (coupled wagon3 wagon5) (outermost wagon1) (outermost wagon3)
    (outermost wagon4) (outermost buffer1))
  (:goal (and
    (coupled wagon1 buffer1) (coupled wagon2 wagon1) (coupled wagon3 buffer2)
    (coupled wagon5 wagon2) (coupled wagon4 wagon3))))
