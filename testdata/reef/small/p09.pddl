; Written by scripts/examples.
(define (problem reef-small-p09)
  (:domain reef)
  (:objects
    site1 site2 site3 site4 site5 site6 site7 - site drone1 drone2 - drone)
  (:init
    (channel site1 site2) (channel site2 site1) (channel site2 site3) (channel site3 site2)
    (channel site2 site4) (channel site4 site2) (channel site2 site5) (channel site5 site2)
    (channel site4 site6) (channel site6 site4) (channel site3 site7) (channel site7 site3)
    (beacon site7) (beacon site3) (buoy site3) (buoy site6) (at drone1 site7) (has-sonar drone1)
    (has-probe drone1) (rinsed drone1) (at drone2 site2) (has-sonar drone2) (has-probe drone2)
    (rinsed drone2))
  (:goal (and
    (charted site2) (charted site7) (charted site3) (tested site1) (tested site6) (tested site5))))
