; Underwater drones survey a reef. Some carry a sonar, some a water probe, some
; both. What they find counts only once they have sent it from a buoy.
;
; Both instruments are good for one use. A sonar must be tuned at a beacon
; before each scan; a probe can be rinsed anywhere. Plans repeat the pattern
; prepare, use, prepare again, and the drones work side by side.
(define (domain reef)
  (:requirements :strips :typing)
  (:types drone site)
  (:predicates
    ; These never change.
    (channel ?from ?to - site) (beacon ?s - site) (buoy ?s - site)
    (has-sonar ?d - drone) (has-probe ?d - drone)
    ; These do.
    (at ?d - drone ?s - site)
    (tuned ?d - drone) (rinsed ?d - drone) (fouled ?d - drone)
    (knows-depth ?d - drone ?s - site) (knows-water ?d - drone ?s - site)
    (charted ?s - site) (tested ?s - site))

  (:action swim
    :parameters (?d - drone ?from ?to - site)
    :precondition (and (at ?d ?from) (channel ?from ?to))
    :effect (and (at ?d ?to) (not (at ?d ?from))))

  ; The sonar.
  (:action tune
    :parameters (?d - drone ?s - site)
    :precondition (and (has-sonar ?d) (at ?d ?s) (beacon ?s))
    :effect (tuned ?d))
  (:action scan
    :parameters (?d - drone ?s - site)
    :precondition (and (at ?d ?s) (tuned ?d))
    :effect (and (knows-depth ?d ?s) (not (tuned ?d))))
  (:action send-depth
    :parameters (?d - drone ?s ?here - site)
    :precondition (and (knows-depth ?d ?s) (at ?d ?here) (buoy ?here))
    :effect (charted ?s))

  ; The probe.
  (:action rinse
    :parameters (?d - drone)
    :precondition (fouled ?d)
    :effect (and (rinsed ?d) (not (fouled ?d))))
  (:action sip
    :parameters (?d - drone ?s - site)
    :precondition (and (has-probe ?d) (at ?d ?s) (rinsed ?d))
    :effect (and (knows-water ?d ?s) (fouled ?d) (not (rinsed ?d))))
  (:action send-water
    :parameters (?d - drone ?s ?here - site)
    :precondition (and (knows-water ?d ?s) (at ?d ?here) (buoy ?here))
    :effect (tested ?s)))
