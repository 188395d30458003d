; Written by scripts/examples.
(define (problem courier-small-p05)
  (:domain courier)
  (:objects
    van1 van2 - van quay-a - place a1 a2 - place quay-b - place b1 b2 - place barge1 - barge
    parcel1 parcel2 parcel3 - parcel)
  (:init
    (road quay-a a1) (road a1 quay-a) (road a1 a2) (road a2 a1) (at van1 a1) (road quay-b b1)
    (road b1 quay-b) (road quay-b b2) (road b2 quay-b) (road b1 b2) (road b2 b1) (at van2 b2)
    (canal quay-a quay-b) (canal quay-b quay-a) (at barge1 quay-a) (waiting parcel1 quay-b)
    (waiting parcel2 a1) (waiting parcel3 a1))
  (:goal (and
    (waiting parcel1 quay-a) (waiting parcel2 quay-b) (waiting parcel3 b1))))
