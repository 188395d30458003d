; Written by scripts/examples.
(define (problem courier-large-p04)
  (:domain courier)
  (:objects
    van1 van2 van3 van4 van5 - van quay-a - place a1 a2 a3 a4 a5 a6 - place quay-b - place b1 b2 b3
    b4 b5 b6 - place quay-c - place c1 c2 c3 c4 c5 c6 - place quay-d - place d1 d2 d3 d4 d5 d6
    - place quay-e - place e1 e2 e3 e4 e5 e6 - place barge1 barge2 barge3 - barge parcel1 parcel2
    parcel3 parcel4 parcel5 parcel6 parcel7 parcel8 parcel9 parcel10 parcel11 parcel12 parcel13
    parcel14 parcel15 parcel16 parcel17 parcel18 parcel19 parcel20 parcel21 parcel22 parcel23
    parcel24 - parcel)
  (:init
    (road quay-a a1) (road a1 quay-a) (road quay-a a2) (road a2 quay-a) (road a2 a3) (road a3 a2)
    (road quay-a a4) (road a4 quay-a) (road a1 a4) (road a4 a1) (road a4 a5) (road a5 a4)
    (road a4 a6) (road a6 a4) (road a3 a6) (road a6 a3) (at van1 a4) (road quay-b b1)
    (road b1 quay-b) (road quay-b b2) (road b2 quay-b) (road b2 b3) (road b3 b2) (road b2 b4)
    (road b4 b2) (road b3 b5) (road b5 b3) (road b4 b6) (road b6 b4) (at van2 b5) (road quay-c c1)
    (road c1 quay-c) (road c1 c2) (road c2 c1) (road quay-c c3) (road c3 quay-c) (road quay-c c4)
    (road c4 quay-c) (road c4 c5) (road c5 c4) (road c2 c6) (road c6 c2) (road c3 c6) (road c6 c3)
    (at van3 c1) (road quay-d d1) (road d1 quay-d) (road d1 d2) (road d2 d1) (road quay-d d2)
    (road d2 quay-d) (road d2 d3) (road d3 d2) (road d2 d4) (road d4 d2) (road d4 d5) (road d5 d4)
    (road d3 d6) (road d6 d3) (at van4 d2) (road quay-e e1) (road e1 quay-e) (road quay-e e2)
    (road e2 quay-e) (road e2 e3) (road e3 e2) (road e3 e4) (road e4 e3) (road e4 e5) (road e5 e4)
    (road e2 e5) (road e5 e2) (road e4 e6) (road e6 e4) (road e5 e6) (road e6 e5) (at van5 e4)
    (canal quay-a quay-b) (canal quay-b quay-a) (canal quay-b quay-c) (canal quay-c quay-b)
    (canal quay-c quay-d) (canal quay-d quay-c) (canal quay-a quay-e) (canal quay-e quay-a)
    (canal quay-d quay-e) (canal quay-e quay-d) (at barge1 quay-a) (at barge2 quay-c)
    (at barge3 quay-d) (waiting parcel1 d1) (waiting parcel2 quay-b) (waiting parcel3 c6)
    (waiting parcel4 quay-a) (waiting parcel5 c4) (waiting parcel6 c3) (waiting parcel7 e4)
    (waiting parcel8 c3) (waiting parcel9 d5) (waiting parcel10 quay-c) (waiting parcel11 quay-e)
    (waiting parcel12 e1) (waiting parcel13 d5) (waiting parcel14 c3) (waiting parcel15 c4)
    (waiting parcel16 e4) (waiting parcel17 b5) (waiting parcel18 b2) (waiting parcel19 quay-c)
    (waiting parcel20 d2) (waiting parcel21 e5) (waiting parcel22 quay-b) (waiting parcel23 c5)
    (waiting parcel24 e4))
  (:goal (and
    (waiting parcel1 quay-a) (waiting parcel2 c5) (waiting parcel3 quay-d) (waiting parcel4 d2)
    (waiting parcel5 b3) (waiting parcel6 quay-b) (waiting parcel7 e2) (waiting parcel8 d4)
    (waiting parcel9 c1) (waiting parcel10 c4) (waiting parcel11 quay-a) (waiting parcel12 quay-d)
    (waiting parcel13 e1) (waiting parcel14 c2) (waiting parcel15 a5) (waiting parcel16 a2)
    (waiting parcel17 d6) (waiting parcel18 c3) (waiting parcel19 quay-b) (waiting parcel20 c2)
    (waiting parcel21 b2) (waiting parcel22 a3) (waiting parcel23 quay-d) (waiting parcel24 a4))))
