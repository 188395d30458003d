; Written by scripts/examples.
(define (problem shunting-large-p03)
  (:domain shunting)
  (:objects
    wagon1 wagon2 wagon3 wagon4 wagon5 wagon6 wagon7 wagon8 wagon9 wagon10 wagon11 wagon12 wagon13
    wagon14 wagon15 wagon16 wagon17 wagon18 wagon19 wagon20 wagon21 wagon22 wagon23 wagon24 wagon25
    wagon26 wagon27 - wagon buffer1 buffer2 buffer3 buffer4 buffer5 buffer6 buffer7 buffer8 buffer9
    - buffer engine1 engine2 - engine)
  (:init
    (idle engine1) (idle engine2) (coupled wagon25 buffer2) (coupled wagon18 buffer5)
    (coupled wagon20 wagon25) (coupled wagon7 buffer1) (coupled wagon4 buffer4)
    (coupled wagon17 buffer6) (coupled wagon27 wagon4) (coupled wagon2 buffer9)
    (coupled wagon5 wagon17) (coupled wagon8 wagon18) (coupled wagon11 buffer3)
    (coupled wagon3 wagon27) (coupled wagon9 wagon8) (coupled wagon19 wagon3)
    (coupled wagon6 wagon7) (coupled wagon10 wagon5) (coupled wagon15 wagon9)
    (coupled wagon13 wagon11) (coupled wagon23 wagon20) (coupled wagon12 wagon6)
    (coupled wagon24 buffer8) (coupled wagon14 wagon15) (coupled wagon16 wagon24)
    (coupled wagon21 wagon23) (coupled wagon26 wagon19) (coupled wagon22 wagon21)
    (coupled wagon1 wagon22) (outermost wagon14) (outermost wagon26) (outermost wagon2)
    (outermost wagon12) (outermost wagon10) (outermost wagon1) (outermost wagon16)
    (outermost buffer7) (outermost wagon13))
  (:goal (and
    (coupled wagon6 buffer6) (coupled wagon26 buffer2) (coupled wagon4 buffer1)
    (coupled wagon16 buffer5) (coupled wagon17 buffer4) (coupled wagon13 wagon17)
    (coupled wagon12 wagon6) (coupled wagon20 wagon16) (coupled wagon21 wagon4)
    (coupled wagon22 wagon13) (coupled wagon11 buffer3) (coupled wagon9 wagon11)
    (coupled wagon15 wagon12) (coupled wagon24 wagon20) (coupled wagon18 wagon15)
    (coupled wagon2 wagon9) (coupled wagon27 wagon18) (coupled wagon19 wagon26)
    (coupled wagon10 wagon27) (coupled wagon23 wagon21) (coupled wagon8 wagon23)
    (coupled wagon14 wagon2) (coupled wagon3 wagon22) (coupled wagon7 wagon8)
    (coupled wagon5 wagon10) (coupled wagon1 wagon14) (coupled wagon25 wagon1))))
