; Written by scripts/examples.
(define (problem reef-small-p10)
  (:domain reef)
  (:objects
    site1 site2 site3 site4 site5 site6 - site drone1 drone2 - drone)
  (:init
    (channel site1 site2) (channel site2 site1) (channel site2 site3) (channel site3 site2)
    (channel site1 site3) (channel site3 site1) (channel site1 site4) (channel site4 site1)
    (channel site2 site5) (channel site5 site2) (channel site3 site5) (channel site5 site3)
    (channel site3 site6) (channel site6 site3) (beacon site4) (beacon site6) (buoy site1)
    (buoy site4) (at drone1 site2) (has-sonar drone1) (at drone2 site2) (has-sonar drone2)
    (has-probe drone2) (rinsed drone2))
  (:goal (and
    (charted site4) (charted site1) (tested site1) (tested site5) (tested site6))))
