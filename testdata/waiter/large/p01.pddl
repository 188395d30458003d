; Written by scripts/examples.
(define (problem waiter-large-p01)
  (:domain waiter)
  (:objects
    kitchen - spot table1 table2 table3 table4 table5 table6 - spot robot1 - robot robot1-slot1
    robot1-slot2 robot1-slot3 - slot dish1 dish2 dish3 dish4 dish5 dish6 dish7 dish8 dish9 dish10
    dish11 dish12 dish13 dish14 dish15 dish16 dish17 dish18 dish19 dish20 dish21 dish22 dish23
    dish24 - dish)
  (:init
    (aisle kitchen table1) (aisle table1 kitchen) (aisle kitchen table2) (aisle table2 kitchen)
    (aisle table1 table3) (aisle table3 table1) (aisle kitchen table3) (aisle table3 kitchen)
    (aisle table1 table4) (aisle table4 table1) (aisle table1 table5) (aisle table5 table1)
    (aisle table4 table6) (aisle table6 table4) (aisle table3 table6) (aisle table6 table3)
    (at robot1 table4) (slot-of robot1-slot1 robot1) (vacant robot1-slot1)
    (slot-of robot1-slot2 robot1) (vacant robot1-slot2) (slot-of robot1-slot3 robot1)
    (vacant robot1-slot3) (stands dish1 kitchen) (stands dish2 kitchen) (stands dish3 table1)
    (stands dish4 kitchen) (stands dish5 kitchen) (stands dish6 table1) (stands dish7 kitchen)
    (stands dish8 kitchen) (stands dish9 table6) (stands dish10 kitchen) (stands dish11 kitchen)
    (stands dish12 table1) (stands dish13 kitchen) (stands dish14 kitchen) (stands dish15 table4)
    (stands dish16 kitchen) (stands dish17 kitchen) (stands dish18 table3) (stands dish19 kitchen)
    (stands dish20 kitchen) (stands dish21 table3) (stands dish22 kitchen) (stands dish23 kitchen)
    (stands dish24 table2))
  (:goal (and
    (stands dish1 table6) (stands dish2 table5) (stands dish3 kitchen) (stands dish4 table5)
    (stands dish5 table6) (stands dish6 kitchen) (stands dish7 table4) (stands dish8 table4)
    (stands dish9 kitchen) (stands dish10 table1) (stands dish11 table4) (stands dish12 kitchen)
    (stands dish13 table4) (stands dish14 table6) (stands dish15 kitchen) (stands dish16 table4)
    (stands dish17 table5) (stands dish18 kitchen) (stands dish19 table2) (stands dish20 table1)
    (stands dish21 kitchen) (stands dish22 table6) (stands dish23 table1) (stands dish24 kitchen))))
