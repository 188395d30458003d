; Written by scripts/examples.
(define (problem reef-small-p12)
  (:domain reef)
  (:objects
    site1 site2 site3 site4 site5 site6 site7 - site drone1 drone2 - drone)
  (:init
    (channel site1 site2) (channel site2 site1) (channel site2 site3) (channel site3 site2)
    (channel site1 site3) (channel site3 site1) (channel site2 site4) (channel site4 site2)
    (channel site2 site5) (channel site5 site2) (channel site4 site6) (channel site6 site4)
    (channel site2 site6) (channel site6 site2) (channel site4 site7) (channel site7 site4)
    (channel site5 site7) (channel site7 site5) (beacon site5) (beacon site1) (buoy site6)
    (buoy site3) (at drone1 site1) (has-sonar drone1) (has-probe drone1) (rinsed drone1)
    (at drone2 site7) (has-probe drone2) (rinsed drone2))
  (:goal (and
    (charted site3) (charted site4) (charted site7) (tested site7) (tested site4) (tested site2))))
