; Written by scripts/examples.
(define (problem courier-large-p02)
  (:domain courier)
  (:objects
    van1 van2 van3 van4 - van quay-a - place a1 a2 a3 a4 - place quay-b - place b1 b2 b3 b4 - place
    quay-c - place c1 c2 c3 c4 - place quay-d - place d1 d2 d3 d4 - place barge1 barge2 - barge
    parcel1 parcel2 parcel3 parcel4 parcel5 parcel6 parcel7 parcel8 parcel9 parcel10 parcel11
    parcel12 parcel13 parcel14 - parcel)
  (:init
    (road quay-a a1) (road a1 quay-a) (road a1 a2) (road a2 a1) (road a1 a3) (road a3 a1)
    (road quay-a a3) (road a3 quay-a) (road a2 a4) (road a4 a2) (at van1 quay-a) (road quay-b b1)
    (road b1 quay-b) (road b1 b2) (road b2 b1) (road b1 b3) (road b3 b1) (road quay-b b4)
    (road b4 quay-b) (at van2 b3) (road quay-c c1) (road c1 quay-c) (road c1 c2) (road c2 c1)
    (road quay-c c2) (road c2 quay-c) (road c2 c3) (road c3 c2) (road quay-c c4) (road c4 quay-c)
    (at van3 c3) (road quay-d d1) (road d1 quay-d) (road d1 d2) (road d2 d1) (road d1 d3)
    (road d3 d1) (road d1 d4) (road d4 d1) (road d2 d4) (road d4 d2) (at van4 d4)
    (canal quay-a quay-b) (canal quay-b quay-a) (canal quay-a quay-c) (canal quay-c quay-a)
    (canal quay-b quay-d) (canal quay-d quay-b) (canal quay-c quay-d) (canal quay-d quay-c)
    (at barge1 quay-d) (at barge2 quay-b) (waiting parcel1 b1) (waiting parcel2 c1)
    (waiting parcel3 c4) (waiting parcel4 d2) (waiting parcel5 c1) (waiting parcel6 quay-d)
    (waiting parcel7 b4) (waiting parcel8 b1) (waiting parcel9 c1) (waiting parcel10 quay-b)
    (waiting parcel11 d3) (waiting parcel12 d1) (waiting parcel13 quay-b) (waiting parcel14 b2))
  (:goal (and
    (waiting parcel1 d1) (waiting parcel2 d2) (waiting parcel3 d2) (waiting parcel4 b3)
    (waiting parcel5 d3) (waiting parcel6 a1) (waiting parcel7 a3) (waiting parcel8 a2)
    (waiting parcel9 b4) (waiting parcel10 a4) (waiting parcel11 d4) (waiting parcel12 d2)
    (waiting parcel13 a4) (waiting parcel14 d4))))
