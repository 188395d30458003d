; Written by scripts/examples.
(define (problem reef-small-p02)
  (:domain reef)
  (:objects
    site1 site2 site3 site4 - site drone1 - drone)
  (:init
    (channel site1 site2) (channel site2 site1) (channel site1 site3) (channel site3 site1)
    (channel site1 site4) (channel site4 site1) (beacon site1) (buoy site2) (at drone1 site4)
    (has-sonar drone1) (has-probe drone1) (rinsed drone1))
  (:goal (and
    (charted site3) (tested site2))))
