; Written by scripts/examples.
(define (problem courier-large-p03)
  (:domain courier)
  (:objects
    van1 van2 van3 van4 - van quay-a - place a1 a2 a3 a4 a5 - place quay-b - place b1 b2 b3 b4 b5
    - place quay-c - place c1 c2 c3 c4 c5 - place quay-d - place d1 d2 d3 d4 d5 - place barge1
    barge2 - barge parcel1 parcel2 parcel3 parcel4 parcel5 parcel6 parcel7 parcel8 parcel9 parcel10
    parcel11 parcel12 parcel13 parcel14 parcel15 parcel16 parcel17 parcel18 - parcel)
  (:init
    (road quay-a a1) (road a1 quay-a) (road quay-a a2) (road a2 quay-a) (road quay-a a3)
    (road a3 quay-a) (road a3 a4) (road a4 a3) (road a1 a5) (road a5 a1) (road a4 a5) (road a5 a4)
    (at van1 a1) (road quay-b b1) (road b1 quay-b) (road quay-b b2) (road b2 quay-b) (road b1 b2)
    (road b2 b1) (road quay-b b3) (road b3 quay-b) (road b2 b4) (road b4 b2) (road b4 b5)
    (road b5 b4) (road b2 b5) (road b5 b2) (at van2 b2) (road quay-c c1) (road c1 quay-c)
    (road c1 c2) (road c2 c1) (road quay-c c2) (road c2 quay-c) (road quay-c c3) (road c3 quay-c)
    (road quay-c c4) (road c4 quay-c) (road c4 c5) (road c5 c4) (road c2 c5) (road c5 c2)
    (at van3 c4) (road quay-d d1) (road d1 quay-d) (road quay-d d2) (road d2 quay-d) (road d1 d2)
    (road d2 d1) (road d2 d3) (road d3 d2) (road quay-d d4) (road d4 quay-d) (road d1 d4)
    (road d4 d1) (road d1 d5) (road d5 d1) (at van4 d3) (canal quay-a quay-b) (canal quay-b quay-a)
    (canal quay-b quay-c) (canal quay-c quay-b) (canal quay-b quay-d) (canal quay-d quay-b)
    (at barge1 quay-b) (at barge2 quay-a) (waiting parcel1 c3) (waiting parcel2 a4)
    (waiting parcel3 b2) (waiting parcel4 c2) (waiting parcel5 b2) (waiting parcel6 a4)
    (waiting parcel7 b3) (waiting parcel8 d3) (waiting parcel9 d3) (waiting parcel10 b5)
    (waiting parcel11 a4) (waiting parcel12 d4) (waiting parcel13 c1) (waiting parcel14 quay-c)
    (waiting parcel15 b3) (waiting parcel16 c3) (waiting parcel17 quay-b) (waiting parcel18 a1))
  (:goal (and
    (waiting parcel1 quay-b) (waiting parcel2 d1) (waiting parcel3 quay-d) (waiting parcel4 d5)
    (waiting parcel5 c3) (waiting parcel6 c5) (waiting parcel7 quay-b) (waiting parcel8 a4)
    (waiting parcel9 d1) (waiting parcel10 d5) (waiting parcel11 quay-b) (waiting parcel12 c5)
    (waiting parcel13 d1) (waiting parcel14 a1) (waiting parcel15 d1) (waiting parcel16 d2)
    (waiting parcel17 c3) (waiting parcel18 d2))))
