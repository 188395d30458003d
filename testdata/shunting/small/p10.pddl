; Written by scripts/examples.
(define (problem shunting-small-p10)
  (:domain shunting)
  (:objects
    wagon1 wagon2 wagon3 wagon4 wagon5 wagon6 - wagon buffer1 buffer2 buffer3 buffer4 - buffer
    engine1 - engine)
  (:init
    (idle engine1) (coupled wagon1 buffer3) (coupled wagon2 buffer1) (coupled wagon4 wagon2)
    (coupled wagon6 wagon1) (coupled wagon3 buffer2) (coupled wagon5 buffer4) (outermost wagon6)
    (outermost wagon3) (outermost wagon5) (outermost wagon4))
  (:goal (and
    (coupled wagon2 buffer2) (coupled wagon4 buffer1) (coupled wagon6 wagon4)
    (coupled wagon3 wagon2) (coupled wagon5 wagon6) (coupled wagon1 wagon5))))
