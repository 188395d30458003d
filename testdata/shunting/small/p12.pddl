; Written by scripts/examples.
(define (problem shunting-small-p12)
  (:domain shunting)
  (:objects
    wagon1 wagon2 wagon3 wagon4 wagon5 wagon6 wagon7 wagon8 - wagon buffer1 buffer2 buffer3 buffer4
    buffer5 - buffer engine1 - engine)
  (:init
    (idle engine1) (coupled wagon3 buffer4) (coupled wagon4 buffer5) (coupled wagon6 buffer3)
    (coupled wagon7 buffer1) (coupled wagon1 wagon3) (coupled wagon5 wagon6)
    (coupled wagon2 wagon7) (coupled wagon8 buffer2) (outermost wagon1) (outermost wagon5)
    (outermost wagon2) (outermost wagon4) (outermost wagon8))
  (:goal (and
    (coupled wagon8 buffer2) (coupled wagon3 buffer1) (coupled wagon1 wagon8)
    (coupled wagon7 wagon3) (coupled wagon6 buffer3) (coupled wagon5 wagon6)
    (coupled wagon2 wagon7) (coupled wagon4 wagon1))))
