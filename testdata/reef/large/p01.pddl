; Written by scripts/examples.
(define (problem reef-large-p01)
  (:domain reef)
  (:objects
    site1 site2 site3 site4 site5 site6 site7 site8 site9 site10 site11 site12 site13 site14 site15
    - site drone1 drone2 drone3 - drone)
  (:init
    (channel site1 site2) (channel site2 site1) (channel site2 site3) (channel site3 site2)
    (channel site2 site4) (channel site4 site2) (channel site3 site4) (channel site4 site3)
    (channel site4 site5) (channel site5 site4) (channel site2 site6) (channel site6 site2)
    (channel site4 site6) (channel site6 site4) (channel site3 site7) (channel site7 site3)
    (channel site4 site7) (channel site7 site4) (channel site4 site8) (channel site8 site4)
    (channel site6 site8) (channel site8 site6) (channel site7 site9) (channel site9 site7)
    (channel site8 site10) (channel site10 site8) (channel site8 site11) (channel site11 site8)
    (channel site9 site11) (channel site11 site9) (channel site11 site12) (channel site12 site11)
    (channel site10 site12) (channel site12 site10) (channel site12 site13) (channel site13 site12)
    (channel site11 site13) (channel site13 site11) (channel site11 site14) (channel site14 site11)
    (channel site14 site15) (channel site15 site14) (channel site12 site15) (channel site15 site12)
    (beacon site14) (beacon site11) (beacon site1) (buoy site2) (buoy site6) (buoy site15)
    (at drone1 site8) (has-sonar drone1) (has-probe drone1) (rinsed drone1) (at drone2 site8)
    (has-sonar drone2) (has-probe drone2) (rinsed drone2) (at drone3 site5) (has-sonar drone3)
    (has-probe drone3) (rinsed drone3))
  (:goal (and
    (charted site8) (charted site10) (charted site4) (charted site11) (charted site14)
    (charted site1) (charted site9) (charted site12) (charted site7) (tested site4) (tested site5)
    (tested site8) (tested site11) (tested site7) (tested site1) (tested site15) (tested site12)
    (tested site10))))
