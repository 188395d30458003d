; Robots bring samples to a lab that is staffed only for a while. The lab's door swings shut,
; so one robot must hold it while another goes through: no plan runs its steps one at a time.
(define (domain clinic)
  (:requirements :typing :durative-actions :duration-inequalities :timed-initial-literals :fluents)
  (:types robot place sample)
  (:predicates
    (at ?r - robot ?p - place)
    (corridor ?from ?to - place)
    (door ?from ?to - place)
    (open ?from ?to - place)
    (arm-free ?r - robot)
    (waiting ?s - sample ?p - place)
    (carries ?r - robot ?s - sample)
    (staffed ?p - place)
    (delivered ?s - sample))
  (:functions (distance ?from ?to - place) (speed ?r - robot))

  (:durative-action drive
    :parameters (?r - robot ?from ?to - place)
    :duration (= ?duration (/ (distance ?from ?to) (speed ?r)))
    :condition (and (at start (at ?r ?from)) (over all (corridor ?from ?to)))
    :effect (and (at start (not (at ?r ?from))) (at end (at ?r ?to))))

  (:durative-action pick-up
    :parameters (?r - robot ?s - sample ?p - place)
    :duration (= ?duration 2)
    :condition (and (at start (waiting ?s ?p)) (at start (arm-free ?r)) (over all (at ?r ?p)))
    :effect (and (at start (not (waiting ?s ?p))) (at start (not (arm-free ?r)))
                 (at end (arm-free ?r)) (at end (carries ?r ?s))))

  (:durative-action hold-door
    :parameters (?r - robot ?from ?to - place)
    :duration (and (>= ?duration 1) (<= ?duration 6))
    :condition (and (at start (door ?from ?to)) (at start (arm-free ?r)) (over all (at ?r ?from)))
    :effect (and (at start (not (arm-free ?r))) (at start (open ?from ?to))
                 (at end (arm-free ?r)) (at end (not (open ?from ?to)))))

  (:durative-action go-through
    :parameters (?r - robot ?from ?to - place)
    :duration (= ?duration 4)
    :condition (and (at start (at ?r ?from)) (over all (open ?from ?to)))
    :effect (and (at start (not (at ?r ?from))) (at end (at ?r ?to))))

  (:durative-action hand-in
    :parameters (?r - robot ?s - sample ?p - place)
    :duration (= ?duration 3)
    :condition (and (at start (carries ?r ?s)) (over all (at ?r ?p)) (over all (staffed ?p)))
    :effect (and (at start (not (carries ?r ?s))) (at end (delivered ?s)))))
