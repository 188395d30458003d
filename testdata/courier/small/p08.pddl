; Written by scripts/examples.
(define (problem courier-small-p08)
  (:domain courier)
  (:objects
    van1 van2 - van quay-a - place a1 a2 - place quay-b - place b1 b2 - place barge1 - barge
    parcel1 parcel2 parcel3 - parcel)
  (:init
    (road quay-a a1) (road a1 quay-a) (road quay-a a2) (road a2 quay-a) (at van1 a2)
    (road quay-b b1) (road b1 quay-b) (road quay-b b2) (road b2 quay-b) (at van2 quay-b)
    (canal quay-a quay-b) (canal quay-b quay-a) (at barge1 quay-a) (waiting parcel1 b1)
    (waiting parcel2 quay-a) (waiting parcel3 b2))
  (:goal (and
    (waiting parcel1 b2) (waiting parcel2 b1) (waiting parcel3 a1))))
