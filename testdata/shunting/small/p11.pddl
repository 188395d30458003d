; Written by scripts/examples.
(define (problem shunting-small-p11)
  (:domain shunting)
  (:objects
    wagon1 wagon2 wagon3 wagon4 wagon5 wagon6 wagon7 - wagon buffer1 buffer2 buffer3 buffer4
    - buffer engine1 - engine)
  (:init
    (idle engine1) (coupled wagon2 buffer4) (coupled wagon1 buffer2) (coupled wagon7 wagon2)
    (coupled wagon4 wagon7) (coupled wagon6 buffer3) (coupled wagon3 wagon1)
    (coupled wagon5 wagon4) (outermost buffer1) (outermost wagon5) (outermost wagon3)
    (outermost wagon6))
  (:goal (and
    (coupled wagon4 buffer1) (coupled wagon6 buffer2) (coupled wagon7 wagon6)
    (coupled wagon5 wagon7) (coupled wagon1 wagon4) (coupled wagon3 wagon1) (coupled wagon2 wagon3))))
