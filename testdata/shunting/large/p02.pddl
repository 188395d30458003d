; Written by scripts/examples.
(define (problem shunting-large-p02)
  (:domain shunting)
  (:objects
    wagon1 wagon2 wagon3 wagon4 wagon5 wagon6 wagon7 wagon8 wagon9 wagon10 wagon11 wagon12 wagon13
    wagon14 wagon15 wagon16 wagon17 wagon18 wagon19 wagon20 wagon21 wagon22 wagon23 wagon24 wagon25
    wagon26 - wagon buffer1 buffer2 buffer3 buffer4 buffer5 buffer6 buffer7 buffer8 buffer9
    - buffer engine1 engine2 - engine)
  (:init
    (idle engine1) (idle engine2) (coupled wagon24 buffer4) (coupled wagon4 buffer1)
    (coupled wagon14 wagon4) (coupled wagon5 buffer3) (coupled wagon20 buffer7)
    (coupled wagon10 buffer5) (coupled wagon19 wagon24) (coupled wagon11 buffer6)
    (coupled wagon3 buffer2) (coupled wagon2 buffer8) (coupled wagon21 wagon2)
    (coupled wagon9 wagon10) (coupled wagon22 wagon21) (coupled wagon13 wagon20)
    (coupled wagon12 wagon5) (coupled wagon8 wagon22) (coupled wagon17 wagon3)
    (coupled wagon6 buffer9) (coupled wagon23 wagon9) (coupled wagon18 wagon14)
    (coupled wagon7 wagon17) (coupled wagon26 wagon6) (coupled wagon1 wagon19)
    (coupled wagon25 wagon18) (coupled wagon15 wagon12) (coupled wagon16 wagon15)
    (outermost wagon25) (outermost wagon16) (outermost wagon23) (outermost wagon11)
    (outermost wagon7) (outermost wagon1) (outermost wagon26) (outermost wagon8)
    (outermost wagon13))
  (:goal (and
    (coupled wagon5 buffer2) (coupled wagon19 buffer5) (coupled wagon7 buffer6)
    (coupled wagon14 wagon5) (coupled wagon9 wagon19) (coupled wagon17 wagon9)
    (coupled wagon10 wagon14) (coupled wagon3 wagon7) (coupled wagon22 buffer3)
    (coupled wagon25 wagon22) (coupled wagon12 wagon10) (coupled wagon11 wagon25)
    (coupled wagon13 buffer1) (coupled wagon18 buffer4) (coupled wagon21 wagon13)
    (coupled wagon4 wagon11) (coupled wagon20 wagon3) (coupled wagon2 wagon21)
    (coupled wagon26 wagon20) (coupled wagon1 wagon4) (coupled wagon8 wagon17)
    (coupled wagon6 wagon2) (coupled wagon24 wagon1) (coupled wagon16 wagon26)
    (coupled wagon23 wagon12) (coupled wagon15 wagon6))))
