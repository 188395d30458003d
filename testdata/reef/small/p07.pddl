; Written by scripts/examples.
(define (problem reef-small-p07)
  (:domain reef)
  (:objects
    site1 site2 site3 site4 site5 site6 - site drone1 drone2 - drone)
  (:init
    (channel site1 site2) (channel site2 site1) (channel site2 site3) (channel site3 site2)
    (channel site1 site4) (channel site4 site1) (channel site3 site4) (channel site4 site3)
    (channel site3 site5) (channel site5 site3) (channel site5 site6) (channel site6 site5)
    (beacon site4) (beacon site6) (buoy site4) (buoy site5) (at drone1 site1) (has-sonar drone1)
    (at drone2 site6) (has-sonar drone2) (has-probe drone2) (rinsed drone2))
  (:goal (and
    (charted site5) (charted site4) (tested site4) (tested site6) (tested site3))))
