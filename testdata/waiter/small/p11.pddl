; Written by scripts/examples.
(define (problem waiter-small-p11)
  (:domain waiter)
  (:objects
    kitchen - spot table1 table2 table3 - spot robot1 - robot robot1-slot1 robot1-slot2
    robot1-slot3 - slot dish1 dish2 dish3 dish4 dish5 dish6 dish7 - dish)
  (:init
    (aisle kitchen table1) (aisle table1 kitchen) (aisle table1 table2) (aisle table2 table1)
    (aisle table1 table3) (aisle table3 table1) (at robot1 table1) (slot-of robot1-slot1 robot1)
    (vacant robot1-slot1) (slot-of robot1-slot2 robot1) (vacant robot1-slot2)
    (slot-of robot1-slot3 robot1) (vacant robot1-slot3) (stands dish1 kitchen)
    (stands dish2 kitchen) (stands dish3 table3) (stands dish4 kitchen) (stands dish5 kitchen)
    (stands dish6 table1) (stands dish7 kitchen))
  (:goal (and
    (stands dish1 table3) (stands dish2 table1) (stands dish3 kitchen) (stands dish4 table1)
    (stands dish5 table1) (stands dish6 kitchen) (stands dish7 table3))))
