; Written by scripts/examples.
(define (problem reef-small-p05)
  (:domain reef)
  (:objects
    site1 site2 site3 site4 site5 - site drone1 drone2 - drone)
  (:init
    (channel site1 site2) (channel site2 site1) (channel site2 site3) (channel site3 site2)
    (channel site2 site4) (channel site4 site2) (channel site1 site5) (channel site5 site1)
    (beacon site2) (buoy site2) (at drone1 site1) (has-sonar drone1) (has-probe drone1)
    (rinsed drone1) (at drone2 site3) (has-probe drone2) (rinsed drone2))
  (:goal (and
    (charted site5) (charted site4) (tested site5) (tested site1))))
