; Written by scripts/examples.
(define (problem shunting-large-p04)
  (:domain shunting)
  (:objects
    wagon1 wagon2 wagon3 wagon4 wagon5 wagon6 wagon7 wagon8 wagon9 wagon10 wagon11 wagon12 wagon13
    wagon14 wagon15 wagon16 wagon17 wagon18 wagon19 wagon20 wagon21 wagon22 wagon23 wagon24 wagon25
    wagon26 wagon27 wagon28 - wagon buffer1 buffer2 buffer3 buffer4 buffer5 buffer6 buffer7 buffer8
    buffer9 buffer10 - buffer engine1 engine2 - engine)
  (:init
    (idle engine1) (idle engine2) (coupled wagon20 buffer9) (coupled wagon8 buffer3)
    (coupled wagon9 buffer2) (coupled wagon5 buffer5) (coupled wagon26 wagon9)
    (coupled wagon24 wagon20) (coupled wagon10 buffer7) (coupled wagon2 buffer4)
    (coupled wagon17 buffer10) (coupled wagon1 wagon8) (coupled wagon3 wagon10)
    (coupled wagon18 wagon26) (coupled wagon22 wagon3) (coupled wagon19 buffer1)
    (coupled wagon16 wagon22) (coupled wagon6 wagon17) (coupled wagon21 wagon16)
    (coupled wagon14 wagon24) (coupled wagon15 wagon5) (coupled wagon28 wagon6)
    (coupled wagon13 wagon14) (coupled wagon25 buffer6) (coupled wagon12 wagon21)
    (coupled wagon7 wagon15) (coupled wagon11 wagon1) (coupled wagon23 buffer8)
    (coupled wagon27 wagon2) (coupled wagon4 wagon23) (outermost wagon19) (outermost wagon7)
    (outermost wagon28) (outermost wagon13) (outermost wagon18) (outermost wagon12)
    (outermost wagon4) (outermost wagon11) (outermost wagon27) (outermost wagon25))
  (:goal (and
    (coupled wagon23 buffer4) (coupled wagon21 buffer3) (coupled wagon27 buffer6)
    (coupled wagon14 buffer1) (coupled wagon10 wagon23) (coupled wagon9 buffer2)
    (coupled wagon19 wagon27) (coupled wagon24 wagon14) (coupled wagon17 wagon19)
    (coupled wagon11 wagon9) (coupled wagon20 wagon17) (coupled wagon1 wagon20)
    (coupled wagon5 buffer5) (coupled wagon6 wagon1) (coupled wagon18 wagon21)
    (coupled wagon12 wagon11) (coupled wagon16 wagon6) (coupled wagon7 wagon10)
    (coupled wagon22 wagon7) (coupled wagon4 wagon24) (coupled wagon8 wagon18)
    (coupled wagon13 wagon8) (coupled wagon2 wagon16) (coupled wagon3 wagon5)
    (coupled wagon26 wagon13) (coupled wagon25 wagon2) (coupled wagon28 wagon22)
    (coupled wagon15 wagon12))))
