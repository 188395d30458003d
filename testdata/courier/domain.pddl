; Vans carry parcels along the few roads of their own town. Each town has one
; quay, and barges ply the canals between quays.
;
; Nothing limits a vehicle's load, so the goals hardly get in each other's way:
; the art is to share journeys. A vehicle's moves form one chain of causal
; links, and each move threatens the loading and unloading at the place it leaves.
(define (domain courier)
  (:requirements :strips :typing)
  (:types place parcel vehicle - object
          van barge - vehicle)
  (:predicates
    (road ?from ?to - place)    ; never changes
    (canal ?from ?to - place)   ; never changes
    (at ?v - vehicle ?p - place)
    (waiting ?x - parcel ?p - place)
    (aboard ?x - parcel ?v - vehicle))

  (:action drive
    :parameters (?v - van ?from ?to - place)
    :precondition (and (at ?v ?from) (road ?from ?to))
    :effect (and (at ?v ?to) (not (at ?v ?from))))

  (:action sail
    :parameters (?b - barge ?from ?to - place)
    :precondition (and (at ?b ?from) (canal ?from ?to))
    :effect (and (at ?b ?to) (not (at ?b ?from))))

  (:action load
    :parameters (?x - parcel ?v - vehicle ?p - place)
    :precondition (and (at ?v ?p) (waiting ?x ?p))
    :effect (and (aboard ?x ?v) (not (waiting ?x ?p))))

  (:action unload
    :parameters (?x - parcel ?v - vehicle ?p - place)
    :precondition (and (at ?v ?p) (aboard ?x ?v))
    :effect (and (waiting ?x ?p) (not (aboard ?x ?v)))))
