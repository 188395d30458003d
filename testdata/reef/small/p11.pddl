; Written by scripts/examples.
(define (problem reef-small-p11)
  (:domain reef)
  (:objects
    site1 site2 site3 site4 site5 site6 site7 - site drone1 drone2 - drone)
  (:init
    (channel site1 site2) (channel site2 site1) (channel site1 site3) (channel site3 site1)
    (channel site3 site4) (channel site4 site3) (channel site2 site4) (channel site4 site2)
    (channel site1 site5) (channel site5 site1) (channel site2 site5) (channel site5 site2)
    (channel site3 site6) (channel site6 site3) (channel site4 site6) (channel site6 site4)
    (channel site3 site7) (channel site7 site3) (beacon site7) (beacon site1) (buoy site4)
    (buoy site1) (at drone1 site2) (has-sonar drone1) (has-probe drone1) (rinsed drone1)
    (at drone2 site6) (has-probe drone2) (rinsed drone2))
  (:goal (and
    (charted site1) (charted site3) (charted site6) (tested site5) (tested site7) (tested site6)
    (tested site1))))
