; Written by scripts/examples.
(define (problem waiter-large-p04)
  (:domain waiter)
  (:objects
    kitchen - spot table1 table2 table3 table4 table5 table6 table7 table8 table9 table10 - spot
    robot1 robot2 robot3 - robot robot1-slot1 robot1-slot2 - slot robot2-slot1 robot2-slot2
    robot2-slot3 - slot robot3-slot1 robot3-slot2 - slot dish1 dish2 dish3 dish4 dish5 dish6 dish7
    dish8 dish9 dish10 dish11 dish12 dish13 dish14 dish15 dish16 dish17 dish18 dish19 dish20 dish21
    dish22 dish23 dish24 dish25 dish26 dish27 dish28 dish29 dish30 dish31 dish32 dish33 dish34
    dish35 dish36 dish37 dish38 dish39 dish40 dish41 dish42 dish43 dish44 dish45 dish46 dish47
    dish48 dish49 dish50 dish51 dish52 - dish)
  (:init
    (aisle kitchen table1) (aisle table1 kitchen) (aisle kitchen table2) (aisle table2 kitchen)
    (aisle table2 table3) (aisle table3 table2) (aisle kitchen table3) (aisle table3 kitchen)
    (aisle table3 table4) (aisle table4 table3) (aisle table2 table4) (aisle table4 table2)
    (aisle table2 table5) (aisle table5 table2) (aisle table5 table6) (aisle table6 table5)
    (aisle table6 table7) (aisle table7 table6) (aisle table4 table7) (aisle table7 table4)
    (aisle table7 table8) (aisle table8 table7) (aisle table7 table9) (aisle table9 table7)
    (aisle table7 table10) (aisle table10 table7) (aisle table9 table10) (aisle table10 table9)
    (at robot1 table7) (slot-of robot1-slot1 robot1) (vacant robot1-slot1)
    (slot-of robot1-slot2 robot1) (vacant robot1-slot2) (at robot2 table4)
    (slot-of robot2-slot1 robot2) (vacant robot2-slot1) (slot-of robot2-slot2 robot2)
    (vacant robot2-slot2) (slot-of robot2-slot3 robot2) (vacant robot2-slot3) (at robot3 table10)
    (slot-of robot3-slot1 robot3) (vacant robot3-slot1) (slot-of robot3-slot2 robot3)
    (vacant robot3-slot2) (stands dish1 kitchen) (stands dish2 kitchen) (stands dish3 table2)
    (stands dish4 kitchen) (stands dish5 kitchen) (stands dish6 table7) (stands dish7 kitchen)
    (stands dish8 kitchen) (stands dish9 table9) (stands dish10 kitchen) (stands dish11 kitchen)
    (stands dish12 table1) (stands dish13 kitchen) (stands dish14 kitchen) (stands dish15 table2)
    (stands dish16 kitchen) (stands dish17 kitchen) (stands dish18 table1) (stands dish19 kitchen)
    (stands dish20 kitchen) (stands dish21 table4) (stands dish22 kitchen) (stands dish23 kitchen)
    (stands dish24 table6) (stands dish25 kitchen) (stands dish26 kitchen) (stands dish27 table10)
    (stands dish28 kitchen) (stands dish29 kitchen) (stands dish30 table10) (stands dish31 kitchen)
    (stands dish32 kitchen) (stands dish33 table5) (stands dish34 kitchen) (stands dish35 kitchen)
    (stands dish36 table1) (stands dish37 kitchen) (stands dish38 kitchen) (stands dish39 table5)
    (stands dish40 kitchen) (stands dish41 kitchen) (stands dish42 table3) (stands dish43 kitchen)
    (stands dish44 kitchen) (stands dish45 table2) (stands dish46 kitchen) (stands dish47 kitchen)
    (stands dish48 table10) (stands dish49 kitchen) (stands dish50 kitchen) (stands dish51 table2)
    (stands dish52 kitchen))
  (:goal (and
    (stands dish1 table6) (stands dish2 table2) (stands dish3 kitchen) (stands dish4 table9)
    (stands dish5 table8) (stands dish6 kitchen) (stands dish7 table2) (stands dish8 table4)
    (stands dish9 kitchen) (stands dish10 table5) (stands dish11 table1) (stands dish12 kitchen)
    (stands dish13 table7) (stands dish14 table7) (stands dish15 kitchen) (stands dish16 table8)
    (stands dish17 table8) (stands dish18 kitchen) (stands dish19 table8) (stands dish20 table4)
    (stands dish21 kitchen) (stands dish22 table6) (stands dish23 table10) (stands dish24 kitchen)
    (stands dish25 table6) (stands dish26 table5) (stands dish27 kitchen) (stands dish28 table7)
    (stands dish29 table6) (stands dish30 kitchen) (stands dish31 table6) (stands dish32 table9)
    (stands dish33 kitchen) (stands dish34 table3) (stands dish35 table8) (stands dish36 kitchen)
    (stands dish37 table1) (stands dish38 table8) (stands dish39 kitchen) (stands dish40 table2)
    (stands dish41 table2) (stands dish42 kitchen) (stands dish43 table6) (stands dish44 table6)
    (stands dish45 kitchen) (stands dish46 table3) (stands dish47 table10) (stands dish48 kitchen)
    (stands dish49 table1) (stands dish50 table6) (stands dish51 kitchen) (stands dish52 table4))))
