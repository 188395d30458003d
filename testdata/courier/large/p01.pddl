; Written by scripts/examples.
(define (problem courier-large-p01)
  (:domain courier)
  (:objects
    van1 van2 van3 - van quay-a - place a1 a2 a3 a4 - place quay-b - place b1 b2 b3 b4 - place
    quay-c - place c1 c2 c3 c4 - place barge1 barge2 - barge parcel1 parcel2 parcel3 parcel4
    parcel5 parcel6 parcel7 parcel8 parcel9 parcel10 parcel11 parcel12 - parcel)
  (:init
    (road quay-a a1) (road a1 quay-a) (road quay-a a2) (road a2 quay-a) (road a1 a2) (road a2 a1)
    (road a2 a3) (road a3 a2) (road a3 a4) (road a4 a3) (at van1 a2) (road quay-b b1)
    (road b1 quay-b) (road quay-b b2) (road b2 quay-b) (road b2 b3) (road b3 b2) (road quay-b b3)
    (road b3 quay-b) (road quay-b b4) (road b4 quay-b) (road b3 b4) (road b4 b3) (at van2 b2)
    (road quay-c c1) (road c1 quay-c) (road c1 c2) (road c2 c1) (road c2 c3) (road c3 c2)
    (road quay-c c4) (road c4 quay-c) (at van3 quay-c) (canal quay-a quay-b) (canal quay-b quay-a)
    (canal quay-a quay-c) (canal quay-c quay-a) (at barge1 quay-b) (at barge2 quay-c)
    (waiting parcel1 c2) (waiting parcel2 c2) (waiting parcel3 a2) (waiting parcel4 a4)
    (waiting parcel5 b2) (waiting parcel6 c2) (waiting parcel7 c4) (waiting parcel8 a3)
    (waiting parcel9 a3) (waiting parcel10 quay-c) (waiting parcel11 quay-a) (waiting parcel12 a4))
  (:goal (and
    (waiting parcel1 quay-b) (waiting parcel2 quay-c) (waiting parcel3 quay-b) (waiting parcel4 b2)
    (waiting parcel5 c3) (waiting parcel6 b2) (waiting parcel7 b3) (waiting parcel8 a1)
    (waiting parcel9 c1) (waiting parcel10 b4) (waiting parcel11 b3) (waiting parcel12 c1))))
