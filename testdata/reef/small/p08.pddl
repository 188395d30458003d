; Written by scripts/examples.
(define (problem reef-small-p08)
  (:domain reef)
  (:objects
    site1 site2 site3 site4 site5 site6 - site drone1 drone2 - drone)
  (:init
    (channel site1 site2) (channel site2 site1) (channel site2 site3) (channel site3 site2)
    (channel site3 site4) (channel site4 site3) (channel site4 site5) (channel site5 site4)
    (channel site2 site6) (channel site6 site2) (beacon site5) (beacon site6) (buoy site3)
    (buoy site2) (at drone1 site5) (has-sonar drone1) (at drone2 site3) (has-sonar drone2)
    (has-probe drone2) (rinsed drone2))
  (:goal (and
    (charted site3) (charted site1) (tested site3) (tested site6) (tested site5))))
