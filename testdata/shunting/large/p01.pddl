; Written by scripts/examples.
(define (problem shunting-large-p01)
  (:domain shunting)
  (:objects
    wagon1 wagon2 wagon3 wagon4 wagon5 wagon6 wagon7 wagon8 wagon9 wagon10 wagon11 wagon12 wagon13
    wagon14 wagon15 wagon16 wagon17 wagon18 wagon19 wagon20 wagon21 wagon22 - wagon buffer1 buffer2
    buffer3 buffer4 buffer5 buffer6 buffer7 buffer8 - buffer engine1 - engine)
  (:init
    (idle engine1) (coupled wagon8 buffer3) (coupled wagon15 wagon8) (coupled wagon4 buffer2)
    (coupled wagon5 buffer7) (coupled wagon11 buffer1) (coupled wagon9 wagon15)
    (coupled wagon22 buffer6) (coupled wagon18 wagon5) (coupled wagon1 wagon4)
    (coupled wagon13 buffer8) (coupled wagon3 wagon9) (coupled wagon17 wagon3)
    (coupled wagon12 wagon11) (coupled wagon2 wagon1) (coupled wagon21 wagon17)
    (coupled wagon7 wagon12) (coupled wagon10 wagon13) (coupled wagon16 wagon18)
    (coupled wagon6 wagon2) (coupled wagon19 wagon6) (coupled wagon14 wagon19)
    (coupled wagon20 buffer4) (outermost wagon22) (outermost wagon10) (outermost wagon7)
    (outermost wagon14) (outermost wagon16) (outermost buffer5) (outermost wagon20)
    (outermost wagon21))
  (:goal (and
    (coupled wagon1 buffer4) (coupled wagon10 wagon1) (coupled wagon6 buffer2)
    (coupled wagon22 buffer3) (coupled wagon14 wagon22) (coupled wagon19 buffer5)
    (coupled wagon16 wagon19) (coupled wagon8 buffer1) (coupled wagon15 wagon10)
    (coupled wagon11 wagon8) (coupled wagon5 wagon11) (coupled wagon18 wagon5)
    (coupled wagon17 wagon16) (coupled wagon21 wagon14) (coupled wagon7 wagon18)
    (coupled wagon13 wagon21) (coupled wagon20 wagon7) (coupled wagon9 wagon20)
    (coupled wagon3 wagon6) (coupled wagon4 wagon3) (coupled wagon12 wagon15)
    (coupled wagon2 wagon13))))
