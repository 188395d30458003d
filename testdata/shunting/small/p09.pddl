; Written by scripts/examples.
(define (problem shunting-small-p09)
  (:domain shunting)
  (:objects
    wagon1 wagon2 wagon3 wagon4 wagon5 wagon6 - wagon buffer1 buffer2 buffer3 buffer4 - buffer
    engine1 - engine)
  (:init
    (idle engine1) (coupled wagon4 buffer4) (coupled wagon1 buffer3) (coupled wagon6 buffer1)
    (coupled wagon2 buffer2) (coupled wagon5 wagon2) (coupled wagon3 wagon6) (outermost wagon5)
    (outermost wagon4) (outermost wagon1) (outermost wagon3))
  (:goal (and
    (coupled wagon1 buffer2) (coupled wagon3 wagon1) (coupled wagon4 buffer1)
    (coupled wagon2 wagon3) (coupled wagon5 wagon4) (coupled wagon6 wagon5))))
