; Written by scripts/examples.
(define (problem waiter-large-p03)
  (:domain waiter)
  (:objects
    kitchen - spot table1 table2 table3 table4 table5 table6 table7 table8 - spot robot1 robot2
    - robot robot1-slot1 robot1-slot2 robot1-slot3 - slot robot2-slot1 robot2-slot2 robot2-slot3
    - slot dish1 dish2 dish3 dish4 dish5 dish6 dish7 dish8 dish9 dish10 dish11 dish12 dish13 dish14
    dish15 dish16 dish17 dish18 dish19 dish20 dish21 dish22 dish23 dish24 dish25 dish26 dish27
    dish28 dish29 dish30 dish31 dish32 dish33 dish34 dish35 dish36 dish37 dish38 dish39 dish40
    - dish)
  (:init
    (aisle kitchen table1) (aisle table1 kitchen) (aisle kitchen table2) (aisle table2 kitchen)
    (aisle table2 table3) (aisle table3 table2) (aisle table2 table4) (aisle table4 table2)
    (aisle table3 table4) (aisle table4 table3) (aisle table1 table5) (aisle table5 table1)
    (aisle table2 table5) (aisle table5 table2) (aisle table5 table6) (aisle table6 table5)
    (aisle table6 table7) (aisle table7 table6) (aisle table5 table7) (aisle table7 table5)
    (aisle table4 table8) (aisle table8 table4) (at robot1 table2) (slot-of robot1-slot1 robot1)
    (vacant robot1-slot1) (slot-of robot1-slot2 robot1) (vacant robot1-slot2)
    (slot-of robot1-slot3 robot1) (vacant robot1-slot3) (at robot2 table3)
    (slot-of robot2-slot1 robot2) (vacant robot2-slot1) (slot-of robot2-slot2 robot2)
    (vacant robot2-slot2) (slot-of robot2-slot3 robot2) (vacant robot2-slot3)
    (stands dish1 kitchen) (stands dish2 kitchen) (stands dish3 table2) (stands dish4 kitchen)
    (stands dish5 kitchen) (stands dish6 table5) (stands dish7 kitchen) (stands dish8 kitchen)
    (stands dish9 table5) (stands dish10 kitchen) (stands dish11 kitchen) (stands dish12 table3)
    (stands dish13 kitchen) (stands dish14 kitchen) (stands dish15 table1) (stands dish16 kitchen)
    (stands dish17 kitchen) (stands dish18 table5) (stands dish19 kitchen) (stands dish20 kitchen)
    (stands dish21 table2) (stands dish22 kitchen) (stands dish23 kitchen) (stands dish24 table1)
    (stands dish25 kitchen) (stands dish26 kitchen) (stands dish27 table7) (stands dish28 kitchen)
    (stands dish29 kitchen) (stands dish30 table1) (stands dish31 kitchen) (stands dish32 kitchen)
    (stands dish33 table3) (stands dish34 kitchen) (stands dish35 kitchen) (stands dish36 table6)
    (stands dish37 kitchen) (stands dish38 kitchen) (stands dish39 table7) (stands dish40 kitchen))
  (:goal (and
    (stands dish1 table4) (stands dish2 table2) (stands dish3 kitchen) (stands dish4 table3)
    (stands dish5 table6) (stands dish6 kitchen) (stands dish7 table1) (stands dish8 table7)
    (stands dish9 kitchen) (stands dish10 table3) (stands dish11 table4) (stands dish12 kitchen)
    (stands dish13 table1) (stands dish14 table8) (stands dish15 kitchen) (stands dish16 table5)
    (stands dish17 table7) (stands dish18 kitchen) (stands dish19 table3) (stands dish20 table8)
    (stands dish21 kitchen) (stands dish22 table1) (stands dish23 table2) (stands dish24 kitchen)
    (stands dish25 table2) (stands dish26 table8) (stands dish27 kitchen) (stands dish28 table8)
    (stands dish29 table3) (stands dish30 kitchen) (stands dish31 table2) (stands dish32 table3)
    (stands dish33 kitchen) (stands dish34 table5) (stands dish35 table3) (stands dish36 kitchen)
    (stands dish37 table6) (stands dish38 table6) (stands dish39 kitchen) (stands dish40 table7))))
