; Engines sort wagons into trains in a yard of dead-end sidings. A siding starts
; at a buffer, and only the wagon at its open end can be pulled out.
;
; The goals interact strongly. A train must be built from the buffer outwards,
; a wagon that is already coupled to the right neighbour may have to leave it
; again, and there are few sidings on which to park wagons in the meantime.
(define (domain shunting)
  (:requirements :strips :typing :equality :negative-preconditions)
  (:types engine stock - object
          wagon buffer - stock)
  (:predicates
    (coupled ?w - wagon ?to - stock)   ; ?to is next to ?w, on the buffer's side
    (outermost ?s - stock)             ; at the open end of a siding
    (idle ?e - engine)
    (hauls ?e - engine ?w - wagon))

  (:action pull
    :parameters (?e - engine ?w - wagon ?from - stock)
    :precondition (and (idle ?e) (outermost ?w) (coupled ?w ?from))
    :effect (and (hauls ?e ?w) (outermost ?from)
                 (not (idle ?e)) (not (outermost ?w)) (not (coupled ?w ?from))))

  (:action push
    :parameters (?e - engine ?w - wagon ?to - stock)
    :precondition (and (hauls ?e ?w) (outermost ?to) (not (= ?w ?to)))
    :effect (and (idle ?e) (outermost ?w) (coupled ?w ?to)
                 (not (hauls ?e ?w)) (not (outermost ?to)))))
